package sstep.matrix;

import java.util.BitSet;

/**
 * A real symmetric matrix as a replayable stream of rows, so that a reader keeps only the rows and
 * the layout that it needs. Rows count from 0 and hold both triangles, in ascending column order,
 * with no zero, repeated or non-finite entry. Several threads may stream at once.
 */
public interface MatrixSource {
  /** The longest array that every JVM allocates, less one for the end of the last row. */
  int MOST_ROWS = Integer.MAX_VALUE - 9;

  /** The number of rows. */
  int n();

  /** About how many nonzeros there are, without streaming them; for memory estimates. */
  long estimatedNonzeros();

  /** The bytes of compressed rows that it keeps in memory. */
  default double heldBytes() {
    return 0;
  }

  /** Streams rows {@code from <= i < to} in ascending order, empty ones too. */
  void rows(int from, int to, RowSink sink);

  /** Streams the wanted rows in ascending order. */
  default void rows(BitSet wanted, RowSink sink) {
    for (int from = wanted.nextSetBit(0); from >= 0; ) {
      int to = wanted.nextClearBit(from);
      rows(from, to, sink);
      from = wanted.nextSetBit(to);
    }
  }

  /**
   * Whether a request is costly, so that rows are better kept than asked for again. It may involve
   * other ranks: all must make the same number of requests.
   */
  default boolean readsInPasses() {
    return false;
  }

  /** Says that no more rows will be asked for. Ranks that have read a file then free theirs. */
  default void release() {}

  /**
   * False if the rows are those of a {@link NearlySymmetric} matrix, with its stored zeros. Only
   * {@link #asGiven} and a file on several ranks give such a source.
   */
  default boolean isSymmetric() {
    return true;
  }

  /** The user's own matrix, for which this one may stand in. Residuals are judged on it. */
  default MatrixSource asGiven() {
    return this;
  }

  /** The whole matrix in memory, after a check that it fits; made symmetric if it is not. */
  default SymmetricMatrix load() {
    SymmetricMatrix rows = SymmetricMatrix.copyOfRows(this);
    return isSymmetric() ? rows : rows.madeSymmetric();
  }

  /** Receives one row: positions {@code start <= k < end} of two arrays, valid during the call. */
  @FunctionalInterface
  interface RowSink {
    void row(int row, int[] columns, double[] values, int start, int end);
  }
}
