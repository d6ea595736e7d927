package sstep.kernel.fast;

/** One thread's work space. A slot is a short buffer that stands in for some rows of a vector. */
final class Scratch {
  /** An array of this length gets a region of its own under G1, and so starts a cache line. */
  private static final int ALIGNED_LENGTH = 1 << 16;

  private static final int STRIDE = Loops.PACKED;

  final double[] lanes = new double[Loops.DOT_LANES];
  final Column[] group = new Column[Recovery.GROUP];
  private final boolean large;
  private double[] work = new double[0];
  private Column[] slots = new Column[0];

  Scratch(boolean large) {
    this.large = large;
  }

  /** At least this many doubles from {@link Column#LINE_START} on, for the Gram loops. */
  double[] work(int length) {
    if (work.length < Column.LINE_START + length) {
      work = allocate(length);
    }
    return work;
  }

  /** Makes sure of this many slots. Their contents do not survive the call. */
  void reserve(int count) {
    if (slots.length < count) {
      double[] data = allocate(count * STRIDE);
      slots = new Column[count];
      for (int k = 0; k < count; k++) {
        slots[k] = new Column(data, 0);
      }
    }
  }

  /** Slot k, standing for the tile that starts at row {@code from}. */
  Column slot(int k, int from) {
    slots[k].base = Column.LINE_START + k * STRIDE - from;
    return slots[k];
  }

  private double[] allocate(int length) {
    return new double[Column.LINE_START + Math.max(length, large ? ALIGNED_LENGTH : 0)];
  }
}
