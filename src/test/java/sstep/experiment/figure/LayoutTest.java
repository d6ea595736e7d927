package sstep.experiment.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.report.Table;
import sstep.report.figure.Curve;
import sstep.report.figure.Figure;
import sstep.report.figure.LegendEntry;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.render.FontFamily;
import sstep.report.render.ImageFormat;
import sstep.report.render.Output;
import sstep.support.Notices;

class LayoutTest {
  @Test
  void aLanczosFigureHasThePapersFourPanels() {
    Drawn drawn = Drawn.of("{method: lanczos, matrix: strakos, iterations: 5}");
    assertThat(drawn.names())
        .containsExactly(
            "figure",
            "gamma",
            "panels/orthogonality",
            "panels/normality",
            "panels/column_error",
            "panels/av_t_deviation");
    assertThat(titles(drawn.figure("figure")))
        .containsExactly(
            List.of("Loss of orthogonality", "Loss of normality"),
            List.of("Column error", "AV–T deviation"));
    assertThat(drawn.panel("panels/normality", 0).title())
        .hasToString("Loss of normality: Strakoš, s = 5, monomial basis");
  }

  @Test
  void sRunsAcrossAndTheBasisDown() {
    Drawn drawn =
        Drawn.of(
            "{method: cg, matrix: strakos, s: [4, 10], basis: [monomial, chebyshev], iterations: 5}");
    assertThat(titles(drawn.figure("figure")))
        .containsExactly(
            List.of("s = 4, monomial basis", "s = 10, monomial basis"),
            List.of("s = 4, Chebyshev basis", "s = 10, Chebyshev basis"));
    assertThat(
            titles(
                Drawn.of("{method: cg, matrix: strakos, s: [2, 6, 8, 10], iterations: 5}")
                    .figure("figure")))
        .containsExactly(List.of("s = 2", "s = 6"), List.of("s = 8", "s = 10"));
  }

  @Test
  void aLargeCrossShowsEveryRunOnceInSmallPanelsAndShortPages() {
    Drawn drawn =
        Drawn.of(
            """
            {method: cg, matrix: ['strakos:n=20', 'poisson2d:grid=4'], s: [2, 3], iterations: 3, classical: false,
             precision: [uniform, mixed, fp64/quad, fp32/fp32, fp32/fp64, bf16/fp32], basis: [monomial, newton],
             preconditioner: [none, jacobi], adaptive: [false, true], replacement: [false, true]}
            """);
    List<Figure> pages =
        drawn.sheets().stream()
            .filter(sheet -> sheet.name().startsWith("figure"))
            .map(Sheet::figure)
            .toList();
    List<Panel> panels = pages.stream().flatMap(page -> page.panels().stream()).toList();
    List<Long> curves =
        panels.stream()
            .map(p -> p.curves().stream().filter(c -> c.role() == Curve.Role.DATA).count())
            .toList();
    assertThat(curves).allMatch(count -> count <= 4);
    assertThat(curves.stream().mapToLong(c -> c).sum())
        .isEqualTo(drawn.tables().get("summary").size());
    assertThat(panels).extracting(Panel::title).doesNotHaveDuplicates();
    for (Figure page : pages) {
      assertThat(page.panels()).hasSizeLessThanOrEqualTo(16);
      for (Figure.PanelRow row : page.rows()) {
        List<Pen> pens =
            row.panels().stream()
                .flatMap(p -> p.keys().stream())
                .distinct()
                .map(LegendEntry::pen)
                .toList();
        assertThat(pens).as("the pens of one legend").doesNotHaveDuplicates();
      }
    }
    assertThat(drawn.notices()).singleElement().asString().contains("no files of their own");
  }

  @Test
  void onlyASweepCanBeDrawnWithoutItsHistory() {
    Drawn sweep = Drawn.of("{method: cg, matrix: strakos, s: 2..3, iterations: 5, adaptive: true}");
    Map<String, Table> summary = Map.of("summary", sweep.tables().get("summary"));
    assertThat(sweep.names()).contains("blocks");
    assertThat(Figures.sheets(sweep.descriptor(), summary, Notices.IGNORED))
        .extracting(Sheet::name)
        .containsExactly(
            "figure", "gamma", "panels/iterations", "panels/accuracy", "panels/reductions");
    Drawn single = Drawn.of("{method: cg, matrix: strakos, iterations: 5}");
    assertThatThrownBy(() -> Figures.sheets(single.descriptor(), summary, Notices.IGNORED))
        .hasMessageContaining("history.csv is missing");
  }

  @Test
  void usersNamesGiveSafeAndDistinctFiles() {
    Drawn drawn =
        Drawn.of(
            """
            {method: cg, matrix: strakos, iterations: 2, basis: [
              {name: "../up", a: 0, b: 0, g: 1}, {name: "UP", a: 0, b: 0, g: 2}, {name: "nul", a: 0, b: 0, g: 4}]}
            """);
    assertThat(drawn.names())
        .containsExactly("figure", "gamma", "panels/up", "panels/up-2", "panels/_nul");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{method: lanczos, matrix: 'poisson2d:grid=1', classical: true, measure: [ritz, recurrence]}",
        "{method: lanczos, matrix: 'strakos:lambda-max=1e150', s: 8, iterations: 9, repeats: 2}",
        "{method: lanczos, matrix: 'strakos:lambda-max=1e150', s: 7..8, iterations: 9}",
        "{method: cg, matrix: 'poisson2d:grid=1', adaptive: true, tolerance: 1e-8}",
        "{method: cg, matrix: 'strakos:lambda-min=-1', iterations: 9, adaptive: [false, true]}",
        "{method: cg, matrix: strakos, s: 7..8, precision: fp16/fp32, iterations: 9, adaptive: true}"
      })
  void hardCasesAreDrawn(String yaml) {
    Drawn drawn = Drawn.of(yaml);
    assertThat(drawn.names()).startsWith("figure", "gamma");
    Output svg = new Output(Set.of(ImageFormat.SVG), Optional.empty(), FontFamily.SANS);
    for (Sheet sheet : drawn.sheets()) {
      assertThat(svg.render(sheet.figure()).get(ImageFormat.SVG))
          .asString()
          .contains("aria-label")
          .doesNotContain("NaN");
    }
  }

  private static List<List<String>> titles(Figure figure) {
    return figure.rows().stream()
        .map(row -> row.panels().stream().map(panel -> panel.title().toString()).toList())
        .toList();
  }
}
