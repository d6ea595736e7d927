package sstep.preconditioner.sparse;

/** A strip for speed: its entries are in fp32, and its operations in fp64. */
final class CompactStrip extends Strip {
  private final Compact lower;
  private final Compact upper;
  private final Compact q;

  /** The tiles of D⁻¹, for all the strips. */
  private final double[] inverse;

  private CompactStrip(Collector rows, double[] inverse, int firstCoarse, int endCoarse) {
    super(rows.tile, rows.from, rows.to, firstCoarse, endCoarse);
    this.inverse = inverse;
    lower = rows.lower.build(rows.arena);
    upper = rows.upper.build(rows.arena);
    q = rows.q.build(rows.arena);
  }

  @Override
  void solveLower(double[] r, int rAt, double[] x) {
    if (tile == 3) {
      forwardTiles(r, rAt, x);
      return;
    }
    boolean coarsens = share.length > 0;
    for (int i = 0; i < count; i++) {
      int row = from + i;
      double value = (r[rAt + row] - lower.dot(i, x)) * inverse[row];
      x[row] = value;
      if (coarsens) {
        q.spread(i, -value, share, firstCoarse);
      }
    }
  }

  private void forwardTiles(double[] r, int rAt, double[] x) {
    double[] sums = new double[3];
    for (int i = 0; i < count; i++) {
      int row = 3 * (from + i);
      for (int p = 0; p < 3; p++) {
        sums[p] = r[rAt + row + p];
        x[row + p] = 0;
      }
      lower.subtractTiles(i, x, sums);
      addSolved(sums, x, row);
      if (share.length > 0) {
        q.spreadTiles(i, x, row, share, firstCoarse);
      }
    }
  }

  private void addSolved(double[] sums, double[] x, int row) {
    for (int p = 0; p < 3; p++) {
      int at = 3 * (row + p);
      x[row + p] += inverse[at] * sums[0] + inverse[at + 1] * sums[1] + inverse[at + 2] * sums[2];
    }
  }

  @Override
  public void addShare(int least, int end, double[] coarse) {
    int first = tile * firstCoarse;
    for (int i = Math.max(least, first), to = Math.min(end, first + share.length); i < to; i++) {
      coarse[i] += share[i - first];
    }
  }

  @Override
  void solveUpper(double[] e, double[] x) {
    if (tile == 3) {
      backwardTiles(e, x);
    } else {
      backwardNumbers(e, x);
    }
  }

  private void backwardNumbers(double[] e, double[] x) {
    boolean coarsens = share.length > 0;
    for (int i = count - 1; i >= 0; i--) {
      int row = from + i;
      double correction = coarsens ? q.dot(i, e) : 0;
      x[row] -= (correction + upper.dot(i, x)) * inverse[row];
    }
  }

  private void backwardTiles(double[] e, double[] x) {
    double[] sums = new double[3];
    for (int i = count - 1; i >= 0; i--) {
      sums[0] = 0;
      sums[1] = 0;
      sums[2] = 0;
      if (share.length > 0) {
        q.subtractTiles(i, e, sums);
      }
      upper.subtractTiles(i, x, sums);
      addSolved(sums, x, 3 * (from + i));
    }
  }

  static final class Collector implements Strip.Builder {
    private final int tile;
    private final Arena arena;
    private final Compact.Builder lower;
    private final Compact.Builder upper;
    private final Compact.Builder q;
    private int from;
    private int to;

    Collector(int tile, Arena arena) {
      this.arena = arena;
      this.tile = tile;
      lower = new Compact.Builder(tile);
      upper = new Compact.Builder(tile);
      q = new Compact.Builder(tile);
    }

    @Override
    public void begin(int firstRow, int endRow) {
      from = firstRow;
      to = endRow;
      lower.begin(to - from);
      upper.begin(to - from);
      q.begin(to - from);
    }

    @Override
    public RowCollector lower() {
      return lower;
    }

    @Override
    public RowCollector upper() {
      return upper;
    }

    @Override
    public RowCollector q() {
      return q;
    }

    @Override
    public Strip build(double[] inverse, int firstCoarse, int endCoarse) {
      return new CompactStrip(this, inverse, firstCoarse, endCoarse);
    }
  }
}
