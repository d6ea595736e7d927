package sstep.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import sstep.matrix.model.Solid;

class BuiltInPreconditionersTest {
  private final Solid bar = Solid.stiffness(3, 6, 0.3, 0.25, 1);
  private final SparseMatrix a = Systems.api(bar.load());

  private SolveResult solve(SolveOptions.Builder options) {
    SolveResult result =
        Solver.solve(
            a, Systems.ones(a.n()), options.variant(SolveOptions.Variant.CLASSICAL).build());
    assertThat(result.converged()).isTrue();
    return result;
  }

  @Test
  void eachTakesFewerIterationsThanJacobi() {
    SolveResult jacobi = solve(SolveOptions.builder());
    assertThat(jacobi.preconditionerApplications()).isZero();
    assertThat(
            solve(SolveOptions.builder().preconditioner(SolveOptions.Preconditioner.IC))
                .iterations())
        .isLessThan(jacobi.iterations() / 2);
    SolveResult polynomial = solve(SolveOptions.builder().polynomial(7));
    assertThat(polynomial.iterations()).isLessThan(jacobi.iterations() / 2);
    assertThat(polynomial.matvecs()).isGreaterThan(7 * polynomial.preconditionerApplications());
    SolveResult amg = solve(SolveOptions.builder().amg(Nodes.at(3, bar.coordinates())));
    assertThat(amg.iterations()).isLessThan(jacobi.iterations() / 5);
    assertThat(amg.preconditionerApplications()).isEqualTo(amg.iterations() + 1);
  }

  @Test
  void nodesThatDoNotFitAreRefused() {
    assertThatThrownBy(() -> solve(SolveOptions.builder().amg(Nodes.ofSize(7))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("does not divide");
  }
}
