package sstep.preconditioner.multigrid;

import java.util.Arrays;
import sstep.kernel.RandomEntries;
import sstep.kernel.Workers;
import sstep.kernel.distributed.NodeNumbers;
import sstep.preconditioner.sparse.Cuts;
import sstep.preconditioner.sparse.RowSum;
import sstep.preconditioner.sparse.Sparse;

/**
 * P = (I − ωD⁻¹A)T for nodes of several unknowns, or for several near-null vectors. On each
 * aggregate those vectors are TR with orthonormal T, and R holds the coarse ones.
 */
final class BlockCoarsening implements Coarsening {
  /** Fewer steps of the power method fall short of ρ, and the Jacobi step then amplifies errors. */
  private static final int POWER_STEPS = 4;

  /**
   * The next level should have this many times fewer unknowns. If small aggregates with many
   * vectors each leave more, weaker edges count as strong: the threshold is squared, at most twice.
   */
  private static final int REDUCTION = 4;

  /** A vector counts as dependent on an aggregate once so little of its square is left. */
  private static final double DEPENDENT = 1e-10;

  private static final long SEED = 0xA66;

  private final Grid grid;
  private final Sparse a;
  private final int tile;
  private final int count;
  private final Workers workers;
  private final Cuts cuts;
  private final double[] inverse;
  private final int[] aggregates;
  private final NodeNumbers coarseNodes;

  /** The R of each own aggregate, without the groups that other ranks add to it. */
  private final double[] factors;

  /** T, with the rows of the ghosts. */
  private final Sparse tentative;

  /** Collective. {@code inverse} holds the tiles of D⁻¹. */
  BlockCoarsening(Grid grid, double[] inverse, int[] earlier, Workers workers) {
    this.grid = grid;
    this.inverse = inverse;
    this.workers = workers;
    a = grid.a;
    tile = a.tile;
    count = grid.count;
    cuts = Cuts.of(a);
    Aggregation aggregation = new Aggregation(aggregate(earlier), grid);
    aggregates = aggregation.of;
    coarseNodes = aggregation.coarseNodes;
    factors = factors(aggregation.of);
    tentative = tentative(aggregation.of, aggregation.share(factors, count * count));
  }

  @Override
  public NodeNumbers coarseNodes() {
    return coarseNodes;
  }

  @Override
  public int[] aggregates() {
    return aggregates;
  }

  @Override
  public double[] coarseModes() {
    return factors;
  }

  /** On the graph of the nodes, whose edges weigh as much as the Frobenius norms of the blocks. */
  private Aggregates aggregate(int[] earlier) {
    int nodes = grid.nodes.known();
    double[] sizes = new double[nodes];
    int numbers = grid.block * count;
    for (int node = 0; node < nodes; node++) {
      double square = 0;
      for (int k = node * numbers; k < (node + 1) * numbers; k++) {
        square += grid.modes[k] * grid.modes[k];
      }
      sizes[node] = Math.sqrt(square);
    }
    RowSum[] sums = new RowSum[workers.size()];
    Sparse graph =
        Sparse.build(
            1,
            Cuts.of(grid.nodes.own(), a.entries()),
            workers,
            (from, to, piece, part) -> {
              sums[part] = sums[part] == null ? new RowSum(1, nodes) : sums[part];
              for (int node = from; node < to; node++) {
                addNorms(node, sums[part], piece);
              }
            });
    double threshold = Aggregates.STRONG;
    Aggregates found = new Aggregates(graph, sizes, threshold, earlier, workers);
    for (int k = 0; k < 2 && (long) REDUCTION * found.count() * count > grid.unknowns(); k++) {
      threshold *= threshold;
      found = new Aggregates(graph, sizes, threshold, earlier, workers);
    }
    return found;
  }

  private void addNorms(int node, RowSum sum, Sparse graph) {
    int width = grid.width();
    for (int k = a.start[node * width], end = a.start[(node + 1) * width]; k < end; k++) {
      double square = 0;
      for (int p = a.area * k; p < a.area * (k + 1); p++) {
        square += a.values[p] * a.values[p];
      }
      sum.add(a.columns[k] / width, square);
    }
    int first = graph.entries();
    sum.moveTo(graph);
    for (int k = first; k < graph.entries(); k++) {
      graph.values[k] = (graph.columns[k] == node ? 1 : -1) * Math.sqrt(graph.values[k]);
    }
  }

  /** Each aggregate's R, from its Gram matrix. A dependent vector gets a row of zeros. */
  private double[] factors(int[] aggregateOf) {
    double[] r = new double[coarseNodes.own() * count * count];
    for (int row = 0; row < grid.unknowns(); row++) {
      int aggregate = aggregateOf[row / grid.block];
      if (aggregate >= 0) {
        addSquare(row, r, aggregate * count * count);
      }
    }
    for (int at = 0; at < r.length; at += count * count) {
      cholesky(r, at);
    }
    return r;
  }

  private void addSquare(int row, double[] gram, int at) {
    double[] modes = grid.modes;
    for (int p = 0; p < count; p++) {
      double factor = modes[row * count + p];
      for (int q = p; q < count && factor != 0; q++) {
        gram[at + p * count + q] += factor * modes[row * count + q];
      }
    }
  }

  private void cholesky(double[] r, int at) {
    for (int p = 0; p < count; p++) {
      int row = at + p * count;
      double square = r[row + p];
      for (int k = at; k < row; k += count) {
        for (int q = p; q < count; q++) {
          r[row + q] -= r[k + p] * r[k + q];
        }
      }
      double factor = r[row + p] > DEPENDENT * square ? 1 / Math.sqrt(r[row + p]) : 0;
      for (int q = p; q < count; q++) {
        r[row + q] *= factor;
      }
    }
  }

  private Sparse tentative(int[] aggregateOf, double[] r) {
    int width = grid.coarseWidth();
    int rows = grid.nodes.known() * grid.width();
    Sparse t = new Sparse(tile, rows, (long) rows * width);
    for (int i = 0; i < rows; i++) {
      t.endRow(t.entries() + (aggregateOf[i * tile / grid.block] == Aggregates.NONE ? 0 : width));
    }
    Cuts all = new Cuts(rows, cuts.count());
    workers.forEach(
        all.count(),
        (strip, part) -> {
          double[] solved = new double[count];
          for (int row = tile * all.from(strip); row < tile * all.to(strip); row++) {
            int aggregate = aggregateOf[row / grid.block];
            if (aggregate != Aggregates.NONE) {
              solve(row, r, aggregate * count * count, solved);
              store(solved, row, aggregate * width, t);
            }
          }
        });
    return t;
  }

  /** One row of the vectors, times R⁻¹. */
  private void solve(int row, double[] r, int at, double[] solved) {
    for (int q = 0; q < count; q++) {
      double sum = grid.modes[row * count + q];
      for (int p = 0; p < q; p++) {
        sum -= solved[p] * r[at + p * count + q];
      }
      double pivot = r[at + q * count + q];
      solved[q] = pivot > 0 ? sum / pivot : 0;
    }
  }

  private void store(double[] solved, int row, int firstColumn, Sparse t) {
    int first = t.start[row / tile];
    int within = row % tile * tile;
    for (int k = 0; k * tile < count; k++) {
      t.columns[first + k] = firstColumn + k;
      System.arraycopy(solved, k * tile, t.values, (first + k) * t.area + within, tile);
    }
  }

  @Override
  public Sparse prolongator(boolean smoothed) {
    Sparse t = tentative;
    int columns = coarseNodes.known() * grid.coarseWidth();
    double omega = smoothed ? DAMPING / radius() : 0;
    RowSum[] sums = new RowSum[workers.size()];
    return Sparse.build(
        tile,
        cuts,
        workers,
        (from, to, piece, part) -> {
          RowSum sum = sums[part] == null ? new RowSum(tile, columns) : sums[part];
          sums[part] = sum;
          Sparse product = new Sparse(tile, 1, 0);
          for (int i = from; i < to; i++) {
            if (!smoothed || grid.isHub(i)) {
              sum.addRow(t, i);
            } else {
              product.reset(0, 1);
              sum.addProduct(a, i, t);
              sum.moveTo(product);
              sum.addRow(t, i);
              sum.addTimes(-omega, inverse, i, product, 0);
            }
            sum.moveTo(piece);
          }
        });
  }

  /** The largest eigenvalue of D⁻¹A, roughly, by the power method. */
  private double radius() {
    int unknowns = grid.unknowns();
    double[] v = new double[grid.nodes.known() * grid.block];
    double[] w = new double[unknowns];
    int first = grid.nodes.own() == 0 ? 0 : grid.nodes.global(0) * grid.block;
    Arrays.setAll(w, row -> RandomEntries.sign(SEED, first + row));
    for (int step = 0; step < POWER_STEPS; step++) {
      System.arraycopy(w, 0, v, 0, unknowns);
      grid.halo.fetch(v, grid.block);
      workers.forEach(cuts.count(), (k, part) -> multiply(cuts.from(k), cuts.to(k), v, w));
    }
    double[] squares = {square(w, unknowns), square(v, unknowns)};
    grid.nodes.network().sum(squares);
    double growth = Math.sqrt(squares[0] / squares[1]);
    return growth > 1 && Double.isFinite(growth) ? growth : 1;
  }

  /** These rows of w = D⁻¹Av. */
  private void multiply(int from, int to, double[] v, double[] w) {
    double[] sums = new double[3];
    for (int i = from; i < to; i++) {
      multiply(i, v, sums);
      for (int p = 0; p < tile; p++) {
        double sum = 0;
        for (int q = 0; q < tile; q++) {
          sum += inverse[a.area * i + tile * p + q] * sums[q];
        }
        w[tile * i + p] = sum;
      }
    }
  }

  private void multiply(int i, double[] x, double[] sums) {
    double[] v = a.values;
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    for (int k = a.start[i]; k < a.start[i + 1]; k++) {
      int j = tile * a.columns[k];
      if (tile == 1) {
        s0 += v[k] * x[j];
      } else {
        s0 += v[9 * k] * x[j] + v[9 * k + 1] * x[j + 1] + v[9 * k + 2] * x[j + 2];
        s1 += v[9 * k + 3] * x[j] + v[9 * k + 4] * x[j + 1] + v[9 * k + 5] * x[j + 2];
        s2 += v[9 * k + 6] * x[j] + v[9 * k + 7] * x[j + 1] + v[9 * k + 8] * x[j + 2];
      }
    }
    sums[0] = s0;
    sums[1] = s1;
    sums[2] = s2;
  }

  private static double square(double[] x, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += x[i] * x[i];
    }
    return sum;
  }
}
