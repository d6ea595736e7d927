package sstep.preconditioner;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.distributed.Partitioning;
import sstep.kernel.distributed.ThreadRanks;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.preconditioner.multigrid.Levels;
import sstep.support.Notices;

/** One hierarchy of multigrid for several ranks. */
class AcrossRanksTest {
  private record Observed(Levels levels, int exchanges, long collectives) {}

  /** The set-up and one cycle, on the first rank. */
  private static Observed observe(SymmetricMatrix a, int ranks, Partitioning how) {
    return ThreadRanks.run(
            ranks,
            network -> {
              Slice slice = Cases.share(network, a, NearNullSpace.CONSTANT, how).slice();
              try (Space space =
                  FastSpace.open(slice, Precision.UNIFORM, Scaling.JACOBI, 1, Notices.IGNORED)) {
                Inverse inverse = Preconditioners.AMG.prepare(space, Notices.IGNORED).orElseThrow();
                int exchanges = network.exchanges();
                long collectives = network.collectives();
                inverse.apply(space.vector(row -> 1), space.vector());
                return new Observed(
                    inverse.levels().orElseThrow(),
                    network.exchanges() - exchanges,
                    network.collectives() - collectives);
              }
            })
        .get(0);
  }

  @ParameterizedTest
  @CsvSource({
    "lognormal3d:grid=22,8",
    "'anisotropic2d:grid=100,angle=90',4",
    "mesh2d:grid=100,8",
    "elasticity3d:grid=9,2",
    "elasticity3d:grid=9,8"
  })
  void ranksTakeFewMoreIterationsThanOneProcess(String text, int ranks) {
    SymmetricMatrix a = Cases.matrix(text);
    NearNullSpace modes = ((Multigrid) Cases.amg(text)).nearNull();
    assertThat(Cases.iterationsOnRanks(a, modes, ranks))
        .isLessThanOrEqualTo(3 * Cases.iterations(a, Cases.amg(text)) / 2);
  }

  /** Stiff regions span the ranks here, and their parts must join to be coarsened. */
  @Test
  void theLevelsAreHardlyLargerThanInOneProcess() {
    SymmetricMatrix a = Cases.matrix("lognormal3d:grid=24");
    assertThat(observe(a, 8, Partitioning.NONE).levels.operatorComplexity())
        .isLessThan(1.1 * Cases.levels(a, Preconditioners.AMG).operatorComplexity());
  }

  @ParameterizedTest
  @CsvSource({"poisson2d:grid=40,3,1,1", "poisson2d:grid=40,9,1,2", "poisson2d:grid=240,3,2,3"})
  void smallLevelsAreGatheredAndCostNoExchange(String text, int ranks, int shared, int exchanges) {
    Observed found = observe(Cases.matrix(text), ranks, Partitioning.NONE);
    assertThat(found.levels.sizes().stream().filter(Levels.Size::shared)).hasSize(shared);
    assertThat(found.exchanges).isEqualTo(exchanges).isEqualTo(found.levels.exchanges());
    assertThat(found.levels.exchangesOn(ranks)).isEqualTo(exchanges);
    assertThat(found.collectives).isZero();
  }

  /** Its levels of 33 and 11 million nonzeros are shared; 4 million are few beside a rank's 50. */
  @Test
  void aLargeProblemGathersLargerLevels() {
    assertThat(Levels.expectedExchanges(100_000_000, 2)).isEqualTo(5);
  }

  /** Against the mean latencies of solves of 9 to 24 steps. */
  @ParameterizedTest
  @CsvSource({"2,1", "2,5", "64,4", "4096,8"})
  void theLongestBlockWaitsLeast(int ranks, int exchanges) {
    int rounds = Integer.numberOfTrailingZeros(ranks);
    IntUnaryOperator latencies =
        s ->
            IntStream.rangeClosed(9, 24)
                .map(k -> (k + s - 1) / s * (rounds + s * (1 + exchanges)))
                .sum();
    int least = IntStream.rangeClosed(1, 32).map(latencies).min().orElseThrow();
    assertThat(latencies.applyAsInt(Levels.longestBlock(exchanges, ranks)))
        .isLessThan(least * 105 / 100);
  }

  @Test
  void scatteredRowsAreCoarsenedToo() {
    SymmetricMatrix line = Cases.matrix("anisotropic2d:grid=150");
    Observed found = observe(Cases.permuted(line, Cases.shuffled(line.n())), 16, Partitioning.NONE);
    assertThat(found.levels.operatorComplexity()).isLessThan(4);
    assertThat(found.levels.sizes().size()).isBetween(4, 8);
  }

  @ParameterizedTest
  @CsvSource({"poisson2d:grid=1,3", "poisson2d:grid=2,7", "strakos:n=200,3"})
  void ranksMayHaveNoRowsAndRowsNoNeighbours(String text, int ranks) {
    assertThat(Cases.iterationsOnRanks(Cases.matrix(text), NearNullSpace.CONSTANT, ranks))
        .isLessThanOrEqualTo(3);
  }
}
