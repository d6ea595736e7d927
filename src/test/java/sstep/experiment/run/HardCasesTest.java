package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.MatrixFiles;
import sstep.io.VectorFiles;
import sstep.matrix.MatrixSource;
import sstep.matrix.Poisson;
import sstep.report.Table;
import sstep.testing.DenseMatrices;
import sstep.testing.Experiments;

/** Every way in which a run can end gets the right name, and keeps its rows. */
class HardCasesTest {
  private static final String ALL_BASES =
      "basis: [monomial, chebyshev, newton, scaled-monomial, scaled-chebyshev, scaled-newton]";
  private static final String LANCZOS = "method: lanczos\nclassical: true";
  private static final String CG = "method: cg";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {1, 30})
  void aMultipleOfTheIdentityEndsAfterOneStep(int n) {
    double[][] rows = new double[n][n];
    for (int i = 0; i < n; i++) {
      rows[i][i] = 1;
    }
    String matrix = saved(DenseMatrices.sparse(rows));
    Results lanczos =
        run(
            LANCZOS,
            matrix,
            ALL_BASES,
            "measure: [tight-bounds, recurrence, ritz, global-orthogonality]");
    assertThat(outcomes(lanczos)).containsOnly("invariant-subspace");
    assertThat(column(rows(lanczos, "summary"), "iterations")).containsOnly(1);
    assertThat(rows(lanczos, "ritz")).isNotEmpty().allMatch(row -> row.number("distance") < 1e-15);
    Results cg = run(CG, matrix, ALL_BASES, "adaptive: [false, true]");
    assertThat(outcomes(cg)).containsOnly("stagnated");
    assertThat(rows(cg, "summary")).allMatch(row -> row.number("min_a_norm_error") < 1e-15);
    assertThat(outcomes(run(CG, matrix, ALL_BASES, "tolerance: 1e-12"))).containsOnly("converged");
  }

  @Test
  void aBreakdownDoesNotAdviseTheBasisInUse() {
    Results results =
        run(
            "method: lanczos",
            "matrix: strakos",
            "s: 16",
            "precision: uniform",
            "basis: [scaled-monomial, scaled-chebyshev]");
    assertThat(summary(results, "basis", "scaled-monomial").text("note")).contains("chebyshev");
    assertThat(summary(results, "basis", "scaled-chebyshev").text("note"))
        .contains("a smaller s or a wider Gram format");
  }

  @Test
  void fewerRowsThanColumnsOfTheBasis() {
    String matrix = saved(DenseMatrices.secondDifference(4, 2));
    Results lanczos = run(LANCZOS, matrix, "start: random");
    assertThat(summary(lanczos, "variant", "mixed").text("outcome"))
        .isEqualTo("invariant-subspace");
    assertThat(summary(lanczos, "variant", "mixed").number("iterations")).isEqualTo(4);
    assertThat(summary(lanczos, "variant", "mixed").number("gamma_bar")).isInfinite();
    assertThat(outcomes(run(CG, matrix, ALL_BASES, "tolerance: 1e-9"))).containsOnly("converged");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, -3})
  void aSingularOrIndefiniteMatrixSuitsOnlyLanczos(double ends) {
    String matrix = saved(DenseMatrices.secondDifference(60, ends));
    assertThat(outcomes(run(LANCZOS, matrix, "start: random", "iterations: 20")))
        .containsOnly("completed");
    Results cg = run(CG, matrix, "preconditioner: [none, jacobi]");
    assertThat(outcomes(cg)).containsOnly("not-positive-definite");
    assertThat(rows(cg, "history")).isNotEmpty().allMatch(row -> row.isEmpty("a_norm_error"));
  }

  @Test
  void zeroIsARightHandSideButNoStartVector() {
    Path zero = folder.resolve("zero.mtx");
    VectorFiles.write(new double[100], zero);
    Results cg = run(CG, "matrix: strakos", "rhs: '" + zero + "'");
    assertThat(outcomes(cg)).containsOnly("converged");
    assertThat(column(rows(cg, "history"), "true_residual")).containsExactly(0, 0, 0);
    assertThat(Experiments.attempt(LANCZOS, "matrix: strakos", "start: '" + zero + "'").refused())
        .singleElement()
        .asString()
        .contains("zero.mtx", "start vector is zero");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-150, 1e150})
  void entriesNearTheEndsOfTheRangeNeedAScaledBasis(double scale) {
    String matrix = saved(Poisson.square(10, 5).load().map(value -> scale * value));
    String bases = "basis: [monomial, scaled-chebyshev]";
    Results lanczos = run(LANCZOS, matrix, bases, "start: random", "iterations: 30");
    Results cg = run(CG, matrix, bases, "tolerance: 1e-10");
    assertThat(rows(lanczos, "summary")).allMatch(row -> row.number("bound_violations") == 0);
    for (String basis : List.of("none", "scaled-chebyshev")) {
      assertThat(rows(lanczos, "summary", "basis", basis))
          .allMatch(
              row -> row.text("outcome").equals("completed") && row.number("max_normality") < 1e-9);
      assertThat(rows(cg, "summary", "basis", basis))
          .allMatch(
              row ->
                  row.text("outcome").equals("converged") && row.number("min_a_norm_error") < 1e-9);
    }
    for (Results results : List.of(lanczos, cg)) {
      assertThat(rows(results, "summary", "basis", "monomial"))
          .allMatch(
              row ->
                  row.text("outcome").equals("breakdown")
                      && row.text("note").contains("scaled-chebyshev"));
    }
  }

  @Test
  void overflowInANarrowFormatSuggestsAScaledBasis() {
    Results results =
        run(
            LANCZOS,
            "matrix: strakos",
            "precision: fp16/fp32",
            "s: 4",
            "iterations: 8",
            "basis: [monomial, scaled-chebyshev]");
    Table.Row broken = summary(results, "basis", "monomial");
    assertThat(broken.text("outcome")).isEqualTo("breakdown");
    assertThat(broken.text("note")).contains("overflow", "fp16", "scaled basis");
    assertThat(summary(results, "basis", "scaled-chebyshev").text("outcome"))
        .isEqualTo("completed");
  }

  @ParameterizedTest
  @ValueSource(strings = {LANCZOS, CG})
  void aMatrixBeyondANarrowFormatIsABreakdownOfThoseRunsAlone(String method) {
    Results results =
        run(
            method,
            "matrix: 'strakos:lambda-max=1e6'",
            "s: 2",
            "precision: [fp16/fp32, mixed]",
            "iterations: 10");
    assertThat(rows(results, "summary", "working", "fp16"))
        .hasSize(2)
        .allMatch(row -> row.text("note").contains("range of fp16"));
    assertThat(rows(results, "history", "working", "fp64")).hasSizeGreaterThanOrEqualTo(20);
  }

  @Test
  void underflowInANarrowFormatIsNotBlamedOnTheMatrix() {
    Results results =
        run(
            CG,
            "matrix: 'strakos:lambda-min=0.01,lambda-max=0.02'",
            "s: 1",
            "basis: scaled-monomial",
            "precision: [fp16/fp16, fp16/fp32]");
    assertThat(outcomes(results)).containsOnly("stagnated");
  }

  @Test
  void tinyEntriesCostTheMixedVariantNoAccuracy() {
    double[] worst = new double[2];
    for (int i = 0; i < 2; i++) {
      double scale = i == 0 ? 1 : 0x1p-498;
      String matrix = saved(Poisson.square(10, 5).load().map(value -> scale * value));
      worst[i] =
          summary(
                  run(
                      "method: lanczos",
                      matrix,
                      "precision: mixed",
                      "basis: scaled-monomial",
                      "s: 10",
                      "start: random",
                      "iterations: 40"))
              .number("max_normality");
    }
    assertThat(worst[1]).isEqualTo(worst[0]);
  }

  @Test
  void theSizeOfBMattersToNoVariantOfANarrowFormat() {
    double[][] errors = new double[2][];
    for (int i = 0; i < 2; i++) {
      double[] b = new double[100];
      Arrays.fill(b, i == 0 ? 1 : 0x1p-30);
      VectorFiles.write(b, folder.resolve("b.mtx"));
      Results results =
          run(
              CG,
              "matrix: 'poisson2d:grid=10'",
              "rhs: '" + folder.resolve("b.mtx") + "'",
              "precision: fp16/fp32",
              "s: 2",
              "basis: scaled-chebyshev",
              "adaptive: [false, true]");
      errors[i] = column(rows(results, "history"), "a_norm_error");
      assertThat(column(rows(results, "history"), "updated_residual")).doesNotContain(0);
    }
    assertThat(errors[1]).hasSizeGreaterThan(20).isEqualTo(errors[0]);
  }

  @Test
  void aMatrixThatUnderflowsIsABreakdown() {
    Results results =
        run(LANCZOS, "matrix: 'strakos:lambda-min=1e-10,lambda-max=1e-8'", "precision: fp16/fp32");
    assertThat(outcomes(results)).containsOnly("breakdown");
  }

  @Test
  void anOrdinaryBetaInBf16IsNoInvariantSubspace() {
    Results results =
        run(LANCZOS, "matrix: strakos", "precision: bf16/fp32", "s: 1", "iterations: 30");
    assertThat(summary(results, "variant", "classical").text("outcome")).isEqualTo("completed");
  }

  @Test
  void aMatrixThatCannotBeHadLeavesTheOthers() {
    Path missing = folder.resolve("bad.mtx");
    VectorFiles.write(new double[3], missing);
    Results results =
        Experiments.attempt(
            CG, "matrix: ['" + missing + "', strakos]", "iterations: 5", "tolerance: 1e-9");
    assertThat(results.refused()).singleElement().asString().contains("bad.mtx");
    assertThat(outcomes(results)).hasSize(3).containsOnly("iteration-limit");
  }

  @Test
  void workThatCannotFitIsRefusedBeforeItIsAllocated() {
    assertThat(Experiments.attempt(LANCZOS, "matrix: 'poisson3d:grid=300'", "s: 64").refused())
        .singleElement()
        .asString()
        .contains("s = 64", "SSTEP_HEAP");
  }

  private String saved(MatrixSource matrix) {
    Path file = folder.resolve("a.mtx");
    MatrixFiles.write(matrix, file);
    return "matrix: '" + file + "'";
  }

  private static List<String> outcomes(Results results) {
    return rows(results, "summary").stream().map(row -> row.text("outcome")).toList();
  }
}
