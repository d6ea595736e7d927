package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.attempt;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sstep.analysis.ExactCg;
import sstep.analysis.ExactLanczos;
import sstep.matrix.SymmetricMatrix;
import sstep.report.Table;
import sstep.testing.DecimalCg;
import sstep.testing.DenseMatrices;

/** The exact baseline, precision by stage, the two replacements, and what a run's error did. */
class BaselinesTest {
  @Test
  void exactCgAgreesWithDecimalArithmetic() {
    int n = 100;
    double[][] entries = new double[n][n];
    for (int i = 0; i < n; i++) {
      entries[i][i] = 1e-3 + i / 99.0 * (1e2 - 1e-3) * StrictMath.pow(0.65, n - 1 - i);
    }
    SymmetricMatrix a = DenseMatrices.sparse(entries);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    int steps = 36;
    DecimalCg truth = new DecimalCg(a, ones, ones, steps, 400);
    ExactCg exact = ExactCg.of(a, ones, steps, 1e-3);
    for (int i = 1; i <= steps; i++) {
      assertThat(exact.steps().get(i - 1).alpha()).isEqualTo(truth.alpha.get(i - 1));
      assertThat(exact.steps().get(i - 1).beta()).isEqualTo(truth.beta.get(i - 1));
      assertThat(exact.errors()[i]).isCloseTo(truth.error(a, ones, i), withinPercentage(1e-10));
    }
  }

  @Test
  void exactCgTakesThirtyStepsOnTheProblemOfFigure71() {
    Results results =
        run("method: cg", "matrix: strakos", "s: 2", "baselines: exact", "iterations: 31");
    assertThat(summary(results, "variant", "exact").number("iterations_to_4_digits")).isEqualTo(30);
  }

  /** The second difference takes e₁ to e₂, and so on; a symmetric start spans half the space. */
  @Test
  void exactLanczosHasClosedFormsAndFindsAnInvariantSubspace() {
    SymmetricMatrix a = DenseMatrices.secondDifference(20, 2);
    double[] start = new double[20];
    start[0] = 3;
    ExactLanczos.Result whole = ExactLanczos.of(a, start, 19);
    assertThat(whole.alpha()).hasSize(19).containsOnly(2.0);
    assertThat(whole.beta()).containsOnly(1.0);
    Arrays.fill(start, 0.1);
    assertThat(ExactLanczos.of(a, start, 19).beta()).hasSize(10).last().isEqualTo(0.0);
  }

  /** Without it, these eigenvalues cost hundreds of bits. CG's α and β give T. */
  @Test
  void exactLanczosAgreesWithDecimalArithmeticWhereItReorthogonalises() {
    int n = 24;
    double[][] entries = new double[n][n];
    for (int i = 0; i < n; i++) {
      entries[i][i] = Math.scalb(1.0, -2 * i);
    }
    SymmetricMatrix a = DenseMatrices.sparse(entries);
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    DecimalCg truth = new DecimalCg(a, ones, ones, n - 1, 800);
    ExactLanczos.Result exact = ExactLanczos.of(a, ones, 2 * n);
    assertThat(exact.beta()).hasSize(n).last().isEqualTo(0.0);
    for (int i = 0; i < n - 1; i++) {
      double beta = Math.sqrt(truth.beta.get(i)) / truth.alpha.get(i);
      assertThat(exact.beta().get(i)).isCloseTo(beta, withinPercentage(1e-13));
    }
  }

  @Test
  void exactLanczosLosesNoOrthogonality() {
    Results results =
        run(
            "method: lanczos",
            "matrix: strakos:n=30",
            "s: 2",
            "iterations: 29",
            "baselines: [classical, exact]",
            "measure: global-orthogonality");
    String loss = "max_global_orthogonality";
    assertThat(summary(results, "variant", "exact").number(loss)).isLessThan(1e-15);
    assertThat(summary(results, "variant", "classical").number(loss)).isGreaterThan(1e-2);
  }

  @Test
  void aLargeMatrixIsRefusedAnExactRun() {
    assertThat(attempt("method: cg", "matrix: poisson2d:grid=100", "baselines: exact").refused())
        .singleElement()
        .asString()
        .contains("past the limit of the exact baseline");
  }

  /** Only r, which the run never reads back from x, tells the stages from the working format. */
  @Test
  void stagesThatAreAllNarrowTakeTheStepsOfThatWorkingFormat() {
    Results results =
        grid(
            "iterations: 12",
            "precision: [fp32/fp64, {basis: fp32, coordinates: fp32, recovery: fp32}]");
    assertThat(column(rows(results, "history", "working", "fp64"), "alpha"))
        .hasSize(13)
        .containsExactly(column(rows(results, "history", "working", "fp32"), "alpha"));
  }

  @Test
  void replacementMakesUpForANarrowBasisOrCoordinatesButNotForANarrowRecovery() {
    Results results =
        grid(
            "iterations: 200",
            "replacement: [false, true]",
            "precision: [mixed+basis=fp32, mixed+coordinates=fp32, mixed+recovery=fp32]");
    for (Table.Row row : rows(results, "summary")) {
      boolean cured = row.text("replacement").equals("true") && !row.text("stages").contains("rec");
      assertThat(row.number("min_a_norm_error")).isBetween(cured ? 0 : 1e-9, cured ? 1e-13 : 1e-4);
    }
  }

  @Test
  void theBoundsTakeEpsilonFromTheNarrowestStage() {
    Results results =
        run(
            "method: lanczos",
            "matrix: poisson2d:grid=10",
            "start: random",
            "s: 2",
            "iterations: 10",
            "precision: [mixed+basis=fp32, mixed+coordinates=fp32, mixed+recovery=fp32]");
    for (Table.Row row : rows(results, "summary")) {
      assertThat(row.number("max_column_error")).isGreaterThan(1e-9);
      assertThat(row.number("bound_violations")).isZero();
    }
  }

  @Test
  void carsonAndDemmelGainAccuracyWithFewReplacements() {
    Results results =
        run(
            "method: cg",
            "matrix: poisson2d:grid=12",
            "rhs: random",
            "s: 10",
            "precision: mixed",
            "replacement: [false, true, carson-demmel]",
            "iterations: 500");
    Table.Row plain = summary(results, "variant", "mixed", "replacement", "false");
    Table.Row few = summary(results, "replacement", "carson-demmel");
    Table.Row every = summary(results, "replacement", "true");
    assertThat(few.number("min_a_norm_error")).isLessThan(plain.number("min_a_norm_error") / 100);
    assertThat(few.number("replacements")).isBetween(1.0, 20.0);
    assertThat(every.number("replacements"))
        .isCloseTo(every.number("iterations") / 10, within(1.0));
    assertThat(plain.number("replacements")).isZero();
  }

  @Test
  void theBehaviourSaysWhatTheOutcomeDoesNot() {
    Results results = run("method: cg", "matrix: strakos", "s: [6, 10]");
    Table.Row classical = summary(results, "variant", "classical");
    assertThat(List.of(classical.text("outcome"), classical.text("behaviour")))
        .containsExactly("stagnated", "full-accuracy");
    Table.Row lost = summary(results, "variant", "uniform", "s", "10");
    assertThat(List.of(lost.text("outcome"), lost.text("behaviour")))
        .containsExactly("completed", "diverged");
    assertThat(summary(results, "variant", "mixed", "s", "6").text("behaviour"))
        .isEqualTo("levelled-off");
    assertThat(rows(grid("iterations: 12"), "summary", "behaviour", "still-falling")).hasSize(2);
  }

  @Test
  void aMissedToleranceIsNotFullAccuracy() {
    String keys = "precision: mixed\niterations: 300";
    assertThat(summary(grid(keys)).text("behaviour")).isEqualTo("full-accuracy");
    assertThat(summary(grid(keys, "tolerance: 1e-18")).text("behaviour")).isEqualTo("levelled-off");
  }

  @Test
  void theWorkingFormatIsNoLimitToAnExactRunOrAWiderX() {
    Results results =
        run(
            "method: cg\nmatrix: mesh2d:grid=9\nrhs: random\ns: 4\nbasis: scaled-chebyshev",
            "precision: fp32/fp64+recovery=fp64\npreconditioner: jacobi",
            "baselines: exact\niterations: 30");
    assertThat(rows(results, "summary"))
        .extracting(row -> row.text("variant") + " " + row.text("behaviour"))
        .containsExactly("classical full-accuracy", "exact still-falling", "mixed still-falling");
  }

  /** A and b are the same in every format. */
  private static Results grid(String... lines) {
    return run(
        "method: cg\nmatrix: poisson2d:grid=12\nrhs: ones\ns: 3\nclassical: false",
        "basis: scaled-chebyshev\ninterval: [0, 8]",
        String.join("\n", lines));
  }
}
