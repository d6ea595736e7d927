package sstep.kernel.distributed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import sstep.kernel.NodeMap;
import sstep.kernel.Slice;
import sstep.matrix.MatrixSource;
import sstep.matrix.MatrixSum;
import sstep.matrix.Partition;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;

class DistributorTest {
  private static final double SLOW = 1e-2;
  private static final double FAST = 1e-7;

  private static Distribution share(ThreadRanks network, MatrixSource matrix, double latency) {
    return network.share(matrix, latency, 8, Exchange.AUTO);
  }

  @ParameterizedTest
  @EnumSource(names = {"BANDED", "SCATTERED", "ARROW", "LOPSIDED"})
  void balancesNonzerosToWithinARowAndThreePercent(Graphs shape) {
    SymmetricMatrix matrix = shape.make(4000, 1);
    for (Slice slice : ThreadRanks.run(5, network -> share(network, matrix, FAST).slice())) {
      int[] start = matrix.rowStart();
      double owned = start[slice.firstRow() + slice.ownedRows()] - start[slice.firstRow()];
      assertThat(owned).isLessThan(1.03 * matrix.nonzeros() / 5 + matrix.longestRow());
    }
  }

  @ParameterizedTest
  @CsvSource({"1e-2, DEEP, 1, less", "1e-7, EACH, 2, more"})
  void oneSlowLinkDecidesForEveryRank(double latency, Exchange expected, int cost, String word) {
    List<Distribution> all =
        ThreadRanks.run(
            3,
            network -> share(network, Poisson.square(90, 5), network.rank() == 2 ? latency : FAST));
    for (Distribution each : all) {
      assertThat(each.exchange()).isEqualTo(expected);
      assertThat(each.latency()).isEqualTo(latency);
      assertThat(each.reason()).contains("cost " + word).isEqualTo(all.get(0).reason());
      assertThat(each.slice().communicator().collectives()).isEqualTo(cost);
    }
  }

  /** On the cube, ghost rows as deep as the latency asks for would take too much memory. */
  @ParameterizedTest
  @CsvSource({"2, 1e-7, 3, 1", "2, 2e-4, 9, 9", "2, 2e-2, 32, 32", "3, 2e-2, 11, 11"})
  void aSlowerNetworkGetsLongerBlocks(int dimensions, double latency, int s, int depth) {
    MatrixSource matrix = dimensions == 2 ? Poisson.square(100, 5) : Poisson.cube(40, 7);
    for (Distribution each :
        ThreadRanks.run(
            2,
            network -> {
              Distributor distributor =
                  new Distributor(network, network.rank() == 1 ? latency : FAST, 1);
              RowPlan plan =
                  distributor.plan(matrix, NodeMap.SCALAR, Partitioning.NONE, Partitioner.ABSENT);
              return distributor.distributeForBestS(matrix, plan, 3, Exchange.AUTO);
            })) {
      assertThat(each.s()).isEqualTo(s);
      assertThat(each.slice().depth()).isEqualTo(depth);
    }
  }

  @Test
  void aBandedFileTakesTwoPassesHoweverDeepTheGhosts() {
    ThreadRanks.run(
        4,
        network -> {
          PretendFile file = new PretendFile(Poisson.square(120, 5));
          Slice slice = share(network, file, SLOW).slice();
          slice.local().load();
          int sides = network.rank() % 3 == 0 ? 1 : 2;
          assertThat(slice.depth()).isEqualTo(8);
          assertThat(slice.local().n()).isEqualTo(slice.ownedRows() + sides * 8 * 120);
          assertThat(file.passes).isEqualTo(2);
          return null;
        });
  }

  @Test
  void aScatteredFileIsNeverHeldWholeHoweverSlowTheNetwork() {
    SymmetricMatrix matrix = Graphs.SCATTERED.make(40_000, 2);
    ThreadRanks.run(
        4,
        network -> {
          PretendFile file = new PretendFile(matrix);
          Distribution share = share(network, file, SLOW);
          assertThat(share.exchange()).isEqualTo(Exchange.EACH);
          assertThat(share.reason()).contains("more than half");
          assertThat(file.rowsRead).isEqualTo(matrix.n() / 4 + share.slice().ownedRows());
          assertThat(share.slice().local().load().nonzeros())
              .isLessThan(matrix.nonzeros() * 6 / 10);
          return null;
        });
  }

  @Test
  void refusesRanksThatSeeDifferentMatrices() {
    assertThatThrownBy(
            () ->
                ThreadRanks.run(
                    3, network -> share(network, Poisson.square(4 + network.rank() / 2, 5), FAST)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("16 rows on rank 0 but 25 on rank 2");
  }

  @Test
  void gathersInRowOrderAndInBoundedPieces() {
    int[] starts = {0, 3, 3, 3 + Distributor.PIECE, 10 + 3 * Distributor.PIECE};
    DoubleStream.Builder gathered = DoubleStream.builder();
    ThreadRanks.run(
        4,
        network -> {
          int rank = network.rank();
          double[] owned =
              IntStream.range(starts[rank], starts[rank + 1]).asDoubleStream().toArray();
          Distributor distributor = new Distributor(network, FAST, 1);
          RowPlan plan = distributor.plan(MatrixSum.identity(starts[4]), new Partition(starts));
          distributor.gather(plan, owned, piece -> Arrays.stream(piece).forEach(gathered));
          assertThat(network.longestMessage()).isLessThanOrEqualTo(Distributor.PIECE);
          assertThat(network.collectives()).isOne();
          return null;
        });
    assertThat(gathered.build().toArray())
        .isEqualTo(IntStream.range(0, starts[4]).asDoubleStream().toArray());
  }

  @Test
  void theLatencyProbeLeavesNoMessageBehindAndUsesNoCollective() {
    ThreadRanks.run(
        4,
        network -> {
          assertThat(Latency.measure(network)).isPositive();
          assertThat(network.collectives()).isZero();
          return null;
        });
  }
}
