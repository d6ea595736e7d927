package sstep.experiment.figure;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.FigureSpec;
import sstep.experiment.descriptor.Overrides;
import sstep.report.figure.Figure;
import sstep.report.figure.HeatMap;
import sstep.report.figure.Panel;
import sstep.report.figure.Pen;
import sstep.report.figure.Points;
import sstep.report.figure.Text;
import sstep.report.render.FontFamily;
import sstep.report.render.ImageFormat;
import sstep.report.render.Output;
import sstep.support.Json;
import sstep.support.Notices;

class OwnFiguresTest {
  private static final String CG =
      "method: cg\nmatrix: ['poisson2d:grid=6', 'poisson2d:grid=9', strakos]\ns: [2, 4]\ntolerance: 1e-8\niterations: 40\n";
  private static final Drawn RUNS = Drawn.of(CG);

  private static List<Sheet> sheets(String... options) {
    return Figures.sheets(
        Source.of(RUNS.descriptor(), RUNS.tables()), spec(options), Notices.IGNORED);
  }

  private static FigureSpec spec(String... options) {
    Map<String, List<String>> given = new HashMap<>();
    for (String option : options) {
      String[] parts = option.split(" ", 2);
      given.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts[1]);
    }
    return FigureSpec.ofOptions(given);
  }

  private static Figure figure(String name, String... options) {
    return sheets(options).stream()
        .filter(s -> s.name().equals(name))
        .findFirst()
        .orElseThrow()
        .figure();
  }

  private static List<Double> marked(Panel panel, Pen.Marker marker) {
    return panel.curves().stream()
        .filter(c -> c.pen().marker() == marker)
        .flatMap(c -> Drawn.values(c.points()).stream())
        .filter(y -> !y.isNaN())
        .toList();
  }

  @Test
  void labelsColoursTitlesAndTheGridAreTheUsers() {
    Figure figure =
        figure(
            "figure",
            "label mixed=Ours, a = b",
            "label s:4=four",
            "label strakos=Diagonal",
            "color mixed=#0a0",
            "color classical=red",
            "panel-titles A\\, a,B",
            "grid-columns 3");
    assertThat(figure.rows()).extracting(row -> row.panels().size()).containsExactly(3, 3);
    assertThat(figure.panels())
        .extracting(p -> p.title().toString())
        .startsWith("A, a", "B")
        .endsWith("Diagonal, four");
    Panel first = figure.panels().get(0);
    assertThat(Drawn.labels(first)).startsWith("classical", "uniform (fp64/fp64)", "Ours, a = b");
    assertThat(first.keys())
        .extracting(key -> key.pen().rgb())
        .startsWith(0xFF0000, Pen.series(0).rgb(), 0x00AA00);
    assertThat(
            Drawn.labels(
                figure("figure", "compare s,precision", "label mixed+4=Best").panels().get(0)))
        .contains("Best", "mixed (fp64/dd), s = 2");
  }

  @Test
  void aSlipGetsAMessage() {
    assertThatThrownBy(() -> sheets("label mixd=Ours"))
        .hasMessageContaining("did you mean 'mixed'");
    assertThatThrownBy(() -> sheets("color mixed=gren")).hasMessageContaining("'green'");
    assertThatThrownBy(() -> sheets("panel-titles a,b,c,d,e,f,g")).hasMessageContaining("'g'");
    assertThatThrownBy(() -> sheets("heatmap s,matrix")).hasMessageContaining("needs --y");
    assertThatThrownBy(() -> sheets("heatmap s,digits", "y iterations"))
        .hasMessageContaining("no run has");
    assertThatThrownBy(() -> sheets("overlay true")).hasMessageContaining("needs --y");
  }

  @Test
  void theNewKeysSurviveAManifest() {
    String keys =
        "figure: {label: {mixed: 'a, b', 4: c}, color: {mixed: red}, panel-titles: ['x, y'], grid-columns: 2, heatmap: [s, matrix], y: iterations, profile: matvecs}";
    Descriptor own =
        Descriptors.parse(
            (CG + keys).getBytes(UTF_8), Path.of("a.yaml"), Overrides.NONE, Notices.IGNORED);
    byte[] manifest = Json.compact(Map.of("descriptor", Descriptors.resolved(own))).getBytes(UTF_8);
    assertThat(
            Descriptors.fromManifest(manifest, Path.of("m.json"), Overrides.NONE, Notices.IGNORED))
        .isEqualTo(own);
    assertThat(own.figure().get(FigureSpec.PANEL_TITLES)).contains(List.of("x, y"));
  }

  @Test
  void anOverlayHasEachColumnInOnePanel() {
    Figure figure =
        figure("custom", "y a_norm_error,true_residual", "overlay true", "no-bounds true");
    assertThat(figure.panels()).hasSize(6);
    List<Double> residuals = Drawn.values(figure.panels().get(0), Pen.BLACK.with(Pen.Dash.DASHED));
    assertThat(residuals).isNotEmpty();
    assertThat(RUNS.column("history", "classical", "true_residual"))
        .startsWith(residuals.toArray(Double[]::new));
  }

  @Test
  void aRunAtItsLimitIsNotOnTheCurveOfIterations() {
    List<Panel> panels = figure("custom", "y iterations").panels();
    assertThat(marked(panels.get(0), Pen.Marker.STAR)).isEmpty();
    assertThat(marked(panels.get(0), Pen.Marker.TRIANGLE)).hasSize(2);
    assertThat(marked(panels.get(2), Pen.Marker.STAR)).containsOnly(40.0);
    assertThat(marked(panels.get(2), Pen.Marker.TRIANGLE)).isEmpty();
    assertThat(Drawn.labels(panels.get(2))).contains(Series.UNCONVERGED);
    assertThat(
            marked(
                figure("custom", "x gamma_bar", "y iterations").panels().get(2), Pen.Marker.STAR))
        .contains(40.0);
  }

  @Test
  void aHeatMapHasEachRunInItsCell() {
    List<Panel> panels = figure("heatmap", "heatmap s,matrix", "y iterations").panels();
    assertThat(panels)
        .extracting(p -> p.title().toString())
        .containsExactly("uniform (fp64/fp64)", "mixed (fp64/dd)");
    List<HeatMap.Cell> cells = panels.get(1).heatMap().orElseThrow().cells();
    assertThat(cells)
        .extracting(cell -> cell.column() + "" + cell.row())
        .containsExactly("00", "10", "01", "11", "02", "12");
    assertThat(cells.subList(0, 4))
        .extracting(HeatMap.Cell::value)
        .isEqualTo(RUNS.column("summary", "mixed", "iterations").subList(0, 4));
    assertThat(cells.subList(4, 6)).extracting(HeatMap.Cell::marker).containsOnly(Pen.Marker.STAR);
    Figure figure = figure("heatmap", "heatmap s,grid", "y min_a_norm_error");
    assertThat(figure.panels().get(0).y().names())
        .extracting(Text::toString)
        .containsExactly("6", "9");
    Output all = new Output(Set.of(ImageFormat.values()), Optional.empty(), FontFamily.SANS);
    assertThat(new String(all.render(figure).get(ImageFormat.TEX), UTF_8))
        .contains("\\fill[", "{9}");
  }

  @Test
  void aProfileStepsAtEachRatioAndNeverCountsAFailure() {
    Panel panel = figure("profile", "profile reductions").panels().get(0);
    Points classical = panel.curves().get(0).points();
    List<Double> own = RUNS.column("summary", "classical", "reductions");
    List<Double> best = RUNS.column("summary", "mixed", "reductions");
    double[] ratios =
        DoubleStream.of(own.get(0) / best.get(1), own.get(1) / best.get(3)).sorted().toArray();
    assertThat(classical.xs().toArray()).startsWith(1, ratios[0], ratios[0], ratios[1], ratios[1]);
    assertThat(classical.ys().toArray()).containsExactly(0, 0, 1 / 3.0, 1 / 3.0, 2 / 3.0, 2 / 3.0);
  }

  @Test
  void aTitledFigureNamesWhatItsPanelsShare() {
    Figure figure =
        Drawn.of(
                "title: Mine\nmethod: lanczos\nmatrix: strakos\ns: 3\nbasis: chebyshev\niterations: 4")
            .figure("figure");
    assertThat(figure.title()).hasToString("Mine");
    assertThat(figure.subtitle()).hasToString("Strakoš, s = 3, Chebyshev basis");
  }

  @Test
  void foldersThatDifferOnlyInSMakeOneCurve() {
    Map<String, Source> folders = new TreeMap<>();
    for (String s : List.of("2..4", "[4, 6]")) {
      Drawn part = Drawn.of("method: lanczos\nmatrix: strakos\niterations: 12\ns: " + s);
      folders.put(s, Source.of(part.descriptor(), part.tables()));
    }
    Drawn whole = Drawn.of("method: lanczos\nmatrix: strakos\niterations: 12\ns: [2, 3, 4, 6]");
    Source joined = Source.joined(folders, false);
    for (List<Sheet> sheets :
        List.of(
            Figures.sheets(joined, FigureSpec.NONE, Notices.IGNORED),
            Figures.custom(joined, spec("y max_normality"), Notices.IGNORED))) {
      Panel panel = sheets.get(0).figure().panels().get(0);
      assertThat(Drawn.labels(panel)).containsExactly("uniform (fp64/fp64)", "mixed (fp64/dd)");
      assertThat(Drawn.values(panel, Pen.series(1)))
          .isEqualTo(whole.column("summary", "mixed", "max_normality"));
    }
  }

  @Test
  void manyWorkingFormatsMakeOneCurveForEachMethod() {
    Drawn drawn =
        Drawn.of(
            "method: cg\nmatrix: poisson2d:grid=4\ns: none\nbaselines: pipelined\niterations: 20\nprecision: [bits:10/fp64, bits:14/fp64, bits:18/fp64, bits:22/fp64, bits:26/fp64]");
    Panel accuracy = drawn.panel("figure", 1);
    assertThat(Drawn.labels(accuracy)).startsWith("classical", "pipelined");
    assertThat(accuracy.curves().get(0).points().xs().toArray())
        .containsExactly(10, 14, 18, 22, 26);
    assertThat(Drawn.values(accuracy, Pen.BLACK))
        .isEqualTo(drawn.column("summary", "classical", "min_a_norm_error"));
    assertThat(drawn.notices()).isEmpty();
  }

  @Test
  void methodFilesShareThePanelsOfTheBuiltInMethods() {
    Drawn drawn =
        Drawn.of(
            "method: cg\nmatrix: poisson2d:grid=3\ns: 2\niterations: 4\nprecision: mixed\nmethods: [sstep-cg, deep-pipelined]\nparameters: {l: [1, 2]}");
    assertThat(drawn.figure("figure").panels()).hasSize(1);
    assertThat(Drawn.labels(drawn.panel("figure", 0)))
        .startsWith(
            "classical",
            "deep-pipelined, l = 1",
            "deep-pipelined, l = 2",
            "mixed (fp64/dd)",
            "sstep-cg (fp64/dd)");
  }
}
