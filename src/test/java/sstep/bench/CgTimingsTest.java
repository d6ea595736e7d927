package sstep.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.kernel.distributed.Exchange;
import sstep.krylov.Outcome;
import sstep.krylov.cg.Scheme;
import sstep.matrix.SymmetricMatrix;
import sstep.preconditioner.Preconditioners;
import sstep.solver.engine.CgVariant;
import sstep.solver.engine.SolveSettings;

class CgTimingsTest {
  /** 100 exchanges and 200 reductions: 300 latencies on two ranks. */
  private static final Timing CLASSICAL =
      timing(TimedMethod.CLASSICAL, Outcome.CONVERGED, 200, 9, 1, 0.5);

  @Test
  void theMedianDecides() {
    CgTimings findings = findings(1, 0, CLASSICAL, mixed(4, 0.8), mixed(8, 0.5));
    assertThat(findings.speedup(findings.timings().get(2))).isEqualTo(2);
    assertThat(findings.breakEven(findings.timings().get(2))).isZero();
    assertThat(findings.advice()).contains("s-step pays here", "s = 8 is 2.00 times as fast");
  }

  @Test
  void oneSequenceHasOneExchangeABlock() {
    CgTimings findings = findings(Scheme.AUTO, 1, 0, CLASSICAL, mixed(10, 1.28));
    assertThat(findings.breakEven(findings.timings().get(1))).isCloseTo(1e-3, within(1e-12));
  }

  @Test
  void multigridsCyclesCountAgainstTheStepsThatABlockWastes() {
    // 30 latencies fewer in reductions, 4 more in products and 12 more in cycles.
    SolveSettings usual = SolveSettings.defaults();
    SolveSettings settings = usual.with(Preconditioners.AMG, usual.goal());
    Sample plain = new Sample(Outcome.CONVERGED, 16, 32, 16, 1e-9, 1, 0, 3 * 16);
    Sample blocked = new Sample(Outcome.CONVERGED, 20, 2, 20, 1e-9, 1.14, 0, 3 * 20);
    List<Timing> timings =
        List.of(
            new Timing(TimedMethod.CLASSICAL, List.of(plain), Optional.empty(), Map.of()),
            new Timing(mixed(10, 1).method(), List.of(blocked), Optional.empty(), Map.of()));
    assertThat(
            new CgTimings("A", 10, settings, 1, 1, "", 0, 1e9, timings).breakEven(timings.get(1)))
        .isCloseTo(1e-2, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"ic, 100", "polynomial:3, 400"})
  void aPreconditionerLeavesOnlyTheReductionsToSave(String name, int matvecs) {
    // 200 reductions against 10, and an exchange for each product in both.
    SolveSettings usual = SolveSettings.defaults();
    SolveSettings settings = usual.with(Preconditioners.parse(name), usual.goal());
    Sample plain = new Sample(Outcome.CONVERGED, 100, 200, matvecs, 1e-9, 1, 0);
    Sample blocked = new Sample(Outcome.CONVERGED, 100, 10, matvecs, 1e-9, 1.19, 0);
    List<Timing> timings =
        List.of(
            new Timing(TimedMethod.CLASSICAL, List.of(plain), Optional.empty(), Map.of()),
            new Timing(mixed(10, 1).method(), List.of(blocked), Optional.empty(), Map.of()));
    assertThat(
            new CgTimings("A", 10, settings, 1, 1, "", 0, 1e9, timings).breakEven(timings.get(1)))
        .isCloseTo(1e-3, within(1e-12));
  }

  @Test
  void aSlowerMethodNeedsALatency() {
    // s = 10 has 10 reductions and 20 exchanges, so it saves 270 latencies.
    CgTimings findings = findings(1, 0, CLASSICAL, mixed(10, 1.27));
    assertThat(findings.breakEven(findings.timings().get(1))).isCloseTo(1e-3, within(1e-12));
    assertThat(findings.advice()).contains("does not pay", "1.27 times", "1.0 milliseconds");
  }

  @Test
  void theMeasuredWaitingIsTakenOut() {
    // On four ranks a reduction is two latencies: 500 against 40, and the times meet at 1.1 ms.
    CgTimings findings = findings(4, 1e-3, CLASSICAL, mixed(10, 1.046));
    assertThat(findings.breakEven(findings.timings().get(1))).isCloseTo(2.2e-3, within(1e-12));
    assertThat(findings.advice()).contains("tie");
  }

  @Test
  void aMethodThatLostNeedsMoreThanTheMeasuredLatency() {
    // 300 latencies of 10 ms exceed classical CG's second; the loser must still make up 0.27 s.
    CgTimings findings = findings(2, 1e-2, CLASSICAL, mixed(10, 1.27));
    assertThat(findings.breakEven(findings.timings().get(1))).isCloseTo(1.1e-2, within(1e-12));
  }

  @Test
  void stepsThatWereBuiltButNotTakenStillExchange() {
    // 50 blocks are built for 4 steps and take 2: 50 reductions and 250 exchanges save nothing.
    Sample sample = new Sample(Outcome.CONVERGED, 100, 50, 400, 1e-9, 2, 0);
    Timing wasteful =
        new Timing(
            new TimedMethod(CgVariant.MIXED.label(), 4),
            List.of(sample),
            Optional.of(Exchange.EACH),
            Map.of());
    assertThat(findings(2, 0, CLASSICAL, wasteful).breakEven(wasteful)).isInfinite();
  }

  @Test
  void theAdviceDoesNotDenyAUniformRunThatWon() {
    Timing uniform =
        timing(new TimedMethod(CgVariant.UNIFORM.label(), 4), Outcome.CONVERGED, 25, 0.8);
    assertThat(findings(1, 0, CLASSICAL, uniform, mixed(4, 1.25)).advice())
        .contains("Only uniform", "s = 4 is 1.25 times as fast", "mixed at best 0.80");
    assertThat(findings(1, 0, CLASSICAL, uniform, mixed(4, 0.9)).advice())
        .startsWith("s-step pays here: mixed");
  }

  @Test
  void aRunThatFailedWinsNothing() {
    Timing failed = timing(new TimedMethod(CgVariant.MIXED.label(), 4), Outcome.STAGNATED, 5, 0.01);
    CgTimings findings = findings(1, 0, CLASSICAL, failed);
    assertThat(findings.speedup(failed)).isNaN();
    assertThat(findings.breakEven(failed)).isNaN();
    assertThat(findings.advice()).startsWith("Use classical CG");
    Timing limited = timing(TimedMethod.CLASSICAL, Outcome.ITERATION_LIMIT, 5, 0.01);
    assertThat(findings(1, 0, limited, failed).advice()).startsWith("No method");
    assertThat(findings(1, 0, limited, mixed(8, 3)).advice()).startsWith("Use mixed");
  }

  @Test
  void petscGetsTheMatrixAndTheRightHandSide(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("system");
    Petsc.write(
        new SymmetricMatrix(new int[] {0, 2, 3}, new int[] {0, 1, 0}, new double[] {4, -1, -1}),
        List.of(row -> row + 0.5),
        file);
    ByteBuffer expected = ByteBuffer.allocate(84);
    IntStream.of(1211216, 2, 2, 3, 2, 1, 0, 1, 0).forEach(expected::putInt);
    expected
        .putDouble(4)
        .putDouble(-1)
        .putDouble(-1)
        .putInt(1211214)
        .putInt(2)
        .putDouble(0.5)
        .putDouble(1.5);
    assertThat(Files.readAllBytes(file)).isEqualTo(expected.array());
  }

  private static Timing mixed(int s, double seconds) {
    return timing(new TimedMethod(CgVariant.MIXED.label(), s), Outcome.CONVERGED, 100 / s, seconds);
  }

  private static Timing timing(
      TimedMethod method, Outcome outcome, int reductions, double... seconds) {
    List<Sample> samples =
        Arrays.stream(seconds)
            .mapToObj(t -> new Sample(outcome, 100, reductions, 100, 1e-9, t, 0))
            .toList();
    return new Timing(method, samples, Optional.empty(), Map.of());
  }

  private static CgTimings findings(int ranks, double latency, Timing... timings) {
    return findings(Scheme.TWO_SEQUENCE, ranks, latency, timings);
  }

  private static CgTimings findings(Scheme scheme, int ranks, double latency, Timing... timings) {
    SolveSettings usual = SolveSettings.defaults();
    SolveSettings settings = usual.with(usual.variant(), usual.blocks().withScheme(scheme), false);
    return new CgTimings("A", 10, settings, ranks, 1, "", latency, 1e9, List.of(timings));
  }
}
