package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import sstep.precision.Format;
import sstep.report.Table;
import sstep.testing.Exported;

/** The descriptor's formats and rules reach every operation of a run, and nothing else. */
class ArithmeticRunTest {
  private static final String CG = "method: cg\nmatrix: 'lognormal3d:grid=3,sigma=1'\nrhs: random";

  private static double[] errors(Results results, String... filter) {
    return column(rows(results, "history", filter), "a_norm_error");
  }

  /** Rounding towards zero in 24 bits, written out with floats. */
  @Test
  void classicalCgWithDirectedRoundingMatchesAnIndependentOneToTheBit() {
    Results results =
        run(
            CG,
            "s: none",
            "precision: fp32/fp32",
            "rounding: zero",
            "iterations: 6",
            "export: true");
    Exported file = Exported.of(results, summary(results));
    SimpleMatrix a = file.matrix("A");
    double[] r = file.vector("b");
    double[] p = r.clone();
    double[] x = new double[r.length];
    for (int k = 0; k < 6; k++) {
      double[] ap = new double[r.length];
      Arrays.setAll(ap, i -> dot(a.getRow(i).toArray2()[0], p));
      double square = dot(r, r);
      double alpha = cut(exact(square).divide(exact(dot(p, ap)), 80, RoundingMode.DOWN));
      Arrays.setAll(x, i -> plus(x[i], alpha, p[i]));
      Arrays.setAll(r, i -> plus(r[i], -alpha, ap[i]));
      double beta = cut(exact(dot(r, r)).divide(exact(square), 80, RoundingMode.DOWN));
      Arrays.setAll(p, i -> plus(r[i], beta, p[i]));
    }
    assertThat(file.matrix("X").getColumn(5).transpose().toArray2()[0]).containsExactly(x);
  }

  private static double dot(double[] x, double[] y) {
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum = plus(sum, x[i], y[i]);
    }
    return sum;
  }

  private static double plus(double x, double a, double y) {
    return cut(exact(x).add(exact(cut(exact(a).multiply(exact(y))))));
  }

  private static double cut(BigDecimal x) {
    float nearest = Float.parseFloat(x.toString());
    return exact(nearest).abs().compareTo(x.abs()) > 0 ? Math.nextAfter(nearest, 0) : nearest;
  }

  private static BigDecimal exact(double x) {
    return new BigDecimal(x);
  }

  @Test
  void everyRuleChangesTheRunAndNoneTheProblem() {
    Results results =
        run(
            CG,
            "s: 2\nclassical: false\nbasis: scaled-chebyshev\niterations: 8\nexport: true",
            "precision: [bits:16:12/bits:16:12]",
            "rounding: [nearest, up, down, zero, stochastic]",
            "summation: [recursive, pairwise, compensated, exact]");
    List<Table.Row> runs = rows(results, "summary");
    assertThat(runs.stream().map(row -> row.number("min_a_norm_error")).distinct()).hasSize(20);
    Format format = Format.parse("bits:16:12");
    for (Table.Row row : runs) {
      Exported file = Exported.of(results, row);
      assertThat(file.vector("b")).containsExactly(Exported.of(results, runs.get(0)).vector("b"));
      for (double[] entries : file.matrix("X").toArray2()) {
        assertThat(Arrays.stream(entries).map(format::round).toArray()).containsExactly(entries);
      }
    }
  }

  @Test
  void aStochasticRunDependsOnItsSeedAndRepeatAlone() {
    String keys =
        "method: cg\nmatrix: 'poisson2d:grid=6'\nrhs: ones\nclassical: false\niterations: 30\n"
            + "precision: fp32/fp64\nrounding: stochastic\nreplacement: carson-demmel";
    double[] alone = errors(run(keys, "s: 3"));
    Results others = run(keys, "s: [2, 3]", "seed: [1, 2]", "export: true", "measure: ritz");
    assertThat(errors(others, "s", "3", "seed", "1")).containsExactly(alone);
    assertThat(errors(others, "s", "3", "seed", "2")).isNotEqualTo(alone);
  }

  /** The vector that is measured at the end of a block is the one that starts the next. */
  @Test
  void stochasticRecoveryGivesAnObserverTheStoredBits() {
    Results results =
        run(
            CG,
            "s: 3\nclassical: false\niterations: 6\nexport: true",
            "precision: fp32/fp64\nrounding: stochastic");
    Exported file = Exported.of(results, summary(results));
    assertThat(file.cell("Y", 1).getColumn(4).toArray2())
        .isDeepEqualTo(file.matrix("R").getColumn(2).toArray2());
  }

  @Test
  void boundsDoubleUnlessRoundingIsToNearest() {
    Results results =
        run("method: lanczos\nmatrix: strakos\ns: none\nclassical: true\nrounding: [nearest, up]");
    double nearest =
        rows(results, "history", "rounding", "nearest").get(0).number("normality_bound");
    assertThat(rows(results, "history", "rounding", "up").get(0).number("normality_bound"))
        .isEqualTo(2 * nearest);
    assertThat(column(rows(results, "summary"), "violations_under_assumptions")).containsOnly(0);
  }

  @Test
  void anOrdinaryStepIn8BitsIsNoInvariantSubspace() {
    Results results =
        run(
            "method: lanczos\nmatrix: 'poisson2d:grid=4'\nstart: random\niterations: 4",
            "s: none\nclassical: true\nprecision: fp8-e5m2/fp8-e5m2");
    assertThat(summary(results).text("outcome")).isEqualTo("completed");
  }

  @Test
  void withoutSubnormalsSmallEntriesOfTheProblemAreLost() {
    Results results =
        run(
            "method: cg\nmatrix: 'strakos:n=2,lambda-min=1e-5,lambda-max=1'\ns: none",
            "precision: fp16/fp16\nsubnormals: [true, false]\nexport: true");
    assertThat(
            rows(results, "summary").stream()
                .map(row -> Exported.of(results, row).matrix("A").get(0, 0)))
        .containsExactly(168 * 0x1p-24, 0.0);
  }

  /** A narrow M costs iterations at most; x stays in fp64, and so does its accuracy. */
  @Test
  void thePreconditionersFormatLeavesTheVectorsAlone() {
    Results results =
        run(
            CG,
            "s: none\npreconditioner: [jacobi, 'polynomial:2', ic]",
            "precision: [uniform+preconditioner=bf16, uniform+preconditioner=fp64]");
    assertThat(column(rows(results, "summary"), "min_a_norm_error")).hasSize(6);
    for (String m : List.of("jacobi", "polynomial:2", "ic")) {
      double[] narrow = errors(results, "preconditioner", m, "stages", "preconditioner=bf16");
      double[] wide = errors(results, "preconditioner", m, "stages", "preconditioner=fp64");
      assertThat(Math.abs(narrow[1] / wide[1] - 1)).isBetween(1e-6, 1e-1);
      assertThat(narrow[narrow.length - 1]).isLessThan(1e-14);
    }
  }

  @Test
  void theVerdictSaysWhatTheReleasedColumnsDoNot() {
    Table.Row coarse =
        summary(run("method: cg\nmatrix: 'poisson2d:grid=10'\ns: none\nprecision: bf16/bf16"));
    assertThat(coarse.text("behaviour")).isEqualTo("full-accuracy");
    assertThat(coarse.text("verdict")).isEqualTo("levelled-off");
    assertThat(coarse.text("explanation")).contains("above 1e-4");

    Table.Row pipelined =
        summary(
            run("method: cg\nmatrix: strakos\ns: none\nclassical: false\nbaselines: pipelined"));
    assertThat(pipelined.text("outcome")).isEqualTo("stagnated");
    assertThat(pipelined.text("verdict")).isEqualTo("nonpositive-curvature");
  }
}
