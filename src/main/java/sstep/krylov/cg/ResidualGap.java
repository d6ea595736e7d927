package sstep.krylov.cg;

import sstep.basis.Block;
import sstep.kernel.Columns;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.krylov.BlockBasis;

/**
 * The replacement of E. Carson and J. Demmel, "A residual replacement strategy for improving the
 * maximum attainable accuracy of s-step Krylov subspace methods", SIAM J. Matrix Anal. Appl. 35
 * (2014). It keeps a bound d on the gap between b − Ax and the updated r, and replaces r when d
 * passes √u‖r‖: the last moment at which that does not upset the recurrence.
 *
 * <p>Its norms could all be had from |Y|ᵀ|Y| and ‖x‖, summed along with the Gram matrix, so they
 * count as no reduction. Here they are taken from the entries, which serves one process only.
 */
final class ResidualGap {
  /** Since a replacement leaves a gap of its own, the next waits until d has grown by a tenth. */
  private static final double GROWTH = 1.1;

  private final CgWorkspace work;
  private final Space space;
  private final int longestRow;
  private final double roundoff;
  private final double normOfA;
  private final Vec b;

  /** The steps since the last replacement. The workspace's x is the sum of the earlier groups. */
  private final Vec group;

  private double[][] y = new double[0][];
  private double[][] z = y;

  /** The most terms in a sum: those of a row of A, or of a row of Y. */
  private int terms;

  private double bound;
  private double afterReplacement;
  private boolean wasSmall = true;

  ResidualGap(CgWorkspace work, int longestRow, Vec usersB) {
    this.work = work;
    this.longestRow = longestRow;
    space = work.space();
    roundoff = space.precision().narrowest().epsilon() / 2;
    normOfA = work.bounds().ofA();
    b = space.vector();
    group = space.vector();
    space.scale(usersB, b);
    reset();
  }

  Vec group() {
    return group;
  }

  void begin(BlockBasis basis) {
    y = entries(basis.y());
    z = basis.z().equals(basis.y()) ? y : entries(basis.z());
    terms = Math.max(longestRow, y.length);
  }

  /** Adds a step's rounding errors to the bound, and says whether r should be replaced after it. */
  boolean isDueAfter(CgState step, Block block) {
    double[] bx = new double[y.length]; // |B||x′|
    for (int i = 0; i < bx.length; i++) {
      for (int j = 0; j < bx.length; j++) {
        bx[i] += Math.abs(block.entry(i, j) * step.x()[j]);
      }
    }
    double ofX = normOfA * norm(z, step.x(), true) + norm(y, bx, true);
    bound += roundoff * ((4 + terms) * ofX + norm(y, step.r(), true));
    boolean small = bound <= Math.sqrt(roundoff) * norm(y, step.r(), false);
    boolean due = wasSmall && !small && bound > GROWTH * afterReplacement;
    wasSmall = small;
    return due;
  }

  /** Adds the errors of recovering x and r from these coordinates. */
  void recovered(CgState last) {
    double ofX = norm(group) + (2 + 2 * terms) * norm(z, last.x(), true);
    bound += roundoff * (normOfA * ofX + terms * norm(y, last.r(), true));
  }

  /** r = b − Ax, with a new group. */
  void replace() {
    closeGroup();
    space.copy(b, work.r());
    space.subtractProduct(work.x(), work.r());
    reset();
  }

  void closeGroup() {
    space.update(1, group, 1, work.x());
    space.clear(group);
  }

  private void reset() {
    double normOfR = norm(work.r());
    bound = roundoff * (normOfR + (1 + 2 * terms) * normOfA * norm(work.x()));
    afterReplacement = bound;
    wasSmall = bound <= Math.sqrt(roundoff) * normOfR;
  }

  private double[][] entries(Columns columns) {
    return columns.vectors().stream().map(this::entries).toArray(double[][]::new);
  }

  private double[] entries(Vec v) {
    double[] entries = new double[space.n()];
    space.read(v, entries);
    return entries;
  }

  private double norm(Vec v) {
    return norm(new double[][] {entries(v)}, new double[] {1}, false);
  }

  /** ‖Yc‖, or ‖|Y||c|‖. */
  private static double norm(double[][] columns, double[] c, boolean absolute) {
    double square = 0;
    for (int i = 0; i < columns[0].length; i++) {
      double sum = 0;
      for (int j = 0; j < c.length; j++) {
        double term = c[j] == 0 ? 0 : c[j] * columns[j][i];
        sum += absolute ? Math.abs(term) : term;
      }
      square += sum * sum;
    }
    return Math.sqrt(square);
  }
}
