package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.attempt;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.analysis.ClusterRadius;
import sstep.analysis.LanczosRelation;
import sstep.analysis.WideSpectrum;
import sstep.matrix.SymmetricMatrix;
import sstep.report.Table;
import sstep.support.InputException;
import sstep.support.Progress;
import sstep.testing.DenseMatrices;
import sstep.testing.Exported;
import sstep.testing.Exported.Eigen;

/** Greenbaum's radius, checked from its certificate. */
class ClusterRadiusTest {
  /** What two fp64 eigensolvers of these sizes may be off by, over σ. */
  private static final double FP64_EIGENVALUES = 1e-14;

  private static final String SMALL = "matrix: 'strakos:n=30,lambda-min=1,rho=0.85'";

  @ParameterizedTest
  @ValueSource(strings = {"method: lanczos\nstart: random", "method: cg"})
  void theExportedExtensionHasARadiusBetweenTheBounds(String method) {
    Results results =
        run(
            method,
            "matrix: [nos4, 'poisson2d:grid=7']",
            "s: [4, 7]",
            "basis: scaled-monomial",
            "iterations: 60",
            "measure: greenbaum",
            "export: true");
    for (Table.Row row : rows(results, "summary")) {
      Exported file = Exported.of(results, row);
      double[] alpha = file.vector("extended_alpha");
      double[] beta = file.vector("extended_beta");
      Eigen spectrum = Eigen.of(file.matrix("A"));
      double radius =
          Arrays.stream(Eigen.of(Exported.tridiagonal(alpha, beta, alpha.length)).values())
                  .map(spectrum::distance)
                  .max()
                  .orElseThrow()
              / spectrum.norm();
      assertThat(radius).isCloseTo(row.number("radius_at_most"), within(FP64_EIGENVALUES));
      assertThat(row.number("radius_at_least")).isBetween(0.0, row.number("radius_at_most"));
      if (method.contains("lanczos")) {
        int steps = (int) row.number("radius_steps");
        assertThat(alpha).startsWith(file.vector("alpha"));
        assertThat(beta).startsWith(Arrays.copyOf(file.vector("beta"), steps - 1));
      }
    }
    // The bracket is narrow enough to tell the two precisions apart.
    Table.Row uniform = summary(results, "matrix", "nos4", "variant", "uniform", "s", "7");
    Table.Row mixed = summary(results, "matrix", "nos4", "variant", "mixed", "s", "7");
    assertThat(mixed.number("radius_at_most")).isLessThan(1e-3 * uniform.number("radius_at_least"));
  }

  /** Exact CG on the extension, with b = e₁, has the residual norm β_{j+1}|e_jᵀT_j⁻¹e₁|. */
  @Test
  void cgOnTheExtensionRepeatsTheRun() {
    Results results =
        run("method: cg", SMALL, "s: 3", "iterations: 40", "measure: greenbaum", "export: true");
    for (String variant : List.of("classical", "mixed")) {
      Exported file = Exported.of(results, summary(results, "variant", variant));
      double[] residual = column(rows(results, "history", "variant", variant), "updated_residual");
      double[] beta = file.vector("extended_beta");
      for (int j = 1; j < 30; j++) {
        SimpleMatrix inverse =
            Exported.tridiagonal(file.vector("extended_alpha"), beta, j).invert();
        assertThat(beta[j - 1] * Math.abs(inverse.get(j - 1, 0)))
            .isCloseTo(residual[j], withinPercentage(1e-4));
      }
      assertThat(summary(results, "variant", variant).number("radius_at_most")).isLessThan(1e-12);
    }
  }

  /** A has the eigenvalues −10, 0 and 10. Each T forces a radius by one of the three arguments. */
  @Test
  void theLowerBoundKnowsThreeArguments() {
    assertThat(atLeast(new double[] {11}, new double[] {50})).isCloseTo(0.1, within(1e-15));
    // T₂ has the eigenvalues 3 and 5, in one gap.
    assertThat(atLeast(new double[] {4, 4}, new double[] {1, 50})).isCloseTo(0.3, within(1e-15));
    // T₁ has 4 with δ = 0.5; T₂ has one value in each gap.
    assertThat(atLeast(new double[] {4, -4}, new double[] {0.5, 50}))
        .isCloseTo(0.35, within(1e-15));
    // β_{J+1} is no part of T_J, so its δ forces nothing.
    assertThat(atLeast(new double[] {4}, new double[] {0.5})).isZero();
  }

  @Test
  void cgsTEndsBeforeANegativeBeta() {
    Results results =
        run(
            "method: cg",
            "matrix: strakos",
            "s: 10",
            "precision: uniform",
            "classical: false",
            "iterations: 60",
            "measure: [ritz, greenbaum]");
    double firstNegative =
        rows(results, "history").stream()
            .filter(row -> row.number("beta") < 0)
            .findFirst()
            .orElseThrow()
            .number("iteration");
    assertThat(summary(results).number("radius_steps")).isEqualTo(firstNegative - 1);
    assertThat(rows(results, "ritz")).allMatch(row -> row.number("iteration") < firstNegative);
  }

  @Test
  void theSlopesAreFittedForBothMethods() {
    for (String method : List.of("lanczos", "cg")) {
      Results results =
          run(
              "method: " + method,
              "matrix: nos4",
              "s: 4..8",
              "basis: scaled-monomial",
              "iterations: 50",
              "measure: greenbaum");
      for (Table.Row fit : rows(results, "fits", "quantity", "radius_at_most")) {
        List<Table.Row> runs = rows(results, "summary", "variant", fit.text("variant"));
        SimpleMatrix x = new SimpleMatrix(5, 2);
        SimpleMatrix y = new SimpleMatrix(5, 1);
        for (int i = 0; i < 5; i++) {
          x.setRow(i, 0, 1, Math.log10(runs.get(i).number("gamma_bar")));
          y.set(i, Math.log10(runs.get(i).number("radius_at_most")));
        }
        SimpleMatrix line = x.solve(y);
        double error =
            y.minus(x.mult(line)).normF() * Math.sqrt(x.transpose().mult(x).invert().get(1, 1) / 3);
        assertThat(fit.number("slope"))
            .isCloseTo(line.get(1), within(1e-9))
            .isCloseTo(fit.text("variant").equals("uniform") ? 2 : 1, within(0.4));
        assertThat(fit.number("slope_error")).isCloseTo(error, within(1e-9));
      }
      assertThat(rows(results, "fits", "quantity", "radius_at_least")).hasSize(2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"paige", "greenbaum"})
  void tooLargeARunIsRefusedBeforeItStarts(String measure) {
    String lanczos = "method: lanczos\nmeasure: " + measure;
    Results results = attempt(lanczos, "matrix: 'poisson3d:grid=1000'");
    assertThat(results.refused()).singleElement().asString().contains("limit of 2000", measure);
    assertThatThrownBy(() -> attempt(lanczos, SMALL, "iterations: 2001"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("past the limit");
  }

  private static double atLeast(double[] alpha, double[] beta) {
    SymmetricMatrix a = DenseMatrices.sparse(new double[][] {{-10, 0, 0}, {0, 0, 0}, {0, 0, 10}});
    return ClusterRadius.of(
            new LanczosRelation(a, 10, alpha, beta, List.of()), WideSpectrum.of(a, Progress.SILENT))
        .orElseThrow()
        .atLeast();
  }
}
