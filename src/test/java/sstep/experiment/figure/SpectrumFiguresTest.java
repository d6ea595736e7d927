package sstep.experiment.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.experiment.run.Results;
import sstep.report.Table;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.testing.Experiments;
import sstep.testing.Exported;

/** The figures of the measures ritz, paige and greenbaum. */
class SpectrumFiguresTest {
  private static final String SMALL = "matrix: 'strakos:n=20,lambda-min=1,rho=0.8', iterations: 20";

  @Test
  void onlyInformativeRowsAreInFullColour() {
    Drawn drawn = Drawn.of("{method: lanczos, " + SMALL + ", s: 2, measure: paige}");
    assertThat(drawn.figure("paige").panels()).hasSize(7);
    List<Table.Row> rows =
        drawn.tables().get("paige").rows().stream()
            .filter(row -> row.text("variant").equals("uniform"))
            .filter(row -> row.text("statement").equals("nearby-krylov-space"))
            .toList();
    assertThat(rows).anyMatch(r -> r.flag("informative")).anyMatch(r -> !r.flag("informative"));
    Panel panel = drawn.panel("paige", 4);
    assertThat(Drawn.values(panel, Pen.series(0)))
        .isEqualTo(
            rows.stream()
                .map(r -> r.flag("informative") ? r.number("measured") : Double.NaN)
                .toList());
    assertThat(Drawn.values(panel, Pen.series(0).faded()))
        .isEqualTo(rows.stream().map(row -> row.number("measured")).toList());
  }

  @Test
  void aSweepHasCountsAndSlopes() {
    Drawn drawn =
        Drawn.of(
            "{method: lanczos, matrix: strakos, iterations: 10, s: 1..3, measure: [paige, greenbaum, ritz]}");
    assertThat(drawn.names()).contains("paige", "paige-by-gamma", "radius", "ritz");
    assertThat(Drawn.values(drawn.panel("paige", 1), Pen.series(1)))
        .isEqualTo(drawn.column("summary", "mixed", "informative_stabilised_value"));
    assertThat(Drawn.values(drawn.panel("radius", 1), Pen.series(1).with(Pen.Dash.NONE)))
        .isEqualTo(drawn.column("summary", "mixed", "radius_at_most"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"method: lanczos", "method: cg, rhs: random"})
  void aboveTheDenseLimitTheRitzFigureShowsResiduals(String method) {
    Drawn drawn =
        Drawn.of("{" + method + ", matrix: 'poisson2d:grid=45', iterations: 8, measure: ritz}");
    assertThat(drawn.figure("ritz").panels()).hasSize(3).noneMatch(Panel::isEmpty);
    assertThat(Drawn.values(drawn.panel("ritz", 1), Pen.series(1)))
        .isEqualTo(
            drawn.column("history", "mixed", "ritz_max_residual").stream()
                .filter(x -> !x.isNaN())
                .toList());
  }

  /** Runs that end at once, break down, overflow or never start still get tables and figures. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "matrix: 'poisson2d:grid=1'",
        "matrix: 'poisson2d:grid=3', s: 1..4",
        "matrix: 'strakos:n=12,lambda-min=-5', s: 8",
        "matrix: 'strakos:n=30', s: [2, 16], precision: [fp16/fp32, bf16/bf16]",
        "matrix: 'strakos:n=9,lambda-max=1e6', precision: [fp16/fp16, mixed]",
        "matrix: 'strakos:n=9,lambda-min=1e140,lambda-max=1e150', basis: [monomial, scaled-newton]",
        "matrix: 'strakos:n=9,lambda-min=1e-160,lambda-max=1e-150', basis: scaled-chebyshev"
      })
  void hardCasesHaveAnAnswer(String keys) throws IOException {
    for (String method :
        List.of("lanczos, measure: [ritz, paige, greenbaum]", "cg, measure: [ritz, greenbaum]")) {
      String yaml =
          "{method: " + method + ", classical: true, iterations: 30, export: true, " + keys + "}";
      Results results = Experiments.run(yaml);
      for (Table.Row row : results.tables().get("summary").rows()) {
        assertThat(row.number("paige_violations") > 0).isFalse();
        assertThat(row.number("radius_at_least") > row.number("radius_at_most") + 1e-28).isFalse();
        if (row.number("iterations") > 0) {
          assertThat(Exported.of(results, row).vector("alpha"))
              .hasSize((int) row.number("iterations"));
        }
      }
      for (var export : results.exports().values()) {
        export.writeTo(OutputStream.nullOutputStream());
      }
      assertThat(Drawn.of(yaml).names()).contains("ritz");
    }
  }
}
