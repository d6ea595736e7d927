package sstep.kernel.fast;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import sstep.matrix.MatrixSource;

/**
 * What a sample of the rows says of a matrix's structure. It only guides the layout: any entry can
 * be stored whatever the sample missed.
 */
final class StructureSample {
  private static final int ROWS = 2048;
  private static final int MOST_ENTRIES = 1 << 18;
  private static final int FEW_VALUES = 256;

  /** A stored diagonal costs 8 bytes a row, and its entries elsewhere 24 bytes a pair. */
  private static final double LEAST_FILL = 0.3;

  /** Further apart than this, the entries of x that a row reads are not in the level 2 cache. */
  private static final int FAR = 1 << 15;

  /** The diagonals worth storing: ascending offsets from 0. */
  final int[] diagonals;

  /** The share of the entries that lie far from the main diagonal, and on no stored one. */
  final double scattered;

  /** Whether the entries take so few values that the diagonals may repeat themselves. */
  final boolean repetitive;

  StructureSample(MatrixSource matrix) {
    int n = matrix.n();
    double rowLength = Math.max(1, (double) matrix.estimatedNonzeros() / Math.max(n, 1));
    int count = (int) Math.min(Math.min(n, ROWS), Math.max(64, MOST_ENTRIES / rowLength));
    BitSet sample = new BitSet();
    SplittableRandom random = new SplittableRandom(1);
    for (long k = 0; k < count; k++) {
      sample.set(random.nextInt((int) (k * n / count), (int) ((k + 1) * n / count)));
    }
    IntStream.Builder found = IntStream.builder();
    Set<Double> distinct = new HashSet<>();
    matrix.rows(
        sample,
        (row, columns, values, start, end) -> {
          for (int k = start; k < end; k++) {
            found.add(Math.abs(columns[k] - row));
            if (distinct.size() <= FEW_VALUES) {
              distinct.add(values[k]);
            }
          }
        });
    int[] offsets = found.build().toArray();
    Arrays.sort(offsets);
    IntStream.Builder filled = IntStream.builder().add(0);
    int far = 0;
    for (int first = 0, end = 0; first < offsets.length; first = end) {
      while (end < offsets.length && offsets[end] == offsets[first]) {
        end++;
      }
      if (offsets[first] > 0 && end - first >= 2 * LEAST_FILL * count) {
        filled.add(offsets[first]);
      } else if (offsets[first] > FAR) {
        far += end - first;
      }
    }
    repetitive = distinct.size() <= FEW_VALUES;
    diagonals = filled.build().toArray();
    scattered = (double) far / Math.max(offsets.length, 1);
  }
}
