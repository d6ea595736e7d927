package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import sstep.krylov.Outcome;
import sstep.krylov.cg.Safeguards;
import sstep.solver.HardSystem.Kind;
import sstep.solver.engine.Answer;

/** Each safeguard has systems that converge with it, and without it fail or take more products. */
class SafeguardsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** With the constant at {@code off}, these systems fail or take a tenth more products. */
  record Evidence(String constant, double off, Kind kind, List<Integer> seeds) {}

  static Stream<Evidence> evidence() {
    return Stream.of(
        new Evidence("futileRestarts", 1, Kind.UNITS, List.of(82)),
        new Evidence("nearMisses", 3, Kind.TIGHT, List.of(3)),
        new Evidence("reductionBetweenChecks", 0, Kind.WILD_GUESS, List.of(19, 21, 72)),
        new Evidence("stepsPerRow", NEVER, Kind.WILD_GUESS, List.of(177)),
        new Evidence("plainStepsPerRow", NEVER, Kind.WILD_GUESS, List.of(150, 280)),
        new Evidence("rowScaledAllowance", 1, Kind.UNITS, List.of(7, 9, 14)),
        new Evidence("widestUnscaled", NEVER, Kind.BOUNDARY, List.of(4, 15, 24)),
        new Evidence("pipelineDrift", NEVER, Kind.BEAM, List.of(7, 8)),
        new Evidence("residualError", NEVER, Kind.BOUNDARY, List.of(24, 47, 90)),
        new Evidence("leastAlignment", -NEVER, Kind.BOUNDARY, List.of(71, 118, 325)),
        new Evidence("columnPower", -NEVER, Kind.BEAM, List.of(5, 10, 59)),
        new Evidence("stepPower", -NEVER, Kind.SPECTRUM, List.of(165, 228, 263)),
        new Evidence("stricterPower", 0, Kind.SPECTRUM, List.of(59, 78, 244)),
        new Evidence("shareOfGoal", 0, Kind.SPECTRUM, List.of(74, 86, 112)),
        new Evidence("fastReduction", 1e-9, Kind.SPECTRUM, List.of(37, 60, 112)));
  }

  @ParameterizedTest
  @MethodSource("evidence")
  void isNeeded(Evidence evidence) throws ReflectiveOperationException {
    Safeguards others = without(evidence.constant(), evidence.off());
    double with = 0;
    double without = 0;
    for (int seed : evidence.seeds()) {
      HardSystem system = HardSystem.of(evidence.kind(), seed);
      with += cost(system.solve(Safeguards.DEFAULT));
      without += cost(system.solve(others));
    }
    assertThat(with).isFinite();
    assertThat(without).isGreaterThan(1.1 * with);
  }

  @Test
  void noneLacksItsEvidence() {
    assertThat(evidence().map(Evidence::constant))
        .containsExactlyElementsOf(
            Stream.of(Safeguards.class.getRecordComponents())
                .map(RecordComponent::getName)
                .toList());
  }

  static double cost(Answer answer) {
    return answer.outcome() == Outcome.CONVERGED ? (double) answer.matvecs() : NEVER;
  }

  static Safeguards without(String constant, double off) throws ReflectiveOperationException {
    RecordComponent[] all = Safeguards.class.getRecordComponents();
    Object[] values = new Object[all.length];
    for (int k = 0; k < all.length; k++) {
      values[k] =
          all[k].getName().equals(constant) ? off : all[k].getAccessor().invoke(Safeguards.DEFAULT);
    }
    Class<?>[] types = Arrays.stream(all).map(RecordComponent::getType).toArray(Class<?>[]::new);
    return Safeguards.class.getConstructor(types).newInstance(values);
  }
}
