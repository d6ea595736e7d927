package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.bundled;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sstep.report.Table;

class ExperimentTest {
  private static final String KEYS =
      "run,matrix,variant,working,gram,s,basis,preconditioner,adaptive,replacement,repeat,";

  @Test
  void theColumnsAreAContract() {
    assertThat(header(bundled("fig5.1"), "history"))
        .isEqualTo(
            KEYS
                + "iteration,block,alpha,beta,gamma,gamma_bar,orthogonality,orthogonality_bound,normality,normality_bound,"
                + "column_error,column_error_bound,av_t_deviation,av_t_deviation_bound,assumptions_hold,"
                + "gamma_unit,informative,stages,rounding,summation,subnormals,equilibrate");
    assertThat(header(bundled("fig7.1"), "history"))
        .isEqualTo(
            KEYS
                + "iteration,block,a_norm_error,a_norm_error_bound,true_residual,updated_residual,gamma,gamma_bar,"
                + "alpha,beta,gamma_unit,scheme,stages,rounding,summation,subnormals,equilibrate,initial,backward_error");
    String common = KEYS + "outcome,iterations,reductions,matvecs,gamma_bar,";
    assertThat(header(bundled("fig5.1"), "summary"))
        .startsWith(common + "rows_under_assumptions,bound_violations,max_orthogonality");
    assertThat(header(bundled("fig7.1"), "summary"))
        .startsWith(common + "nonpositive_steps,min_a_norm_error,iterations_to_2_digits");
    Table.Row classical =
        summary(
            bundled("fig7.1"), "variant", "classical", "s", "1", "basis", "none", "gram", "none");
    assertThat(classical.isEmpty("gamma_bar")).isTrue();
  }

  @Test
  void workIsCountedWithoutTheMeasuring() {
    Results lanczos =
        run(
            "method: lanczos",
            "matrix: strakos",
            "classical: true",
            "iterations: 20",
            "measure: [tight-bounds]");
    assertThat(column(rows(lanczos, "summary"), "reductions")).containsExactly(40, 4, 4);
    assertThat(column(rows(lanczos, "summary"), "matvecs")).containsExactly(20, 36, 36);
    Results cg =
        run(
            "method: cg",
            "matrix: strakos",
            "precision: mixed",
            "iterations: 20",
            "replacement: [false, true]");
    assertThat(column(rows(cg, "summary"), "reductions")).containsExactly(41, 4, 4);
    assertThat(column(rows(cg, "summary"), "matvecs")).containsExactly(20, 36, 40);
  }

  /** On a well-conditioned matrix every variant is the same method. */
  @Test
  void everyBasisAndSettingFollowsClassicalCg() {
    Results results =
        run(
            "method: cg",
            "matrix: 'poisson2d:grid=12'",
            "rhs: random",
            "s: 3",
            "iterations: 14",
            "interval: ritz",
            "basis: [monomial, chebyshev, newton, scaled-monomial, scaled-chebyshev, scaled-newton]",
            "preconditioner: [none, jacobi]",
            "adaptive: [false, true]",
            "replacement: [false, true]");
    double[] classical = column(rows(results, "history", "run", "1"), "a_norm_error");
    for (Table.Row row : rows(results, "history")) {
      assertThat(row.number("a_norm_error"))
          .isCloseTo(classical[(int) row.number("iteration")], withinPercentage(1e-7));
      assertThat(row.number("a_norm_error")).isLessThan(row.number("a_norm_error_bound"));
      assertThat(row.number("updated_residual"))
          .isCloseTo(row.number("true_residual"), withinPercentage(1e-7));
    }
  }

  @Test
  void jacobiSolvesADiagonalSystemInOneStep() {
    Results results =
        run("method: cg", "matrix: strakos", "preconditioner: jacobi", "tolerance: 1e-13");
    assertThat(column(rows(results, "summary"), "iterations")).containsOnly(1);
  }

  @Test
  void scalingColumnsByPowersOfTwoChangesGammaAndNoBitOfTheErrors() {
    Results results =
        run(
            "method: lanczos",
            "matrix: strakos",
            "precision: mixed",
            "basis: [monomial, {name: by128, g: 128}]");
    List<Table.Row> plain = rows(results, "history", "basis", "monomial");
    List<Table.Row> scaled = rows(results, "history", "basis", "by128");
    assertThat(column(scaled, "normality")).hasSize(100).isEqualTo(column(plain, "normality"));
    assertThat(scaled.get(0).number("gamma")).isCloseTo(6.3e5, withinPercentage(1));
  }

  @Test
  void narrowRunsStoreOnlyNumbersOfTheirFormat() {
    Results results =
        run(
            "method: lanczos",
            "matrix: 'poisson2d:grid=9'",
            "start: random",
            "s: 3",
            "classical: true",
            "iterations: 30",
            "precision: [fp32/fp32, fp32/fp64]");
    assertThat(rows(results, "history"))
        .hasSize(90)
        .allMatch(row -> row.number("alpha") == (float) row.number("alpha"));
    assertThat(rows(results, "summary"))
        .allMatch(row -> row.number("max_normality") > 1e-8 && row.number("bound_violations") == 0);
  }

  @Test
  void repeatsDifferByRoundingAndReportTheirSpread() {
    Results results = run("method: lanczos", "matrix: strakos", "precision: mixed", "repeats: 5");
    double[] worst = column(rows(results, "summary"), "max_normality");
    assertThat(worst).doesNotHaveDuplicates();
    assertThat(worst[0])
        .isEqualTo(summary(bundled("fig5.1"), "variant", "mixed").number("max_normality"));
    Arrays.sort(worst);
    Table.Row last = summary(results, "repeat", "4");
    assertThat(
            List.of(
                last.number("max_normality_low"),
                last.number("max_normality_median"),
                last.number("max_normality_high")))
        .containsExactly(worst[0], worst[2], worst[4]);
    assertThat(rows(results, "history", "iteration", "1"))
        .allMatch(row -> Math.abs(row.number("alpha") - 2.804517625232) < 1e-11);
  }

  @Test
  void tightBoundsLieBetweenTheErrorsAndTheTheorem() {
    for (Table.Row row : rows(bundled("fig5.1", "measure", "tight-bounds"), "history")) {
      assertThat(row.number("normality_tight"))
          .isBetween(row.number("normality"), row.number("normality_bound"));
    }
  }

  /** Both grow more slowly than the theorem allows, but the uniform error twice as fast. */
  @Test
  void theFittedSlopeIsNearTwoForUniformAndOneForMixed() {
    Results results =
        run(
            "method: lanczos",
            "matrix: nos4",
            "s: 2..12",
            "basis: scaled-monomial",
            "iterations: 60");
    assertThat(column(rows(results, "fits", "quantity", "normality"), "slope"))
        .containsExactly(new double[] {1.8, 0.9}, within(0.2));
  }

  @Test
  void aRunThatBrokeDownIsNoPointOfAFit() {
    Results results =
        run(
            "method: lanczos",
            "matrix: poisson2d:grid=16",
            "start: random",
            "s: 1..8",
            "basis: scaled-monomial",
            "precision: fp32/fp32",
            "iterations: 40");
    assertThat(rows(results, "summary", "outcome", "breakdown"))
        .anyMatch(row -> row.number("max_column_error") < 1e-2);
    assertThat(column(rows(results, "fits", "quantity", "column_error"), "points"))
        .containsExactly(rows(results, "summary", "outcome", "completed").size());
  }

  @Test
  void aLargeMatrixIsMeasuredWithEstimates() {
    Results lanczos =
        run(
            "method: lanczos",
            "matrix: 'poisson2d:grid=50'",
            "basis: chebyshev",
            "iterations: 20",
            "measure: ritz");
    assertThat(lanczos.matrices().get(0).constants()).containsEntry("estimated", true);
    assertThat(rows(lanczos, "summary"))
        .allMatch(
            row ->
                row.number("rows_under_assumptions") == 20 && row.number("bound_violations") == 0);
    assertThat(rows(lanczos, "ritz")).isNotEmpty().allMatch(row -> row.isEmpty("distance"));
    Results cg =
        run("method: cg", "matrix: 'poisson2d:grid=50'", "basis: chebyshev", "tolerance: 1e-10");
    // The error is within a factor √κ = cot(π/102) of the residual, either way.
    double root = 1 / Math.tan(Math.PI / 102);
    for (Table.Row row : rows(cg, "history")) {
      assertThat(row.number("a_norm_error") / row.number("true_residual"))
          .isBetween(1 / root, root);
    }
    assertThat(rows(cg, "summary")).allMatch(row -> row.text("outcome").equals("converged"));
  }

  private static String header(Results results, String table) {
    return String.join(",", results.tables().get(table).columns());
  }
}
