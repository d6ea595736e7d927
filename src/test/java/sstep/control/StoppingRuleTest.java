package sstep.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.control.Residual.Norms;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Space;
import sstep.krylov.cg.CgMethod;
import sstep.krylov.cg.CgWorkspace;
import sstep.precision.Precision;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;

/** The rule that asks for a check, and the decision after one, on numbers alone. */
class StoppingRuleTest {
  private static final Goal GOAL = new Goal(1e-6, 0, OptionalInt.empty());

  @Test
  void aCheckIsDueAtTheTargetAndNotAgainBeforeAStep() {
    CgWorkspace work = workspace(Preconditioners.NONE);
    StoppingRule rule = rule(work);
    assertThat(rule.extraDots()).isEmpty();
    rule.measured(100, new double[0]);
    rule.stepped(1, 0.5, 1.1e-10);
    assertThat(rule.isDue()).isFalse();
    rule.stepped(1, 0.5, 0.9e-10);
    assertThat(rule.isDue()).isTrue();
    rule.failed(found(1, 1, 1));
    assertThat(rule.isDue()).isFalse();
    rule.stepped(1, 0.5, 0.8e-10);
    assertThat(rule.isDue()).isTrue();
    assertThat(work.space().reductions() + work.space().matvecs()).isZero();
  }

  @Test
  void underAScalingTheUsersNormIsCarriedThroughABlock() {
    StoppingRule rule = rule(workspace(Preconditioners.JACOBI));
    rule.measured(4, new double[] {100});
    rule.stepped(1, 0.25, 1);
    assertThat(rule.relative()).isEqualTo(0.5);
    rule.stepped(1, -1, -1);
    assertThat(rule.relative()).isEqualTo(0.5);
  }

  @Test
  void theRowScaledNormIsFollowedOnlyOnceItHasLagged() {
    UpdatedResidual updated = new UpdatedResidual(workspace(Preconditioners.JACOBI));
    updated.measured(1, new double[] {1});
    updated.follow(found(1e-3, 1e-4, 0));
    assertThat(updated.dots()).hasSize(1);
    updated.follow(found(1e-9, 0.3, 0));
    assertThat(updated.dots()).hasSize(2);
    updated.measured(1, new double[] {1e-20, 1e-4});
    assertThat(updated.norm()).isCloseTo(1e-2, within(1e-14));
    assertThat(updated.plainNorm()).isCloseTo(1e-10, within(1e-22));
  }

  @Test
  void aStepThatCouldMakeXANullVectorAsksForACheck() {
    StoppingRule rule = rule(workspace(Preconditioners.JACOBI));
    rule.measured(1, new double[] {1});
    rule.stepped(1e15, 0, 1);
    assertThat(rule.isDue()).isFalse();
    rule.stepped(1e17, 0, 1);
    assertThat(rule.isDue()).isTrue();
  }

  @Test
  void bothNormsMustMeetTheTarget() {
    StoppingRule rule = rule(workspace(Preconditioners.JACOBI));
    assertThat(rule.isMet(found(9e-7, 9e-7, 0))).isTrue();
    assertThat(rule.isMet(found(1e-6, 1e-9, 0))).isFalse();
    assertThat(rule.isMet(found(1e-9, 2e-6, 0))).isFalse();
    assertThat(rule.isMetButForRounding(found(1e-9, 2e-6, 0))).isTrue();
    assertThat(rule.isMetButForRounding(found(1e-9, 2e-3, 0))).isFalse();
    assertThat(rule.isMet(found(Double.NaN, 0, 0))).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 3", "1.5e-6, 12"})
  void restartsEndOnceTheyNoLongerHalveTheResidual(double norm, int futile) {
    StoppingRule rule = rule(workspace(Preconditioners.NONE));
    rule.measured(1, new double[0]);
    rule.measured(0, new double[0]);
    assertThat(rule.failed(found(1e-2, 1e-2, 1e-9))).isFalse();
    for (int restart = 0; restart <= futile; restart++) {
      assertThat(rule.hasStagnated()).isFalse();
      assertThat(rule.failed(found(norm, norm, norm))).isTrue();
    }
    assertThat(rule.hasStagnated()).isTrue();
  }

  private static StoppingRule rule(CgWorkspace work) {
    return new StoppingRule(work, CgMethod.Stepwise.CLASSICAL, GOAL);
  }

  private static Residual found(double plain, double rowScaled, double gap) {
    return new Residual(new Norms(plain, 1, gap), new Norms(rowScaled, 1, gap), 1e-6, 1, 1);
  }

  private static CgWorkspace workspace(Preconditioner m) {
    Space space =
        new ReferenceSpace(DenseMatrices.secondDifference(5, 2), Precision.MIXED, m.scaling());
    return CgWorkspace.of(space, m, Notices.IGNORED);
  }
}
