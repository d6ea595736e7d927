package sstep.preconditioner;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.factor.SymbolicFactor;
import sstep.factor.order.LevelWidths;
import sstep.kernel.Slice;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.MatrixSource;
import sstep.matrix.SymmetricMatrix;
import sstep.support.Memory;

/**
 * What solves would cost with Jacobi, multigrid or a factor, from counts of rows, entries and
 * operations. The weights make the unit about a nanosecond on two cores; {@code make bench-auto}
 * tests them. No clock is read and the threads do not count, so a choice repeats.
 *
 * <p>It looks into the matrix only as far as the cost at stake repays: first not at all, then with
 * two searches of its graph, and then with an ordering.
 */
public final class SolveCosts {
  /** A set-up has code to load and compile, which a short solve is better without. */
  private static final double ORDERING_START = 5e6;

  private static final double MULTIGRID_START = 1e8;

  /** An iteration with Jacobi: its fixed cost, and that of a row and of a byte of the matrix. */
  private static final double PER_ITERATION = 5e3;

  private static final double PER_ROW = 5.5;
  private static final double PER_BYTE = 0.12;

  /** Multigrid's set-up and an iteration with it, for a row and for an entry. */
  private static final double SET_UP_PER_ROW = 800;

  private static final double SET_UP_PER_ENTRY = 80;
  private static final double CYCLE_PER_ROW = 30;
  private static final double CYCLE_PER_ENTRY = 4.5;

  /** Its iterations where it knows the near-null space, and where it does not. */
  private static final double FEW_ITERATIONS = 18;

  private static final double MANY_ITERATIONS = 150;

  /**
   * The share of a row's off-diagonal weight that is positive is within this of a half for solids,
   * plates and shells. It is 0 for simple diffusion, and 1 for the mass of linear elements.
   */
  private static final double BALANCED = 0.18;

  private static final int SAMPLED_ROWS = 200;

  /** An ordering by minimum degree, for a row and for an entry. */
  private static final double ORDERING_PER_ROW = 1100;

  private static final double ORDERING_PER_ENTRY = 15;

  /** A small factor's whole set-up, in orderings. */
  private static final double LEAST_ORDERINGS = 2.5;

  /** A factorisation, for an operation and for an entry of L; a solve, for an entry of L. */
  private static final double PER_OPERATION = 0.03;

  private static final double FACTOR_PER_STORED = 15;
  private static final double SOLVE_PER_STORED = 1.5;

  /** The guess at a factor is far too high for a tree, so a long solve makes an ordering anyway. */
  private static final double ORDERINGS_BEFORE_TRYING_ANYWAY = 10;

  /** Those of s-step CG with a preconditioner and the default s. */
  private static final int VECTORS = 16;

  private final Slice slice;
  private final double rows;
  private final double entries;
  private final double bytes;
  private final boolean isStructural;
  private final double multigridIterations;
  private final boolean multigridFits;
  private final boolean mayFactor;

  private @Nullable SymmetricMatrix matrix;
  private double guessedOperations;
  private @Nullable SymbolicFactor analysis;

  /** Collective; no other method is. All ranks get the costs of the one that has most to do. */
  public SolveCosts(Slice slice, double productBytes, NearNullSpace nearNull) {
    this.slice = slice;
    int n = slice.local().n();
    long nonzeros = slice.local().estimatedNonzeros();
    double free =
        Memory.budget() - slice.local().heldBytes() - FastSpace.bytes(n, nonzeros, VECTORS);
    double[] most = {
      n,
      (double) nonzeros,
      new Multigrid(nearNull).bytes(n, nonzeros) - free,
      productBytes,
      positiveShare(slice.local())
    };
    boolean alone = slice.communicator().size() == 1;
    if (!alone) {
      slice.communicator().max(most);
    }
    rows = most[0];
    entries = most[1];
    multigridFits = most[2] <= 0;
    bytes = most[3];
    isStructural = Math.abs(most[4] - 0.5) < BALANCED;
    multigridIterations = isStructural && nearNull.count() == 1 ? MANY_ITERATIONS : FEW_ITERATIONS;
    mayFactor = alone && Preconditioners.CHOLESKY.bytes(n, nonzeros) <= free;
  }

  /**
   * The fewest iterations that Jacobi is likely to take, if its first ones gain nothing. For a
   * structure that is ten for each row along the side of a cube, and plates take far more.
   */
  public double leastIterationsIfStalled() {
    return isStructural ? 10 * StrictMath.cbrt(slice.globalRows()) : 0;
  }

  public double jacobiIteration() {
    return PER_ITERATION + PER_ROW * rows + PER_BYTE * bytes;
  }

  public double multigridIteration() {
    return PER_ITERATION + CYCLE_PER_ROW * rows + CYCLE_PER_ENTRY * entries;
  }

  /** Whether so many iterations with Jacobi take less than a second or so. */
  public boolean isSlight(int iterations) {
    return iterations * jacobiIteration() < 1e9;
  }

  /** Whether the heap has room for anything but Jacobi. */
  public boolean hasChoice() {
    return multigridFits || mayFactor;
  }

  /** Its set-up and so many solves; infinite if it does not fit. */
  public double multigrid(double solves) {
    return multigridFits
        ? MULTIGRID_START
            + SET_UP_PER_ROW * rows
            + SET_UP_PER_ENTRY * entries
            + solves * multigridIterations * multigridIteration()
        : Double.POSITIVE_INFINITY;
  }

  /**
   * A factorisation and so many solves; infinite if it does not fit, or is unlikely to cost less
   * than the stake.
   *
   * @param stake what going on without it would cost
   * @param spent on iterations so far
   */
  public double factor(double solves, double stake, double spent) {
    if (!mayFactor || (analysis == null && stake < LEAST_ORDERINGS * ordering())) {
      return Double.POSITIVE_INFINITY;
    }
    SymmetricMatrix a = lookInto();
    if (analysis == null) {
      double guess = LEAST_ORDERINGS * ordering() + PER_OPERATION * guessedOperations;
      if (guess > stake && spent < ORDERINGS_BEFORE_TRYING_ANYWAY * ordering()) {
        return Double.POSITIVE_INFINITY;
      }
      analysis = SymbolicFactor.of(a);
    }
    return Cholesky.bytes(a, analysis) <= Memory.budget()
        ? cost(analysis, solves)
        : Double.POSITIVE_INFINITY;
  }

  /** The analysis, if {@link #factor} has made it. */
  public Optional<SymbolicFactor> analysis() {
    return Optional.ofNullable(analysis);
  }

  private double ordering() {
    return ORDERING_START + ORDERING_PER_ROW * rows + ORDERING_PER_ENTRY * entries;
  }

  private static double cost(SymbolicFactor factor, double solves) {
    return PER_OPERATION * factor.operations()
        + (FACTOR_PER_STORED + solves * SOLVE_PER_STORED) * (double) factor.storedEntries();
  }

  private SymmetricMatrix lookInto() {
    if (matrix == null) {
      matrix = slice.local().load();
      guessedOperations = LevelWidths.operations(matrix);
    }
    return matrix;
  }

  /** The mean over a sample of rows. */
  private static double positiveShare(MatrixSource a) {
    double[] sumAndCount = new double[2];
    for (int k = 0; k < Math.min(SAMPLED_ROWS, a.n()); k++) {
      // A prime stride does not fall in step with the mesh.
      int sampled = (int) (k * 1_000_003L % a.n());
      a.rows(
          sampled,
          sampled + 1,
          (row, columns, values, start, end) -> {
            double positive = 0;
            double all = 0;
            for (int q = start; q < end; q++) {
              positive += columns[q] == row ? 0 : Math.max(values[q], 0);
              all += columns[q] == row ? 0 : Math.abs(values[q]);
            }
            sumAndCount[0] += all > 0 ? positive / all : 0;
            sumAndCount[1] += all > 0 ? 1 : 0;
          });
    }
    return sumAndCount[0] / Math.max(1, sumAndCount[1]);
  }
}
