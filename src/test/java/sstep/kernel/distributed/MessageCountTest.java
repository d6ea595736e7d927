package sstep.kernel.distributed;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.basis.StandardBasis;
import sstep.control.CgDriver;
import sstep.control.Goal;
import sstep.control.Listener;
import sstep.control.Rhs;
import sstep.kernel.Scaling;
import sstep.kernel.Slice;
import sstep.kernel.Space;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.cg.BlockSettings;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.matrix.Poisson;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;

/** What one more block costs on the network, from the difference between two runs. */
class MessageCountTest {
  private static final int S = 4;

  private record Counts(long collectives, int exchanges, int messages) {}

  @ParameterizedTest
  @CsvSource({"DEEP, false, 1", "DEEP, true, 2", "EACH, false, 4", "EACH, true, 5"})
  void aBlockTakesOneCollectiveAndOneMessageToEachNeighbourAnExchange(
      Exchange choice, boolean replacement, int exchanges) {
    Counts five = middleRank(choice, replacement, 5);
    Counts six = middleRank(choice, replacement, 6);
    assertThat(six.collectives() - five.collectives()).isEqualTo(1);
    assertThat(six.exchanges() - five.exchanges()).isEqualTo(exchanges);
    assertThat(six.messages() - five.messages()).isEqualTo(2 * exchanges);
  }

  private static Counts middleRank(Exchange choice, boolean replacement, int blocks) {
    BlockSettings block =
        new BlockSettings(S, StandardBasis.SCALED_CHEBYSHEV, Optional.empty(), false, replacement);
    Goal goal = new Goal(1e-12, 0, OptionalInt.of(blocks * S));
    return ThreadRanks.run(
            3,
            network -> {
              Slice slice = network.share(Poisson.square(40, 5), 0, S, choice).slice();
              try (Space space =
                  FastSpace.open(slice, Precision.MIXED, Scaling.JACOBI, 1, Notices.IGNORED)) {
                new CgDriver(CgWorkspace.of(space, Preconditioners.JACOBI, Notices.IGNORED))
                    .solve(new CgMethod.SStep(block), goal, Rhs.ONES, null, Listener.NONE);
              }
              return new Counts(network.collectives(), network.exchanges(), network.sent());
            })
        .get(1);
  }
}
