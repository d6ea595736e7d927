package sstep.matrix;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.Stream;

/**
 * Numbers on their way to another rank: written once, and then read once. They lie in chunks, so
 * that growing copies little, and what has been sent or read is free again.
 */
public final class SendBuffer {
  /** The length of every chunk but the last; well under half of G1's smallest region. */
  public static final int CHUNK = 1 << 14;

  private static final double[] NONE = {};

  private final Deque<double[]> full = new ArrayDeque<>();
  private double[] writing = NONE;
  private int written;
  private double[] reading = NONE;
  private int read;

  /** An empty one for each rank. */
  public static SendBuffer[] forEach(int ranks) {
    return Stream.generate(SendBuffer::new).limit(ranks).toArray(SendBuffer[]::new);
  }

  public void add(double number) {
    if (written == writing.length) {
      grow();
    }
    writing[written++] = number;
  }

  private void grow() {
    if (written == CHUNK) {
      full.add(writing);
      writing = new double[CHUNK];
      written = 0;
    } else {
      writing = Arrays.copyOf(writing, Math.max(16, 2 * written));
    }
  }

  /** An entry of a matrix, as two numbers. They fall in one chunk if the buffer holds only such. */
  void add(int row, int column, double value) {
    if (written == writing.length) {
      grow();
    }
    writing[written++] = pair(row, column);
    writing[written++] = value;
  }

  /** Two indices in the bits of one number, for {@link #first} and {@link #second}. */
  static double pair(int first, int second) {
    return Double.longBitsToDouble((long) first << 32 | second);
  }

  static int first(double pair) {
    return (int) (Double.doubleToRawLongBits(pair) >> 32);
  }

  static int second(double pair) {
    return (int) Double.doubleToRawLongBits(pair);
  }

  /** Indices from {@code from <= k < to}, without their count. */
  public void add(int[] indices, int from, int to) {
    for (int k = from; k < to; k += 2) {
      add(pair(indices[k], k + 1 < to ? indices[k + 1] : 0));
    }
  }

  /** Reads what {@link #add(int[], int, int)} wrote. */
  public void next(int[] indices, int from, int to) {
    for (int k = from; k < to; k += 2) {
      double pair = next();
      indices[k] = first(pair);
      if (k + 1 < to) {
        indices[k + 1] = second(pair);
      }
    }
  }

  public boolean hasNext() {
    return read < reading.length || written > 0 || !full.isEmpty();
  }

  public double next() {
    if (read == reading.length) {
      reading = takeChunk();
      read = 0;
    }
    return reading[read++];
  }

  /** How many numbers have been added, before any is read. */
  public long size() {
    return (long) CHUNK * full.size() + written;
  }

  /** Removes the first chunk. */
  public double[] takeChunk() {
    if (!full.isEmpty()) {
      return full.remove();
    }
    double[] last = Arrays.copyOf(writing, written);
    writing = NONE;
    written = 0;
    return last;
  }

  /** Adds a chunk of another buffer. */
  public void putChunk(double[] chunk) {
    if (chunk.length > 0) {
      full.add(chunk);
    }
  }
}
