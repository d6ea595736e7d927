package sstep.experiment.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import sstep.experiment.descriptor.FigureSpec;
import sstep.report.figure.Axis;
import sstep.report.figure.AxisRange;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.support.Notices;

class ControlsTest {
  private static final String CG = "method: cg, matrix: 'strakos:n=24', iterations: 30, ";
  private static final String LANCZOS = "method: lanczos, matrix: strakos, iterations: 12, ";

  private static Drawn drawn(String keys, String figure) {
    return Drawn.of("{" + keys + ", figure: {" + figure + "}}");
  }

  private static List<Double> where(
      Drawn drawn, String table, String column, String key, String value) {
    return drawn.tables().get(table).rows().stream()
        .filter(row -> row.text("variant").equals("mixed") && row.text(key).equals(value))
        .map(row -> row.number(column))
        .toList();
  }

  @Test
  void comparedValuesShareAPanelAndEachCurveIsItsOwnRun() {
    Drawn drawn = drawn(CG + "s: [2, 4, 6]", "compare: s, no-title: true, no-bounds: true");
    assertThat(drawn.figure("figure").title()).isEqualTo(Text.EMPTY);
    assertThat(drawn.figure("figure").panels())
        .map(panel -> panel.title().toString())
        .containsExactly("uniform (fp64/fp64)", "mixed (fp64/dd)");
    Panel mixed = drawn.panel("figure", 1);
    assertThat(Drawn.labels(mixed)).containsExactly("classical", "s = 2", "s = 4", "s = 6");
    assertThat(Drawn.values(mixed, mixed.keys().get(2).pen()))
        .isEqualTo(where(drawn, "history", "a_norm_error", "s", "4"));
    assertThat(drawn(CG + "s: [2, 4, 6]", "compare: [s, precision]").figure("figure").panels())
        .hasSize(1);
  }

  @Test
  void eachComparedMatrixHasItsClassicalRun() {
    Drawn drawn =
        drawn(
            "method: cg, matrix: [strakos, 'poisson2d:grid=4'], iterations: 9, precision: mixed",
            "compare: matrix");
    assertThat(Drawn.labels(drawn.panel("figure", 0)))
        .contains("classical, Strakoš", "classical, poisson2d (grid=4)");
  }

  @Test
  void rangesAreForTheMainFiguresAxes() {
    Drawn drawn = drawn(LANCZOS + "s: 3", "xlim: [2, 9], ylim: [1e-18, auto]");
    assertThat(drawn.panel("figure", 3).y().range()).isEqualTo(new AxisRange(1e-18, Double.NaN));
    assertThat(drawn.panel("gamma", 0).x().range()).isEqualTo(new AxisRange(2, 9));
    assertThat(drawn.panel("gamma", 0).y().range()).isEqualTo(AxisRange.AUTOMATIC);
    assertThatThrownBy(() -> drawn(LANCZOS + "s: 3", "ylim: [0, 1]"))
        .hasMessageContaining("logarithmic");
  }

  @Test
  void sharedAxesCoverEveryPanelsValues() {
    List<Panel> panels = drawn(LANCZOS + "s: 3", "shared-axes: true").figure("figure").panels();
    assertThat(
            panels.stream()
                .map(
                    panel ->
                        panel.curves().stream()
                            .flatMap(c -> Drawn.values(c.points()).stream())
                            .filter(Double::isFinite)
                            .collect(Collectors.toSet()))
                .distinct())
        .hasSize(1);
  }

  @Test
  void anEmptyFigureIsLeftOutWithItsReason() {
    Drawn outside = drawn(LANCZOS + "s: 3", "xlim: [50, 60]");
    assertThat(outside.names()).isEmpty();
    assertThat(outside.notices())
        .contains("'figure' is not drawn: no value lies inside xlim and ylim");
    Drawn overflow =
        drawn("method: lanczos, matrix: 'strakos:lambda-max=1e9', precision: fp16/fp32", "");
    assertThat(overflow.names()).isEmpty();
    assertThat(overflow.notices().get(0)).contains("before its first iteration", "fp16");
  }

  @Test
  void aColumnIsDrawnAgainstAGeneratorsParameter() {
    Drawn drawn =
        drawn(
            "method: cg, matrix: {strakos: {rho: [0.9, 0.65, 0.8], n: [20, 30]}}, iterations: 9",
            "x: rho, y: min_a_norm_error");
    assertThat(drawn.figure("custom").panels()).hasSize(2);
    Points mixed =
        drawn.panel("custom", 1).curves().stream()
            .filter(c -> c.pen().equals(Pen.series(1)))
            .findFirst()
            .orElseThrow()
            .points();
    assertThat(List.of(mixed.x(0), mixed.x(1), mixed.x(2))).containsExactly(0.65, 0.8, 0.9);
    assertThat(where(drawn, "summary", "min_a_norm_error", "matrix", "strakos:n=30,rho=0.9"))
        .containsExactly(mixed.y(2));
  }

  @Test
  void foldersKeepTheirOwnRunsAndShareTheClassicalOne() {
    Drawn four = drawn(CG + "s: 4", "");
    Drawn six = drawn(CG + "s: 6", "");
    Panel panel =
        Figures.sheets(joined(four, six), FigureSpec.NONE, Notices.IGNORED)
            .get(0)
            .figure()
            .panels()
            .get(0);
    assertThat(Drawn.labels(panel))
        .startsWith(
            "classical",
            "uniform (fp64/fp64), s = 4",
            "mixed (fp64/dd), s = 4",
            "uniform (fp64/fp64), s = 6",
            "mixed (fp64/dd), s = 6");
    assertThat(Drawn.values(panel, panel.keys().get(4).pen()))
        .isEqualTo(six.column("history", "mixed", "a_norm_error"));
    assertThatThrownBy(() -> joined(four, drawn(LANCZOS + "s: 4", "")))
        .hasMessageContaining("one is CG and the other Lanczos");
    assertThatThrownBy(() -> joined(four, drawn(CG + "s: 2..3, basis: newton", "")))
        .hasMessageContaining("against s");
  }

  @Test
  void aWrongNameGetsTheRightOnes() {
    assertThatThrownBy(() -> drawn(LANCZOS + "s: 3", "y: normalty"))
        .hasMessageContainingAll("'normality'", "max_column_error");
    assertThatThrownBy(() -> drawn(LANCZOS + "s: 3", "y: normality, x: rh"))
        .hasMessageContaining("'rho'");
    assertThatThrownBy(() -> drawn(LANCZOS + "s: 3", "y: normality, x: max_normality"))
        .hasMessageContaining("one for each run");
    assertThatThrownBy(() -> drawn(LANCZOS + "s: 3", "compare: bases"))
        .hasMessageContainingAll("'basis'", "matrix");
  }

  private static Source joined(Drawn a, Drawn b) {
    return Source.joined(
        new TreeMap<>(
            Map.of(
                "a",
                Source.of(a.descriptor(), a.tables()),
                "b",
                Source.of(b.descriptor(), b.tables()))),
        false);
  }

  @Test
  void aRangeFromZeroMakesAChosenColumnsAxisLinear() {
    String figure = "y: normality, ylim: ";
    assertThat(drawn(LANCZOS + "s: 2", figure + "[0, 1]").panel("custom", 0).y().spacing())
        .isEqualTo(Axis.Spacing.LINEAR);
    assertThat(drawn(LANCZOS + "s: 2", figure + "[1e-18, 1]").panel("custom", 0).y().spacing())
        .isEqualTo(Axis.Spacing.LOG);
  }
}
