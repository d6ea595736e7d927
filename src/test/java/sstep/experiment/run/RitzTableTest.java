package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.bundled;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.util.List;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import sstep.report.Table;
import sstep.testing.Exported;
import sstep.testing.Exported.Eigen;

class RitzTableTest {
  /** In fp32 the residuals level off far above δ, and far above fp64's errors. */
  @Test
  void theResidualIsThatOfTheRitzVector() {
    Results results =
        run(
            "method: lanczos",
            "matrix: 'strakos:n=40,rho=0.85'",
            "s: 2",
            "basis: scaled-chebyshev",
            "precision: fp32/fp64",
            "iterations: 36",
            "measure: ritz",
            "export: true");
    Exported file = Exported.of(results, summary(results));
    Eigen t = Eigen.of(Exported.tridiagonal(file.vector("alpha"), file.vector("beta"), 36));
    List<Table.Row> last = rows(results, "ritz", "iteration", "36");
    for (Table.Row row : last) {
      int i = 36 - (int) row.number("index");
      SimpleMatrix z = file.matrix("V").mult(t.vectors().getColumn(i));
      double residual = file.matrix("A").mult(z).minus(z.scale(t.values()[i])).normF() / z.normF();
      assertThat(row.number("residual")).isCloseTo(residual / 100, withinPercentage(0.1));
    }
    assertThat(last).anyMatch(row -> 100 * row.number("residual") > 100 * row.number("delta"));
  }

  @Test
  void cgHasTheRitzValuesOfLanczosFromB() {
    String common = "matrix: 'poisson2d:grid=9'\ns: 3\niterations: 15\nmeasure: ritz";
    List<Table.Row> cg = rows(run("method: cg", "rhs: random", common), "ritz");
    List<Table.Row> lanczos =
        rows(run("method: lanczos", "start: random", "classical: true", common), "ritz");
    for (String name : List.of("ritz_value", "delta", "residual")) {
      assertThat(column(cg, name)).containsExactly(column(lanczos, name), within(1e-9));
    }
    assertThat(cg).allMatch(row -> row.isEmpty("stabilised") && row.isEmpty("bound"));
  }

  @Test
  void ghostsAreMarkedAndOneOfEachEigenvalueIsNot() {
    Results results =
        run(
            "method: lanczos",
            "matrix: strakos",
            "s: 1",
            "classical: true",
            "iterations: 60",
            "measure: ritz");
    List<Table.Row> last = rows(results, "ritz", "variant", "classical", "iteration", "60");
    List<Table.Row> top =
        last.stream().filter(row -> Math.abs(row.number("ritz_value") - 100) < 1e-6).toList();
    List<Table.Row> originals = top.stream().filter(row -> row.isEmpty("copy_of")).toList();
    assertThat(top).hasSizeGreaterThan(2);
    assertThat(originals).hasSize(1);
    assertThat(top)
        .filteredOn(row -> !row.isEmpty("copy_of"))
        .allMatch(row -> row.number("copy_of") == originals.get(0).number("index"));
    assertThat(rows(results, "ritz", "iteration", "8")).allMatch(row -> row.isEmpty("copy_of"));
  }

  /** Rounding errors bring in the second eigenvector of a double eigenvalue, which is no ghost. */
  @Test
  void aDoubleEigenvalueKeepsTwoOriginals() {
    Results results =
        run(
            "method: lanczos",
            "matrix: 'poisson2d:grid=5'",
            "start: random",
            "s: 1",
            "precision: mixed",
            "iterations: 12",
            "measure: ritz");
    assertThat(rows(results, "ritz")).allMatch(row -> row.isEmpty("copy_of"));
    Results longer =
        run(
            "method: lanczos",
            "matrix: 'poisson2d:grid=12'",
            "start: random",
            "s: 1",
            "precision: mixed",
            "iterations: 190",
            "measure: ritz");
    double second = 4 + 2 * Math.cos(Math.PI / 13) + 2 * Math.cos(2 * Math.PI / 13);
    assertThat(rows(longer, "ritz", "iteration", "190"))
        .filteredOn(row -> Math.abs(row.number("ritz_value") - second) < 1e-8)
        .hasSizeGreaterThan(2)
        .filteredOn(row -> row.isEmpty("copy_of"))
        .hasSize(2);
  }

  @Test
  void aboveTheDenseLimitTheResidualStillBoundsTheError() {
    Results results =
        run(
            "method: cg",
            "matrix: 'poisson2d:grid=46'",
            "rhs: random",
            "precision: mixed",
            "classical: false",
            "iterations: 120",
            "measure: ritz");
    Table.Row top = rows(results, "ritz", "iteration", "120", "index", "1").get(0);
    double largest = 4 + 4 * Math.cos(Math.PI / 47);
    assertThat(top.isEmpty("distance")).isTrue();
    assertThat(top.number("residual"))
        .isBetween(Math.abs(top.number("ritz_value") - largest) / largest, 1e-3)
        .isEqualTo(summary(results).number("ritz_max_residual"));
  }

  @Test
  void nothingHasStabilisedOutsideTheAssumptions() {
    Results results = bundled("fig5.1", "measure", "recurrence,ritz", "classical", "true");
    assertThat(rows(results, "ritz", "assumptions_hold", "false"))
        .noneMatch(row -> row.flag("stabilised") || row.flag("informative"));
    assertThat(rows(results, "ritz", "stabilised", "true"))
        .anyMatch(row -> !row.flag("informative"))
        .allMatch(row -> row.flag("informative") == (row.number("bound") < 100));
    assertThat(summary(results, "variant", "classical").number("ritz_informative"))
        .isEqualTo(rows(results, "ritz", "variant", "classical", "informative", "true").size());
  }
}
