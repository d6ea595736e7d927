package sstep.preconditioner.multigrid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.Workers;
import sstep.kernel.distributed.Network;
import sstep.kernel.distributed.NoNetwork;
import sstep.kernel.distributed.NodeNumbers;
import sstep.kernel.distributed.ThreadRanks;
import sstep.matrix.Partition;
import sstep.precision.Arithmetic;
import sstep.precision.Format;
import sstep.preconditioner.Cases;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.sparse.Sparse;

/** Each stage of the set-up, and the cycle, against dense matrices. */
class StagesTest {
  private static final String SOLID = "'elasticity3d:grid=2,length=5'";
  private static final Optional<Arithmetic> FP64 = Optional.of(Arithmetic.nearest(Format.FP64));

  private record Model(SimpleMatrix a, NearNullSpace modes) {
    static Model of(String text) {
      var matrix = Cases.matrix(text);
      SimpleMatrix a = new SimpleMatrix(matrix.n(), matrix.n());
      matrix.rows(
          0,
          matrix.n(),
          (row, columns, values, start, end) ->
              IntStream.range(start, end).forEach(k -> a.set(row, columns[k], values[k])));
      return new Model(
          a,
          Cases.spec(text)
              .coordinates()
              .map(nodes -> NearNullSpace.rigidBodyModes(3, nodes))
              .orElse(NearNullSpace.CONSTANT));
    }

    int n() {
      return a.getNumRows();
    }

    /** An even share of the nodes, in tiles of a node's size. */
    Grid grid(Network network) {
      int block = modes.blockSize();
      Partition owners = Partition.even(n() / block, network.size());
      int first = owners.first(network.rank());
      NodeNumbers nodes = new NodeNumbers(owners.end(network.rank()) - first, network);
      Sparse rows = new Sparse(block, nodes.own(), 0);
      for (int i = first; i < first + nodes.own(); i++) {
        int at = rows.entries();
        rows.reserve(n());
        for (int j = 0; j < n() / block; j++) {
          SimpleMatrix tile =
              a.extractMatrix(i * block, (i + 1) * block, j * block, (j + 1) * block);
          if (tile.normF() > 0) {
            rows.columns[at] = nodes.local(j);
            System.arraycopy(tile.getDDRM().data, 0, rows.values, rows.area * at++, rows.area);
          }
        }
        rows.endRow(at);
      }
      int count = modes.count();
      double[] own = new double[nodes.own() * block * count];
      Arrays.setAll(own, k -> modes.at(first * block + k / count, k % count));
      return new Grid(rows, block, count, own, nodes);
    }
  }

  private static void onRanks(int ranks, Consumer<Network> body) {
    ThreadRanks.run(
        ranks,
        network -> {
          body.accept(Network.of(network));
          return null;
        });
  }

  /** Writes a rank's own rows into the whole matrix, with these numbers to a node on each side. */
  private static void place(
      Sparse m, NodeNumbers rows, int height, NodeNumbers columns, int width, SimpleMatrix whole) {
    for (int i = 0; i < rows.own() * height / m.tile; i++) {
      for (int k = m.area * m.start[i]; k < m.area * m.start[i + 1]; k++) {
        int row = m.tile * i + k % m.area / m.tile;
        int column = m.tile * m.columns[k / m.area] + k % m.tile;
        whole.set(
            rows.global(row / height) * height + row % height,
            columns.global(column / width) * width + column % width,
            m.values[k]);
      }
    }
  }

  private record Coarsened(SimpleMatrix p, SimpleMatrix coarse, SimpleMatrix modes) {
    static Coarsened of(Model model, int ranks, boolean smoothed) {
      int n = model.n();
      int count = model.modes.count();
      Coarsened all =
          new Coarsened(new SimpleMatrix(n, n), new SimpleMatrix(n, n), new SimpleMatrix(n, count));
      int[] size = new int[1];
      onRanks(
          ranks,
          network -> {
            Grid grid = model.grid(network);
            InverseDiagonal diagonal = new InverseDiagonal(grid.a, new Pivots(), Workers.ONE);
            Coarsening coarsening = Coarsening.of(grid, diagonal, new int[0], Workers.ONE);
            NodeNumbers nodes = coarsening.coarseNodes();
            Sparse p = coarsening.prolongator(smoothed);
            RowTransfer.addGhostRows(p, grid, nodes);
            List<Sparse> terms =
                new Galerkin(grid, diagonal, Optional.empty(), Workers.ONE)
                    .multiply(p, nodes.known() * grid.coarseWidth())
                    .terms();
            Sparse coarse =
                new CoarseMatrix(nodes, p.tile, grid.coarseWidth(), Workers.ONE).assemble(terms);
            place(p, grid.nodes, grid.block, nodes, count, all.p);
            place(coarse, nodes, count, nodes, count, all.coarse);
            for (int k = 0; k < nodes.own() * count * count; k++) {
              all.modes.set(nodes.global(0) * count * count + k, coarsening.coarseModes()[k]);
            }
            size[0] = nodes.total() * count;
          });
      return new Coarsened(
          all.p.cols(0, size[0]),
          all.coarse.extractMatrix(0, size[0], 0, size[0]),
          all.modes.rows(0, size[0]));
    }
  }

  private static SimpleMatrix cycle(Model model, int ranks, Optional<Arithmetic> arithmetic) {
    SimpleMatrix all = new SimpleMatrix(model.n(), model.n());
    onRanks(
        ranks,
        network -> {
          Grid grid = model.grid(network);
          int first = Partition.even(grid.nodes.total(), ranks).first(network.rank()) * grid.block;
          Hierarchy hierarchy = new Hierarchy(() -> grid, List.of(), arithmetic, Workers.ONE);
          double[] z = new double[grid.unknowns()];
          for (int j = 0; j < model.n(); j++) {
            double[] unit = new double[model.n()];
            unit[j] = 1;
            hierarchy.cycle().apply(unit, first, z, 0);
            all.setColumn(j, first, z);
          }
        });
    return all;
  }

  private static void assertClose(SimpleMatrix found, SimpleMatrix truth, double tolerance) {
    assertThat(found.minus(truth).normF()).isLessThan(tolerance * truth.normF());
  }

  @ParameterizedTest
  @CsvSource({"lognormal3d:grid=6,1", "lognormal3d:grid=6,4", SOLID + ",1", SOLID + ",4"})
  void theCoarseMatrixIsTheGalerkinProduct(String text, int ranks) {
    Model model = Model.of(text);
    for (boolean smoothed : new boolean[] {false, true}) {
      Coarsened next = Coarsened.of(model, ranks, smoothed);
      assertThat(next.p.getNumCols()).isBetween(6, model.n() / 3);
      assertClose(next.coarse, next.p.transpose().mult(model.a).mult(next.p), 1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({"mesh2d:grid=12,1", "mesh2d:grid=12,5", SOLID + ",1", SOLID + ",3"})
  void theTentativeProlongatorTakesTheCoarseVectorsToTheFineOnes(String text, int ranks) {
    Model model = Model.of(text);
    Coarsened next = Coarsened.of(model, ranks, false);
    SimpleMatrix fine = next.p.mult(next.modes);
    int aggregated = 0;
    for (int row = 0; row < model.n(); row++) {
      if (next.p.getRow(row).normF() > 0) {
        aggregated++;
        for (int k = 0; k < model.modes.count(); k++) {
          assertThat(fine.get(row, k)).isCloseTo(model.modes.at(row, k), within(1e-12));
        }
      }
    }
    assertThat(aggregated).isGreaterThan(model.n() * 9 / 10);
    if (ranks == 1) {
      assertClose(
          next.p.transpose().mult(next.p), SimpleMatrix.identity(next.p.getNumCols()), 1e-12);
    }
  }

  /** I − BA = (I − M⁻ᵀA)(I − P(PᵀAP)⁻¹PᵀA)(I − M⁻¹A), where M is A's lower block triangle. */
  @ParameterizedTest
  @CsvSource({"lognormal3d:grid=6", SOLID})
  void twoLevelsMakeTheTextbooksCycle(String text) {
    Model model = Model.of(text);
    Coarsened next = Coarsened.of(model, 1, true);
    SimpleMatrix a = model.a;
    int block = model.modes.blockSize();
    SimpleMatrix m =
        a.elementOp((int i, int j, double value) -> j / block <= i / block ? value : 0);
    SimpleMatrix one = SimpleMatrix.identity(model.n());
    SimpleMatrix error =
        one.minus(m.transpose().solve(a))
            .mult(one.minus(next.p.mult(next.coarse.solve(next.p.transpose().mult(a)))))
            .mult(one.minus(m.solve(a)));
    assertClose(cycle(model, 1, FP64).mult(a), one.minus(error), 1e-11);
    assertClose(cycle(model, 1, Optional.empty()).mult(a), one.minus(error), 1e-3);
  }

  /** Eleven ranks gather in two rounds. The mesh is in random order, so nearly all is boundary. */
  @ParameterizedTest
  @CsvSource({"lognormal3d:grid=6,3", "mesh2d:grid=12,11", SOLID + ",1", SOLID + ",7"})
  void aCycleIsSymmetricPositiveDefiniteAndNeverOvershoots(String text, int ranks) {
    Model model = Model.of(text);
    SimpleMatrix b = cycle(model, ranks, FP64);
    assertClose(b.transpose(), b, 1e-12);
    assertThat(isPositiveDefinite(b)).isTrue();
    assertThat(isPositiveDefinite(model.a.invert().scale(1 + 1e-9).minus(b))).isTrue();
  }

  private static boolean isPositiveDefinite(SimpleMatrix m) {
    return MatrixFeatures_DDRM.isPositiveDefinite(m.plus(m.transpose()).getDDRM());
  }

  /** With a row on each rank a sweep is Jacobi's, which diverges here: D⁻¹A reaches 4.5. */
  @Test
  void theSmootherStaysConvergentAcrossRanks() {
    SimpleMatrix a = SimpleMatrix.filled(6, 6, 0.7).plus(SimpleMatrix.identity(6).scale(0.3));
    assertThat(isPositiveDefinite(cycle(new Model(a, NearNullSpace.CONSTANT), 6, FP64))).isTrue();
  }

  @Test
  void aggregatesFollowAnAnisotropy() {
    Grid grid = Model.of("anisotropic2d:grid=12,angle=0").grid(new NoNetwork());
    int[] of = new Aggregates(grid.a, grid.modes, Aggregates.STRONG, new int[0], Workers.ONE).of;
    for (int i = 0; i < of.length; i++) {
      for (int j = 0; j < i; j++) {
        assertThat(of[i] != of[j] || i / 12 == j / 12).isTrue();
      }
    }
  }

  @Test
  void aSingularMatrixIsInvertedOnItsRange() {
    SimpleMatrix factor = SimpleMatrix.random_DDRM(7, 5, -1, 1, new Random(1));
    SimpleMatrix a = factor.mult(factor.transpose());
    SimpleMatrix inverse = a.copy();
    Pivots pivots = new Pivots();
    pivots.invert(inverse.getDDRM().data, 0, 7);
    assertThat(isPositiveDefinite(inverse)).isTrue();
    assertThat(inverse.normF()).isLessThan(1e3);
    assertThat(Math.abs(pivots.least())).isLessThan(1e-14);
  }
}
