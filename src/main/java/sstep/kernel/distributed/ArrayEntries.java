package sstep.kernel.distributed;

import sstep.kernel.Slice;

/** A vector that is a plain array, by local row. */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record ArrayEntries(double[] values) implements Slice.Entries {
  @Override
  public void gather(int[] rows, int count, double[] buffer, int offset) {
    for (int k = 0; k < count; k++) {
      buffer[offset + k] = values[rows[k]];
    }
  }

  @Override
  public void scatter(int[] rows, int count, double[] buffer, int offset) {
    for (int k = 0; k < count; k++) {
      values[rows[k]] = buffer[offset + k];
    }
  }
}
