package sstep.preconditioner.multigrid;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import sstep.kernel.OwnRows.ArrayMap;
import sstep.kernel.Workers;
import sstep.kernel.distributed.NodeNumbers;
import sstep.precision.Arithmetic;
import sstep.preconditioner.multigrid.Galerkin.Product;
import sstep.preconditioner.sparse.Sparse;

/**
 * Smoothed aggregation: P. Vaněk, J. Mandel and M. Brezina, Computing 56 (1996). It is one
 * hierarchy for all the ranks, and every rank makes the same calls.
 *
 * <p>Applying it is one V-cycle, with a forward Gauss–Seidel sweep on the way down and a backward
 * one on the way up. That is symmetric positive definite whatever the coarse levels are.
 */
public final class Hierarchy {
  /** So many unknowns are solved for with a dense inverse, which costs as much as a sweep. */
  private static final int COARSEST = 64;

  /**
   * With a smoothed P, AP and PᵀAP together may have this many entries for each of A's. Meshes take
   * up to 2. In a graph whose nodes are all a few steps apart, they would be nearly dense.
   */
  private static final int MOST_FILL = 3;

  /** A level with so few nonzeros takes less time than a message, and no memory to speak of. */
  private static final int SMALL = 1 << 16;

  /** A level is gathered once it is this many times smaller than a rank's part of the finest. */
  private static final int GATHERED = 8;

  private final List<int[]> earlier;
  private final List<int[]> aggregates = new ArrayList<>();
  private final Optional<Arithmetic> arithmetic;
  private final Workers workers;
  private final Pivots pivots = new Pivots();
  private final List<Levels.Size> sizes = new ArrayList<>();

  /** The stages above the coarsest, the lowest first. Each makes its solver from the next one. */
  private final Deque<UnaryOperator<CoarseSolver>> stages = new ArrayDeque<>();

  private final ArrayMap cycle;
  private final int exchanges;

  /**
   * The finest grid is asked for here, so that nothing holds it once it is coarsened.
   *
   * @param earlier the {@link #aggregates} for other values, kept on each level where they still
   *     fit
   * @param arithmetic that of the cycle, if an experiment states it
   */
  public Hierarchy(
      Supplier<Grid> finest,
      List<int[]> earlier,
      Optional<Arithmetic> arithmetic,
      Workers workers) {
    this.earlier = earlier;
    this.arithmetic = arithmetic;
    this.workers = workers;
    Grid grid = finest.get();
    int ranks = grid.nodes.network().size();
    long share = grid.nonzeros / ranks;
    while (grid.totalUnknowns() > (grid.isShared() ? 0 : COARSEST)) {
      boolean gathers = grid.isShared() && !sizes.isEmpty() && isGathered(grid.nonzeros, share);
      grid = gathers ? gather(grid) : coarsen(grid);
    }
    if (grid.totalUnknowns() > 0) {
      sizes.add(new Levels.Size(grid.totalUnknowns(), grid.nonzeros, true, false));
    }
    CoarseSolver solver = new DenseInverse(grid.a, pivots, arithmetic);
    int below = 0;
    for (UnaryOperator<CoarseSolver> stage : stages) {
      below = solver.exchanges();
      solver = stage.apply(solver);
    }
    cycle = (ArrayMap) solver; // The finest level is never gathered.
    exchanges = ranks > 1 ? below : 0;
  }

  /** Of a coarse level, where a rank has this share of the finest one's nonzeros. */
  static boolean isGathered(long nonzeros, long share) {
    return nonzeros <= Math.max(SMALL, share / GATHERED);
  }

  private Grid gather(Grid grid) {
    Gathering gathering = new Gathering(grid);
    stages.push(gathering::around);
    return gathering.whole(grid);
  }

  /**
   * Adds the grid's level, and returns the next grid, which is empty if it would not be smaller.
   */
  private Grid coarsen(Grid grid) {
    InverseDiagonal diagonal = new InverseDiagonal(grid.a, pivots, workers);
    int depth = aggregates.size();
    int[] before = depth < earlier.size() ? earlier.get(depth) : new int[0];
    Coarsening coarsening = Coarsening.of(grid, diagonal, before, workers);
    aggregates.add(coarsening.aggregates());
    if ((long) coarsening.coarseNodes().total() * grid.count >= grid.totalUnknowns()) {
      coarsening = Coarsening.none(grid);
    }
    NodeNumbers nodes = coarsening.coarseNodes();
    Sparse p = prolongator(grid, coarsening, true);
    boolean smoothed = staysSparse(grid, p, nodes);
    p = smoothed ? p : prolongator(grid, coarsening, false);
    Galerkin galerkin = new Galerkin(grid, diagonal, arithmetic, workers);
    Product product = galerkin.multiply(p, nodes.known() * grid.coarseWidth());
    Sparse coarse =
        new CoarseMatrix(nodes, grid.a.tile, grid.coarseWidth(), workers).assemble(product.terms());
    Level.Smoother smoother =
        Level.Smoother.of(grid, galerkin.order, product.strips(), nodes.known() * grid.count);
    stages.push(next -> new Level(smoother, next, workers));
    sizes.add(new Levels.Size(grid.totalUnknowns(), grid.nonzeros, smoothed, grid.isShared()));
    return new Grid(coarse, grid.count, grid.count, coarsening.coarseModes(), nodes);
  }

  private static Sparse prolongator(Grid grid, Coarsening coarsening, boolean smoothed) {
    Sparse p = coarsening.prolongator(smoothed);
    RowTransfer.addGhostRows(p, grid, coarsening.coarseNodes());
    return p;
  }

  private static boolean staysSparse(Grid grid, Sparse p, NodeNumbers coarse) {
    int width = grid.coarseWidth();
    double[] fill = {p.area * Fill.of(grid.a, p, coarse.own() * width, coarse.known() * width)};
    coarse.network().sum(fill);
    // More vectors than a node has unknowns make even an unsmoothed product that much larger.
    double widening = Math.max(1, (double) grid.count / grid.block);
    return fill[0] <= MOST_FILL * widening * widening * (double) grid.nonzeros + SMALL;
  }

  /** One V-cycle, on the finest grid's own unknowns. */
  public ArrayMap cycle() {
    return cycle;
  }

  /** For each level, the aggregate of each node. */
  public List<int[]> aggregates() {
    return List.copyOf(aggregates);
  }

  public Levels levels() {
    return new Levels(List.copyOf(sizes), exchanges);
  }

  /** This rank's least pivot that was too small to use; 1 if there was none. */
  public double leastPivot() {
    return pivots.least();
  }
}
