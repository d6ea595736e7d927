package sstep.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.control.Refinement.Decision;
import sstep.control.Residual.Norms;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Space;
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
    ResidualEstimate rule = new ResidualEstimate(work, GOAL);
    assertThat(rule.extraDots()).isEmpty();
    rule.measured(100, new double[0]);
    rule.stepped(1, 0.5, 1.1e-10);
    assertThat(rule.isDue()).isFalse();
    rule.stepped(1, 0.5, 0.9e-10);
    assertThat(rule.isDue()).isTrue();
    rule.checked(1);
    assertThat(rule.isDue()).isFalse();
    rule.stepped(1, 0.5, 0.8e-10);
    assertThat(rule.isDue()).isTrue();
    assertThat(work.space().reductions() + work.space().matvecs()).isZero();
  }

  @Test
  void underAScalingTheUsersNormIsCarriedThroughABlock() {
    ResidualEstimate rule = new ResidualEstimate(workspace(Preconditioners.JACOBI), GOAL);
    rule.measured(4, new double[] {100});
    rule.stepped(1, 0.25, 1);
    assertThat(rule.relative()).isEqualTo(0.5);
    rule.stepped(1, -1, -1);
    assertThat(rule.relative()).isEqualTo(0.5);
  }

  @Test
  void theRowScaledNormIsFollowedOnlyOnceItHasLagged() {
    ResidualEstimate rule = new ResidualEstimate(workspace(Preconditioners.JACOBI), GOAL);
    rule.measured(1, new double[] {1});
    rule.follow(found(1e-3, 1e-4, 0));
    assertThat(rule.extraDots()).hasSize(1);
    rule.follow(found(1e-9, 0.3, 0));
    assertThat(rule.extraDots()).hasSize(2);
    rule.measured(1, new double[] {1e-20, 1e-4});
    assertThat(rule.isDue()).isFalse();
    assertThat(rule.relative()).isCloseTo(1e-10, within(1e-22));
    rule.measured(1, new double[] {1e-20, 1e-14});
    assertThat(rule.isDue()).isTrue();
  }

  @Test
  void aDirectionWithoutCurvatureAsksForACheck() {
    ResidualEstimate rule = new ResidualEstimate(workspace(Preconditioners.JACOBI), GOAL);
    rule.measured(1, new double[] {1});
    rule.stepped(1e15, 0, 1);
    assertThat(rule.isDue()).isFalse();
    rule.stepped(1e17, 0, 1);
    assertThat(rule.isDue()).isTrue();
  }

  @Test
  void bothNormsMustMeetTheTarget() {
    assertThat(found(9e-7, 9e-7, 0).isMet()).isTrue();
    assertThat(found(1e-6, 1e-9, 0).isMet()).isFalse();
    assertThat(found(1e-9, 2e-6, 0).isMet()).isFalse();
    assertThat(found(1e-9, 2e-6, 0).isMetButForRounding()).isTrue();
    assertThat(found(1e-9, 2e-3, 0).isMetButForRounding()).isFalse();
    assertThat(found(Double.NaN, 0, 0).isMet()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 3", "1.5e-6, 12"})
  void restartsEndOnceTheyNoLongerHalveTheResidual(double norm, int futile) {
    Refinement refinement = new Refinement();
    assertThat(refinement.decide(found(1e-2, 1e-2, 1e-9), 1e-6, 1e-2)).isEqualTo(Decision.GO_ON);
    for (int restart = 0; restart < futile; restart++) {
      assertThat(refinement.decide(found(norm, norm, norm), 1e-6, norm))
          .isEqualTo(Decision.RESTART);
    }
    assertThat(refinement.decide(found(norm, norm, norm), 1e-6, norm)).isEqualTo(Decision.GIVE_UP);
  }

  private static Residual found(double plain, double rowScaled, double gap) {
    return new Residual(new Norms(plain, 1, gap), new Norms(rowScaled, 1, gap), 1e-6);
  }

  private static CgWorkspace workspace(Preconditioner m) {
    Space space =
        new ReferenceSpace(DenseMatrices.secondDifference(5, 2), Precision.MIXED, m.scaling());
    return CgWorkspace.of(space, m, Notices.IGNORED);
  }
}
