package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.collection.MatrixSpec;
import sstep.matrix.SymmetricMatrix;
import sstep.report.Table;
import sstep.testing.Exported;

/** Known solutions, first guesses, scaled and prescribed matrices, and what is measured on them. */
class ProblemsTest {
  private static final String CG = "method: cg\nmatrix: 'lognormal3d:grid=3,sigma=1'\nexport: true";

  private static double energy(SimpleMatrix a, SimpleMatrix x) {
    return Math.sqrt(x.dot(a.mult(x)));
  }

  @Test
  void errorsAreTakenAgainstTheGivenSolutionFromTheGivenGuess() {
    Results results =
        run(
            CG,
            "s: 3\nprecision: fp32/fp64\niterations: 40",
            "solution: random\ninitial: random\npreconditioner: [none, jacobi]");
    for (Table.Row row : rows(results, "summary")) {
      Exported file = Exported.of(results, row);
      SimpleMatrix a = file.matrix("A");
      SimpleMatrix b = file.matrix("b");
      SimpleMatrix solution = file.matrix("solution");
      SimpleMatrix product = a.mult(solution);
      for (int i = 0; i < b.getNumRows(); i++) {
        assertThat(b.get(i)).isEqualTo((float) product.get(i));
      }
      SimpleMatrix iterates = file.matrix("x0").concatColumns(file.matrix("X"));
      double norm = a.svd().getSingleValue(0);
      for (Table.Row step : rows(results, "history", "run", row.text("run"))) {
        SimpleMatrix x = iterates.getColumn((int) step.number("iteration"));
        assertThat(step.number("a_norm_error"))
            .isCloseTo(energy(a, x.minus(solution)) / energy(a, solution), withinPercentage(1e-6));
        assertThat(step.number("backward_error"))
            .isCloseTo(
                b.minus(a.mult(x)).normF() / (norm * x.normF() + b.normF()),
                withinPercentage(1e-4));
      }
      assertThat(rows(results, "history").get(0).number("a_norm_error")).isGreaterThan(1);
      assertThat(row.number("min_a_norm_error")).isLessThan(1e-5);
    }
  }

  @Test
  void theExactBaselineStartsFromTheGuessToo() {
    Results results =
        run(
            CG,
            "s: none\nbaselines: exact\ninitial: random\niterations: 5\nmeasure: estimates",
            "preconditioner: jacobi");
    for (String name : List.of("a_norm_error", "true_residual", "backward_error", "error_upper")) {
      assertThat(column(rows(results, "history", "variant", "exact"), name))
          .containsExactly(
              column(rows(results, "history", "variant", "classical"), name), within(1e-11));
    }
    assertThat(column(rows(results, "summary"), "matvecs")).containsExactly(6, 6);
  }

  @Test
  void aReplacedResidualIsThatOfBAndNotOfTheFirstResidual() {
    Table.Row row =
        summary(
            run(
                CG,
                "s: 3\nprecision: mixed\nclassical: false",
                "initial: random\nreplacement: carson-demmel"));
    assertThat(row.number("replacements")).isPositive();
    assertThat(row.number("min_a_norm_error")).isLessThan(1e-14);
  }

  @Test
  void equilibratingBringsAMatrixIntoRange() {
    Results results =
        run(
            "method: cg\nmatrix: 'strakos:n=9,lambda-min=1e6,lambda-max=1e9,rotation=1'",
            "s: none\nprecision: fp16/fp16\nequilibrate: [false, true]\nexport: true");
    assertThat(summary(results, "equilibrate", "false").text("explanation"))
        .contains("--equilibrate");
    Table.Row scaled = summary(results, "equilibrate", "true");
    assertThat(Exported.of(results, scaled).matrix("A").diag().transpose().toArray2()[0])
        .containsOnly(1);
    assertThat(scaled.number("min_a_norm_error")).isLessThan(0.1);
  }

  @Test
  void eachMatrixHasItsOwnVectorFile(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("one.txt"), "1\n2\n");
    Files.writeString(folder.resolve("two.txt"), "1 2 4\n");
    Files.writeString(folder.resolve("x-spectrum:file=one.txt.csv"), "1\n0\n");
    Files.writeString(folder.resolve("x-spectrum:file=two.txt.csv"), "1\n1\n1\n");
    Results results =
        run(
            "method: cg\ns: none\nthresholds: [0.025, 1e-9]",
            "matrix: {spectrum: {file: ['%1$s/one.txt', '%1$s/two.txt']}}".formatted(folder),
            "solution: '" + folder + "/x-{matrix}.csv'");
    assertThat(column(rows(results, "summary"), "iterations_to_1e-9")).containsExactly(1, 3);
    assertThat(column(rows(results, "summary"), "iterations_to_2.5e-2")).containsExactly(1, 3);
  }

  @Test
  void aRotationKeepsTheClusters() {
    String text = "spectrum:clusters=3,size=3,width=0.5,lambda-min=4,lambda-max=20,rotation=0";
    MatrixSpec spec = MatrixSpec.parse(text, Path.of(""));
    assertThat(spec.text()).isEqualTo(text);
    SymmetricMatrix a = ((MatrixSpec.Generated) spec).source().load();
    assertThat(a.nonzeros()).isEqualTo(81);
    SimpleMatrix dense = new SimpleMatrix(9, 9, true, a.values());
    assertThat(Exported.Eigen.of(dense).values())
        .containsExactly(new double[] {3, 4, 5, 9, 12, 15, 15, 20, 25}, within(1e-13));
  }

  @Test
  void theEstimatesEncloseTheErrorOfClassicalCg() {
    Results results =
        run(
            "method: cg\nmatrix: [strakos, 'lognormal3d:grid=5']\ns: none\nmeasure: estimates",
            "preconditioner: [none, polynomial]\ninitial: [zero, random]");
    for (Table.Row run : rows(results, "summary")) {
      List<Table.Row> history = rows(results, "history", "run", run.text("run"));
      double floor = 1e3 * run.number("min_a_norm_error");
      List<Table.Row> judged =
          history.stream().filter(row -> row.number("a_norm_error") >= floor).toList();
      assertThat(judged).hasSize((int) run.number("estimate_rows")).isNotEmpty();
      for (Table.Row row : judged) {
        double error = row.number("a_norm_error");
        assertThat(row.number("error_lower")).isBetween(0.1 * error, error * (1 + 1e-6));
        assertThat(row.number("error_upper")).isGreaterThanOrEqualTo(error);
      }
      assertThat(run.number("upper_failures") + run.number("lower_failures")).isZero();
      assertThat(history.get(history.size() - 1).isEmpty("error_lower")).isTrue();
    }
  }

  /** The residual falls by 10⁻¹⁰ in step 3, so the β that is predicted there has no right digit. */
  @Test
  void aPredictedBetaDoesNotSpoilTheEstimatesOfAFile() {
    Results results =
        run(
            "method: cg\nmatrix: 'spectrum:clusters=3,size=2,width=1e-10,lambda-min=1'",
            "s: none\nmethods: [predict-recompute, meurant]\nmeasure: estimates\niterations: 12");
    for (Table.Row run : rows(results, "summary")) {
      assertThat(run.number("estimate_rows")).isGreaterThan(4);
      assertThat(run.number("upper_failures") + run.number("lower_failures")).isZero();
    }
  }

  @Test
  void measuringTheEstimatesLeavesAFilesRunAsItWas() {
    String file =
        "s: none\nmethods: meurant\nprecision: fp16/fp16\nrounding: stochastic\niterations: 20\n"
            + "preconditioner: [jacobi, ic, polynomial]";
    Results plain = run(CG, file);
    Results measured = run(CG, file, "measure: estimates");
    for (String name : List.of("min_a_norm_error", "matvecs", "reductions", "explanation")) {
      assertThat(rows(measured, "summary").stream().map(row -> row.text(name)).toList())
          .isEqualTo(rows(plain, "summary").stream().map(row -> row.text(name)).toList());
    }
  }

  @Test
  void anErrorOfExactlyZeroDoesNotPutTheLevelledRowsOnTrial() {
    Results results =
        run(
            "method: cg\nmatrix: 'poisson2d:grid=4'\ns: none\nsolution: ones",
            "precision: fp32/fp32\nmeasure: estimates\niterations: 20");
    Table.Row run = rows(results, "summary").get(0);
    assertThat(run.number("min_a_norm_error")).isZero();
    assertThat(run.number("estimate_rows")).isEqualTo(3);
    assertThat(run.number("upper_failures") + run.number("lower_failures")).isZero();
  }
}
