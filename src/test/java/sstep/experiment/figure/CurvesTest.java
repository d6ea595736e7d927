package sstep.experiment.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sstep.experiment.figure.Drawn.labels;
import static sstep.experiment.figure.Drawn.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import sstep.report.Table;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.support.Notices;

/** Each curve is the column of the tables that its pen and key say it is. */
class CurvesTest {
  private static final Pen BLUE = Pen.series(0);
  private static final Pen RED = Pen.series(1);
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final Drawn LANCZOS =
      Drawn.of(
          "{method: lanczos, matrix: strakos, iterations: 30, classical: true,"
              + " measure: [tight-bounds, recurrence, ritz, global-orthogonality]}");

  @Test
  void lanczosPanelsShowTheirColumns() {
    List<String> columns =
        List.of(
            "orthogonality",
            "normality",
            "column_error",
            "av_t_deviation",
            "recurrence_ratio",
            "global_orthogonality");
    for (int p = 0; p < columns.size(); p++) {
      assertVariants(LANCZOS, LANCZOS.panel("figure", p), "history", columns.get(p));
    }
    assertVariants(LANCZOS, LANCZOS.panel("ritz", 0), "history", "ritz_min_error");
    assertVariants(LANCZOS, LANCZOS.panel("ritz", 1), "history", "ritz_max_error");
    assertThat(values(LANCZOS.panel("figure", 2), RED.with(Pen.Dash.DOTTED)))
        .isEqualTo(LANCZOS.column("history", "mixed", "column_error_tight"));
  }

  @Test
  void aBoundFadesWhereItsAssumptionsFail() {
    Panel panel = LANCZOS.panel("figure", 1);
    int valid = LANCZOS.column("summary", "mixed", "rows_under_assumptions").get(0).intValue();
    List<Double> bound = LANCZOS.column("history", "mixed", "normality_bound");
    assertThat(valid).isBetween(2, 28);
    assertThat(values(panel, RED.with(Pen.Dash.DASHED))).isEqualTo(bound.subList(0, valid));
    assertThat(values(panel, RED.with(Pen.Dash.DASHED).faded()))
        .isEqualTo(bound.subList(valid - 1, 30));
    assertThat(values(panel, BLUE.with(Pen.Dash.DASHED))).isEmpty();
    assertThat(values(panel, BLUE.with(Pen.Dash.DASHED).faded())).hasSize(30);
  }

  @Test
  void eachRunHasItsOwnGamma() {
    Pen black = Pen.BLACK.with(Pen.Dash.DASH_DOTTED).thin();
    for (Panel panel : List.of(LANCZOS.panel("figure", 0), LANCZOS.panel("gamma", 0))) {
      assertThat(values(panel, black.with(BLUE.marker())))
          .isEqualTo(LANCZOS.column("history", "uniform", "gamma_bar"));
      assertThat(values(panel, black.with(RED.marker())))
          .isEqualTo(LANCZOS.column("history", "mixed", "gamma_bar"));
    }
    assertThat(values(LANCZOS.panel("gamma", 0), RED.thin()))
        .isEqualTo(LANCZOS.column("history", "mixed", "gamma"));
  }

  @Test
  void tablesThatWereSortedOtherwiseGiveTheSameCurves() {
    Map<String, Table> reversed =
        Map.of(
            "history",
            reversed(LANCZOS.tables().get("history")),
            "summary",
            reversed(LANCZOS.tables().get("summary")));
    Panel panel =
        Figures.sheets(LANCZOS.descriptor(), reversed, Notices.IGNORED)
            .get(0)
            .figure()
            .panels()
            .get(0);
    assertVariants(LANCZOS, panel, "history", "orthogonality");
  }

  @Test
  void aCgPanelEndsSoonAfterItsCurvesSettle() {
    Drawn cg = Drawn.of("{method: cg, matrix: 'poisson2d:grid=8', s: 2, iterations: 500}");
    Panel panel = cg.panel("figure", 0);
    assertVariants(cg, panel, "history", "a_norm_error");
    assertThat(labels(panel)).contains("bound in exact arithmetic");
    double twelveDigits = cg.column("summary", "uniform", "iterations_to_12_digits").get(0);
    assertThat(panel.x().limit()).isBetween(twelveDigits, 1.5 * twelveDigits);
  }

  @Test
  void problemsThatShareAPanelKeepTheirOwnBounds() {
    Drawn cg =
        Drawn.of(
            "{method: cg, matrix: 'lognormal3d:grid=3', s: none, iterations: 5,"
                + " equilibrate: [true, false], figure: {compare: equilibrate}}");
    assertThat(values(cg.panel("figure", 0), Pen.GREY.with(Pen.Dash.DASHED)))
        .hasSize(12)
        .isEqualTo(cg.column("history", "classical", "a_norm_error_bound"));
  }

  @Test
  void aCurveThatStallsOrTurnsBackHasNotSettled() {
    double[] x = {0, 1, 2, 3, 4};
    assertThat(CgPanels.settled(Points.of(x, new double[] {1, 1e-3, 1e-9, 1.1e-9, 1e-9})))
        .isEqualTo(2);
    assertThat(CgPanels.settled(Points.of(x, new double[] {1, 0.9, 0.9, 0.9, 0.9}))).isEqualTo(4);
    assertThat(CgPanels.settled(Points.of(x, new double[] {1, 1e-9, 1e-9, 1e-9, 1e-4})))
        .isEqualTo(4);
  }

  @Test
  void blocksCountReductions() {
    Drawn cg =
        Drawn.of(
            "{method: cg, matrix: strakos, s: 4, iterations: 10, adaptive: [false, true], precision: mixed}");
    List<Double> error = values(cg.panel("figure", 0), RED);
    assertThat(values(cg.panel("blocks", 0), RED))
        .containsExactly(error.get(0), error.get(4), error.get(8), error.get(10));
  }

  @Test
  void repeatsGiveTheMedianInsideTheirRange() {
    Drawn cg =
        Drawn.of(
            "{method: cg, matrix: strakos, s: 8, iterations: 40, repeats: 3, precision: uniform}");
    List<Double> all = cg.column("history", "uniform", "a_norm_error");
    List<Double> last = List.of(all.get(40), all.get(81), all.get(122)).stream().sorted().toList();
    Panel panel = cg.panel("figure", 0);
    assertThat(last).doesNotHaveDuplicates();
    assertThat(
            List.of(
                panel.bands().get(1).low().y(40),
                values(panel, BLUE).get(40),
                panel.bands().get(1).high().y(40)))
        .isEqualTo(last);
  }

  @Test
  void aRepeatThatEndedKeepsItsErrorAndNeverCountsAsLargest() {
    Points ended = Points.of(new double[] {0}, new double[] {1});
    Points slow = Points.of(new double[] {0, 1}, new double[] {9, 7});
    assertThat(values(Spread.held(List.of(ended, ended, slow)).median())).containsExactly(1.0, 1.0);
    assertThat(values(Spread.running(List.of(ended, ended, slow)).median()))
        .containsExactly(1.0, 7.0);
    assertThat(Spread.medianOf(new double[] {INF, 3, Double.NaN, 5})).isEqualTo(5);
    assertThat(Spread.medianOf(new double[] {INF, 3, INF, 5})).isEqualTo(INF);
  }

  @Test
  void aCgSweepShowsTheSummary() {
    Drawn free =
        Drawn.of(
            "{method: cg, matrix: 'poisson2d:grid=6', s: 2..4, iterations: 40, classical: false}");
    assertPair(free, free.panel("figure", 0), "summary", "iterations_to_8_digits");
    assertPair(free, free.panel("figure", 1), "summary", "min_a_norm_error");
    assertPair(free, free.panel("figure", 2), "summary", "reductions_to_8_digits");
    Drawn cut = Drawn.of("{method: cg, matrix: strakos, s: 2..3, iterations: 10, tolerance: 1e-9}");
    assertThat(values(cut.panel("figure", 0), RED)).containsExactly(INF, INF);
  }

  @Test
  void aLanczosSweepShowsTheFittedLine() {
    Drawn sweep =
        Drawn.of(
            "{method: lanczos, matrix: 'poisson2d:grid=9', s: 2..5, iterations: 10, start: random}");
    assertPair(sweep, sweep.panel("figure", 0), "summary", "max_normality");
    Table.Row fit =
        sweep.tables().get("fits").rows().stream()
            .filter(
                row ->
                    row.text("variant").equals("uniform")
                        && row.text("quantity").equals("normality"))
            .findFirst()
            .orElseThrow();
    Panel panel = sweep.panel("figure", 1);
    Points line = panel.curves().get(1).points();
    assertThat(Math.log10(line.y(1) / line.y(0)) / Math.log10(line.x(1) / line.x(0)))
        .isCloseTo(fit.number("slope"), within(1e-9));
    assertThat(panel.note().toString())
        .contains(String.format(Locale.ROOT, "uniform %.2f", fit.number("slope")));
  }

  @Test
  void manyDigitFormatsMakeOneCurve() {
    Drawn digits =
        Drawn.of(
            "{method: lanczos, matrix: 'strakos:n=12', s: 2, iterations: 4, precision: [fp64/digits:17,"
                + " fp64/digits:18, fp64/digits:19, fp64/digits:20, fp64/digits:30]}");
    Panel panel = digits.panel("figure", 1);
    assertThat(values(panel, RED)).isEqualTo(digits.column("summary", "mixed", "max_normality"));
    assertThat(panel.curves().get(0).points().x(4)).isEqualTo(30);
  }

  private static void assertVariants(Drawn drawn, Panel panel, String table, String column) {
    assertPair(drawn, panel, table, column);
    assertThat(values(panel, Pen.BLACK))
        .isNotEmpty()
        .isEqualTo(drawn.column(table, "classical", column));
  }

  private static void assertPair(Drawn drawn, Panel panel, String table, String column) {
    assertThat(values(panel, BLUE))
        .as(column)
        .isNotEmpty()
        .isEqualTo(drawn.column(table, "uniform", column));
    assertThat(values(panel, RED))
        .as(column)
        .isNotEmpty()
        .isEqualTo(drawn.column(table, "mixed", column));
  }

  private static Table reversed(Table table) {
    List<Table.Row> rows = new ArrayList<>(table.rows());
    Collections.reverse(rows);
    Table.Builder builder = Table.builder(table.columns());
    rows.forEach(row -> builder.add(table.columns().stream().map(row::cell).toList()));
    return builder.build();
  }
}
