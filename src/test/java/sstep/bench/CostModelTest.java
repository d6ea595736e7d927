package sstep.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import sstep.kernel.distributed.Exchange;

class CostModelTest {
  private final CostModel classical = CostModel.classical(1.0, 800, 1600);
  private final CostModel mixed = CostModel.sStep(1.5, 800, 100, true, Exchange.DEEP);

  @Test
  void aReductionWaitsForALatencyOnEachLevelOfItsTree() {
    assertThat(classical.latencies(1)).isZero();
    assertThat(classical.latencies(2)).isEqualTo(1600 + 800);
    assertThat(classical.latencies(1024)).isEqualTo(16_000 + 800);
    assertThat(mixed.latencies(5)).isEqualTo(300 + 200);
    assertThat(CostModel.sStep(1.5, 800, 100, false, Exchange.EACH).latencies(2)).isEqualTo(900);
  }

  @Test
  void bothTakeEquallyLongAtTheBreakEvenLatency() {
    double latency = mixed.breakEvenLatency(classical, 16);
    assertThat(mixed.predict(latency, 16)).isCloseTo(classical.predict(latency, 16), within(1e-12));
    assertThat(mixed.predict(2 * latency, 16)).isLessThan(classical.predict(2 * latency, 16));
  }

  @Test
  void someSolvesAlwaysWinAndSomeNever() {
    assertThat(CostModel.sStep(0.9, 800, 100, true, Exchange.DEEP).breakEvenLatency(classical, 2))
        .isZero();
    assertThat(CostModel.sStep(2, 900, 900, true, Exchange.DEEP).breakEvenLatency(classical, 2))
        .isInfinite();
  }

  @Test
  void pipelinedCgHidesItsExchangesBehindItsReductions() {
    assertThat(CostModel.pipelined(0, 100).latencies(2)).isEqualTo(100);
    assertThat(CostModel.pipelined(0, 100).latencies(64)).isEqualTo(600);
  }
}
