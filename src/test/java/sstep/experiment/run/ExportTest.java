package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.attempt;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.report.Table;
import sstep.testing.Exported;

class ExportTest {
  private static final String GRID = "matrix: 'poisson2d:grid=7'\ns: 4\niterations: 14";

  @ParameterizedTest
  @ValueSource(strings = {"reference", "fast"})
  void theLanczosRecurrenceHoldsInIt(String kernels) {
    Results results =
        run(
            "method: lanczos",
            GRID,
            "start: random",
            "classical: true",
            "export: true",
            "kernels: " + kernels);
    for (Table.Row row : rows(results, "summary")) {
      Exported file = Exported.of(results, row);
      List<Table.Row> history = rows(results, "history", "run", row.text("run"));
      double[] beta = file.vector("beta");
      assertThat(file.vector("alpha")).containsExactly(column(history, "alpha"));
      assertThat(beta).containsExactly(column(history, "beta"));
      SimpleMatrix v = file.matrix("V");
      SimpleMatrix defect =
          file.matrix("A")
              .mult(v)
              .minus(v.mult(Exported.tridiagonal(file.vector("alpha"), beta, 14)));
      defect.insertIntoThis(
          0, 13, defect.getColumn(13).minus(file.matrix("v_next").scale(beta[13])));
      for (int i = 0; i < 14; i++) {
        assertThat(defect.getColumn(i).normF())
            .isCloseTo(history.get(i).number("column_error"), within(2e-15))
            .isLessThan(1e-11);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"uniform", "mixed", "fp64/quad"})
  void eachBlockHasItsBasisAndGramMatrix(String precision) {
    Results results =
        run(
            "method: lanczos",
            GRID,
            "start: random",
            "basis: chebyshev",
            "precision: " + precision,
            "export: true");
    Exported file = Exported.of(results, summary(results));
    assertThat(file.vector("first_step")).containsExactly(1, 5, 9, 13);
    SimpleMatrix y = file.cell("Y", 1);
    assertThat(y.getColumn(0).isIdentical(file.matrix("V").getColumn(4), 0)).isTrue();
    SimpleMatrix defect = file.matrix("A").mult(y).minus(y.mult(file.cell("B", 1)));
    assertThat(defect.cols(0, 4).concatColumns(defect.cols(5, 9)).normF()).isLessThan(1e-14);
    BigDecimal rest =
        new BigDecimal(file.cell("G", 1).get(2, 7))
            .add(new BigDecimal(file.cell("G_low", 1).get(2, 7)));
    for (int k = 0; k < y.getNumRows(); k++) {
      rest = rest.subtract(new BigDecimal(y.get(k, 2)).multiply(new BigDecimal(y.get(k, 7))));
    }
    boolean uniform = precision.equals("uniform");
    assertThat(rest.abs().doubleValue()).isBetween(uniform ? 1e-22 : 0, uniform ? 1e-15 : 1e-30);

    SimpleMatrix unit = y.copy();
    for (int j = 0; j < y.getNumCols(); j++) {
      unit.insertIntoThis(0, j, y.getColumn(j).divide(y.getColumn(j).normF()));
    }
    double gamma =
        unit.elementOp((int i, int j, double x) -> Math.abs(x)).svd().getSingleValue(0)
            / unit.svd().getSingleValue(y.getNumCols() - 1);
    assertThat(rows(results, "history", "iteration", "5").get(0).number("gamma_unit"))
        .isCloseTo(gamma, withinPercentage(1e-3));
  }

  @Test
  void cgsIteratesAreThoseOfTheHistory() {
    Results results =
        run(
            "method: cg",
            "matrix: 'strakos:n=30,lambda-min=1,rho=0.9'",
            "s: 3",
            "iterations: 12",
            "export: true");
    for (Table.Row row : rows(results, "summary")) {
      Exported file = Exported.of(results, row);
      List<Table.Row> history = rows(results, "history", "run", row.text("run")).subList(1, 13);
      assertThat(file.vector("alpha")).containsExactly(column(history, "alpha"));
      SimpleMatrix b = file.matrix("b");
      SimpleMatrix p = b;
      SimpleMatrix x = new SimpleMatrix(30, 1);
      for (int i = 0; i < 12; i++) {
        x = x.plus(p.scale(history.get(i).number("alpha")));
        assertThat(x.minus(file.matrix("X").getColumn(i)).normF()).isLessThan(1e-11);
        assertThat(b.minus(file.matrix("A").mult(x)).normF() / b.normF())
            .isCloseTo(history.get(i).number("true_residual"), withinPercentage(1e-6));
        p = file.matrix("R").getColumn(i).plus(p.scale(history.get(i).number("beta")));
      }
    }
  }

  @Test
  void underJacobiXSolvesTheUsersSystem() {
    Results results =
        run(
            "method: cg",
            "matrix: nos4",
            "s: 2",
            "precision: mixed",
            "classical: false",
            "preconditioner: jacobi",
            "tolerance: 1e-9",
            "measure: greenbaum",
            "export: true");
    Exported file = Exported.of(results, summary(results));
    SimpleMatrix x = file.matrix("X").getColumn(file.vector("alpha").length - 1);
    SimpleMatrix b = file.matrix("b");
    assertThat(b.minus(file.matrix("A").mult(x)).normF() / b.normF()).isLessThan(1e-9);
    assertThat(file.vector("scaling")[3]).isEqualTo(1 / Math.sqrt(file.matrix("A").get(3, 3)));
    assertThat(summary(results).number("radius_at_most")).isLessThan(1e-13);
  }

  @Test
  void underJacobiTheCertificateIsForTheRoundedScaledMatrix() {
    Results results =
        run(
            "method: cg\nmatrix: mesh2d:grid=6\nrhs: random\ns: 2\nprecision: fp32/fp64",
            "preconditioner: jacobi\niterations: 12\nmeasure: greenbaum\nexport: true");
    Table.Row classical = summary(results, "variant", "classical");
    Exported file = Exported.of(results, classical);
    Exported.Eigen a = Exported.Eigen.of(file.matrix("SAS"));
    double[] alpha = file.vector("extended_alpha");
    SimpleMatrix extension =
        Exported.tridiagonal(alpha, file.vector("extended_beta"), alpha.length);
    double radius =
        Arrays.stream(Exported.Eigen.of(extension).values()).map(a::distance).max().orElseThrow();
    assertThat(radius / a.norm()).isCloseTo(classical.number("radius_at_most"), within(1e-14));
  }

  @Test
  void exportingChangesNoTableAndRepeatsItsBytes() throws IOException {
    Results plain = run("method: cg", GRID);
    Results exported = run("method: cg", GRID, "export: true");
    assertThat(plain.exports()).isEmpty();
    for (String name : List.of("min_a_norm_error", "reductions", "matvecs")) {
      assertThat(column(rows(exported, "summary"), name))
          .containsExactly(column(rows(plain, "summary"), name));
    }
    Table.Row mixed = summary(exported, "variant", "mixed");
    assertThat(Exported.bytes(exported, mixed))
        .isEqualTo(Exported.bytes(run("method: cg", GRID, "export: true"), mixed));
    assertThat(Exported.of(exported, mixed).file().toString()).doesNotContain("Created on");
  }

  @Test
  void aVariablePastTheFormatsLimitIsRefusedAtOnce() {
    assertThat(attempt("method: cg", "matrix: 'poisson3d:grid=100'", "export: true").refused())
        .singleElement()
        .asString()
        .contains("limit of 2 GB");
  }
}
