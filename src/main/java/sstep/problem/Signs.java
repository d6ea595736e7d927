package sstep.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.support.Notices;

/** The signs of a matrix's diagonal, and whether changing those of some equations can help CG. */
final class Signs {
  /** By local row, ghosts included. */
  final BitSet negative = new BitSet();

  /** By local row, owned ones only. */
  final BitSet empty = new BitSet();

  /** For each kind of row that there is, minus the first such row of the user's. */
  private final Map<Kind, Double> first = new EnumMap<>(Kind.class);

  private final double largestDiagonal;

  /** A lone row has only its diagonal entry, as one that fixes an unknown does. */
  private enum Kind {
    POSITIVE,
    NEGATIVE,
    LONE_POSITIVE,
    LONE_NEGATIVE,
    EMPTY,
    NO_DIAGONAL
  }

  /** Collective. */
  Signs(Slice slice) {
    double[] largest = {0};
    MatrixSource local = slice.local();
    local.rows(
        0,
        local.n(),
        (row, columns, values, start, end) -> {
          int k = Arrays.binarySearch(columns, start, end, row);
          double diagonal = k < 0 ? 0 : values[k];
          negative.set(row, diagonal < 0);
          int owned = row - slice.ownedOffset();
          if (owned >= 0 && owned < slice.ownedRows()) {
            empty.set(row, start == end);
            int users = slice.numbering().userRow(slice.firstRow() + owned);
            first.merge(kind(diagonal, end - start), (double) -users, Math::max);
            largest[0] = Math.max(largest[0], Math.abs(diagonal));
          }
        });
    Kind[] kinds = Kind.values();
    double[] most = new double[kinds.length + 1];
    Arrays.setAll(
        most,
        k ->
            k < kinds.length ? first.getOrDefault(kinds[k], Double.NEGATIVE_INFINITY) : largest[0]);
    slice.communicator().max(most);
    for (int k = 0; k < kinds.length; k++) {
      if (Double.isFinite(most[k])) {
        first.put(kinds[k], most[k]);
      }
    }
    largestDiagonal = most[kinds.length];
  }

  private static Kind kind(double diagonal, int entries) {
    if (diagonal == 0) {
      return entries == 0 ? Kind.EMPTY : Kind.NO_DIAGONAL;
    }
    if (entries == 1) {
      return diagonal > 0 ? Kind.LONE_POSITIVE : Kind.LONE_NEGATIVE;
    }
    return diagonal > 0 ? Kind.POSITIVE : Kind.NEGATIVE;
  }

  /**
   * The equations proper must share one sign, and lone rows may have either. A diagonal matrix has
   * no others, so there the lone rows must share it.
   */
  boolean canBeMadePositive() {
    boolean diagonal = !has(Kind.POSITIVE) && !has(Kind.NEGATIVE);
    boolean oneSign =
        diagonal
            ? has(Kind.LONE_POSITIVE) != has(Kind.LONE_NEGATIVE)
            : has(Kind.POSITIVE) != has(Kind.NEGATIVE);
    return oneSign && !has(Kind.NO_DIAGONAL);
  }

  /** Whether the equations proper have a negative diagonal. */
  boolean isNegative() {
    return has(Kind.NEGATIVE) || (has(Kind.LONE_NEGATIVE) && !has(Kind.POSITIVE));
  }

  void describe(Notices notices) {
    if (isNegative()) {
      notices.notice(
          "the diagonal is negative, so CG runs on -Ax = -b, which has the same solution");
    } else if (has(Kind.LONE_NEGATIVE)) {
      notices.notice(
          "rows such as %s fix an unknown with a negative diagonal entry; CG takes those equations with the other sign"
              .formatted(row(Kind.LONE_NEGATIVE)));
    }
    if (anyEmpty()) {
      notices.notice(
          "rows such as %s are empty; their unknowns keep their initial values"
              .formatted(row(Kind.EMPTY)));
    }
  }

  boolean hasLoneRowsBesideOthers() {
    return (has(Kind.LONE_POSITIVE) || has(Kind.LONE_NEGATIVE))
        && (has(Kind.POSITIVE) || has(Kind.NEGATIVE));
  }

  boolean anyEmpty() {
    return has(Kind.EMPTY);
  }

  double largestDiagonal() {
    return largestDiagonal;
  }

  private boolean has(Kind kind) {
    return first.containsKey(kind);
  }

  private int row(Kind kind) {
    return 1 - first.getOrDefault(kind, 0.0).intValue();
  }
}
