package sstep.matrix;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Entries in the order of their arrival, as a {@link SendBuffer} holds them: a pair of indices, and
 * then a value. It grows by chunks, so nothing is ever copied.
 */
final class EntryBuffer {
  static final int BYTES_PER_ENTRY = 16;

  private static final int FIRST_CHUNK = 1 << 8;

  /** Under half of G1's smallest region, past which an array wastes the rest of its regions. */
  private static final int LARGEST_CHUNK = 1 << 13;

  private final List<double[]> full = new ArrayList<>();
  private final LongConsumer beforeGrowth;
  private double[] last = new double[0];
  private int used;
  private long size;

  /** The argument is told the number of entries so far, and throws if no more may come. */
  EntryBuffer(LongConsumer beforeGrowth) {
    this.beforeGrowth = beforeGrowth;
  }

  void add(int row, int column, double value) {
    if (used == last.length) {
      grow();
    }
    last[used++] = SendBuffer.pair(row, column);
    last[used++] = value;
  }

  private void grow() {
    full.add(last);
    size += used / 2;
    beforeGrowth.accept(size);
    last = new double[Math.max(FIRST_CHUNK, Math.min(LARGEST_CHUNK, 2 * last.length))];
    used = 0;
  }

  long size() {
    return size + used / 2;
  }

  /** Hands the entries over, and forgets them. */
  List<double[]> takeChunks() {
    List<double[]> chunks = new ArrayList<>(full);
    chunks.add(Arrays.copyOf(last, used));
    clear();
    return chunks;
  }

  void clear() {
    full.clear();
    last = new double[0];
    used = 0;
    size = 0;
  }
}
