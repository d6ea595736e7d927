package sstep.matrix;

import java.util.Arrays;

/** Sorts the entries of one row. */
final class RowSorter {
  private static final int LONGEST_INSERTION_SORT = 48;

  private RowSorter() {}

  /** A stable sort by unsigned key, which only reads a row that is sorted already. */
  static void sort(int[] keys, double[] values, int from, int to) {
    for (int k = from + 1; k < to; k++) {
      int key = keys[k];
      if (Integer.compareUnsigned(keys[k - 1], key) <= 0) {
        continue;
      }
      if (to - from > LONGEST_INSERTION_SORT) {
        sortLongRow(keys, values, from, to);
        return;
      }
      double value = values[k];
      int j = k;
      for (; j > from && Integer.compareUnsigned(keys[j - 1], key) > 0; j--) {
        keys[j] = keys[j - 1];
        values[j] = values[j - 1];
      }
      keys[j] = key;
      values[j] = value;
    }
  }

  private static void sortLongRow(int[] keys, double[] values, int from, int to) {
    long[] order = new long[to - from];
    Arrays.setAll(order, k -> Integer.toUnsignedLong(keys[from + k]) << 31 | k);
    Arrays.sort(order);
    double[] unsorted = Arrays.copyOfRange(values, from, to);
    for (int k = 0; k < order.length; k++) {
      keys[from + k] = (int) (order[k] >> 31);
      values[from + k] = unsorted[(int) order[k] & Integer.MAX_VALUE];
    }
  }
}
