package sstep.kernel.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.NodeMap;
import sstep.kernel.RevaluedSlice;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.matrix.MovableMatrix;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.matrix.model.DelaunayMesh;
import sstep.preconditioner.Cases;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.Answer;
import sstep.solver.engine.Engine;
import sstep.solver.engine.SolveSettings;
import sstep.support.Notices;

class RowPlanTest {
  private static Distribution share(
      Network network, MatrixSource matrix, int block, Partitioning choice, int s) {
    Distributor distributor = new Distributor(network, 1e-7, 1);
    RowPlan plan = distributor.plan(matrix, NodeMap.consecutive(block), choice, Partitioner.ABSENT);
    return distributor.distribute(matrix, plan, s, Exchange.DEEP);
  }

  @Test
  void aGraphWithoutEdgesIsBisected() {
    SymmetricMatrix diagonal = MatrixSum.identity(100).load();
    assertThat(
            ThreadRanks.run(2, network -> share(network, diagonal, 1, Partitioning.BISECTION, 1)))
        .allMatch(each -> each.slice().ownedRows() == 50 && each.slice().local().n() == 50);
  }

  @Test
  void aMeshInRandomOrderGetsFewGhostsAndEvenShares() {
    SymmetricMatrix mesh = new DelaunayMesh(240, 3).load();
    for (Distribution each :
        ThreadRanks.run(4, network -> share(network, mesh, 1, Partitioning.AUTO, 1))) {
      Slice slice = each.slice();
      assertThat(each.plan().method()).isEqualTo(Partitioning.BISECTION);
      assertThat((double) slice.ownedRows()).isCloseTo(mesh.n() / 4.0, withinPercentage(2));
      assertThat(slice.local().n() - slice.ownedRows()).isLessThan(slice.ownedRows() / 20);
    }
  }

  /** Nearly all rows are on a boundary even after a partition, but far fewer links cross one. */
  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void aSmallMeshWithLongRowsIsPartitioned(int ranks) {
    SymmetricMatrix solid = Cases.matrix("tetrahedra:grid=4");
    SymmetricMatrix mixed = Cases.permuted(solid, Cases.shuffled(solid.n()));
    assertThat(ThreadRanks.run(ranks, network -> share(network, mixed, 1, Partitioning.AUTO, 1)))
        .allMatch(each -> each.plan().method() == Partitioning.BISECTION);
  }

  @Test
  void aGridKeepsItsOrderWithoutATry() {
    Distribution first =
        ThreadRanks.run(5, network -> share(network, Poisson.cube(30, 7), 1, Partitioning.AUTO, 1))
            .get(0);
    assertThat(first.plan().reason()).isEqualTo("in the given order");
  }

  @Test
  void aGraphWithoutLocalityKeepsItsOrderAfterATry() {
    SymmetricMatrix matrix = Graphs.SCATTERED.make(20_000, 2);
    Distribution first =
        ThreadRanks.run(3, network -> share(network, matrix, 1, Partitioning.AUTO, 1)).get(0);
    assertThat(first.plan().reason()).contains("no much better");
  }

  @Test
  void metisIsNotReplacedInSilenceIfItWasAskedFor() {
    assertThatThrownBy(
            () ->
                ThreadRanks.run(
                    2, network -> share(network, Poisson.square(9, 5), 1, Partitioning.METIS, 1)))
        .hasMessageContaining("METIS could not be loaded");
  }

  /** Three products after one exchange, gathered in the user's order, against the whole matrix. */
  @ParameterizedTest
  @EnumSource(Graphs.class)
  void productsAreThoseOfTheUsersMatrix(Graphs shape) {
    for (int[] sizes : new int[][] {{300, 5, 1}, {300, 3, 3}, {4, 7, 2}}) {
      SymmetricMatrix matrix = shape.make(sizes[0], 5);
      int block = sizes[2];
      DoubleStream.Builder gathered = DoubleStream.builder();
      ThreadRanks.run(
          sizes[1],
          network -> {
            Distribution rows = share(network, matrix, block, Partitioning.BISECTION, 3);
            Slice slice = rows.slice();
            double[] x = new double[slice.local().n()];
            for (int k = 0; k < slice.ownedRows(); k++) {
              int users = slice.numbering().userRow(slice.firstRow() + k);
              assertThat(users % block).isEqualTo(k % block);
              x[slice.ownedOffset() + k] = Math.sin(users);
            }
            slice.exchange(3, new ArrayEntries(x));
            double[] y = cubed(slice.local().load(), x);
            double[] own =
                Arrays.copyOfRange(y, slice.ownedOffset(), slice.ownedOffset() + slice.ownedRows());
            new Distributor(network, 0, 1)
                .gather(rows.plan(), own, piece -> Arrays.stream(piece).forEach(gathered));
            return null;
          });
      double[] expected =
          cubed(matrix, IntStream.range(0, matrix.n()).mapToDouble(Math::sin).toArray());
      double size = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
      assertThat(gathered.build().toArray()).containsExactly(expected, within(1e-13 * size));
    }
  }

  /** The true residual of a rank's rows is the same once its layout holds their only copy. */
  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aRankCanLetGoOfItsCompressedRows(int depth) {
    SymmetricMatrix mesh = new DelaunayMesh(40, 3).load();
    DoubleStream.Builder gathered = DoubleStream.builder();
    List<Answer> answers =
        ThreadRanks.run(
            3,
            network -> {
              Distribution rows = share(network, mesh, 1, Partitioning.BISECTION, depth);
              MovableMatrix local = new MovableMatrix(rows.slice().local());
              Slice slice = new RevaluedSlice(rows.slice(), local);
              SolveSettings settings = SolveSettings.defaults().withThreads(1);
              try (Engine engine = Engine.prepare(slice, settings, Notices.IGNORED)) {
                assertThat(engine.space().takeOverMatrix()).isTrue();
                assertThat(local.heldBytes()).isZero();
                double[] x = new double[slice.ownedRows()];
                Answer answer = engine.solve(Rhs.ONES, null, x, Listener.NONE);
                new Distributor(network, 0, 1)
                    .gather(rows.plan(), x, piece -> Arrays.stream(piece).forEach(gathered));
                return answer;
              }
            });
    double[] product = new double[mesh.n()];
    mesh.multiply(gathered.build().toArray(), product);
    double residual =
        Math.sqrt(Arrays.stream(product).map(y -> (1 - y) * (1 - y)).average().orElseThrow());
    assertThat(residual)
        .isLessThan(1e-8)
        .isCloseTo(answers.get(0).trueResidual(), withinPercentage(1));
  }

  /** With random signs on its unknowns, a Laplacian nearly annihilates those signs. */
  @Test
  void aNearNullSpaceFollowsItsRowsThroughAPartition() {
    SymmetricMatrix mesh = new DelaunayMesh(60, 3).load();
    double[] signs = new Random(1).ints(mesh.n(), 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    double[] values = mesh.values().clone();
    for (int row = 0; row < mesh.n(); row++) {
      for (int k = mesh.rowStart()[row]; k < mesh.rowStart()[row + 1]; k++) {
        values[k] *= signs[row] * signs[mesh.columns()[k]];
      }
    }
    SymmetricMatrix flipped = new SymmetricMatrix(mesh.rowStart(), mesh.columns(), values);
    assertThat(iterations(flipped, NearNullSpace.of(1, new double[][] {signs})))
        .isLessThan(iterations(flipped, NearNullSpace.CONSTANT) * 2 / 3);
  }

  private static int iterations(SymmetricMatrix matrix, NearNullSpace nearNull) {
    SolveSettings usual = SolveSettings.defaults().withThreads(1);
    SolveSettings settings = usual.with(Preconditioners.AMG.with(nearNull), usual.goal());
    return ThreadRanks.run(
            2,
            network -> {
              Slice slice = share(network, matrix, 1, Partitioning.BISECTION, 1).slice();
              try (Engine engine = Engine.prepare(slice, settings, Notices.IGNORED)) {
                return engine.solve(Rhs.ONES, null, new double[slice.ownedRows()], Listener.NONE);
              }
            })
        .get(0)
        .iterations();
  }

  private static double[] cubed(SymmetricMatrix matrix, double[] x) {
    for (int k = 0; k < 3; k++) {
      double[] y = new double[x.length];
      matrix.multiply(x, y);
      x = y;
    }
    return x;
  }
}
