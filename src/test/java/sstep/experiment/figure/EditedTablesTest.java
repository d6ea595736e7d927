package sstep.experiment.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import sstep.report.Table;
import sstep.report.render.FontFamily;
import sstep.report.render.ImageFormat;
import sstep.report.render.Output;
import sstep.support.InputException;
import sstep.support.Notices;

/** People filter and edit saved tables before they plot them again. */
class EditedTablesTest {
  private static final Output SVG =
      new Output(Set.of(ImageFormat.SVG), Optional.empty(), FontFamily.SANS);
  private static final List<Object> CELLS =
      Arrays.asList(null, "x", 0, -1, 1e308, 1 / 0.0, -1 / 0.0);
  private static final List<Drawn> SAMPLES =
      List.of(
          Drawn.of("{method: lanczos, matrix: strakos, iterations: 6, measure: ritz, repeats: 2}"),
          Drawn.of("{method: lanczos, matrix: strakos, iterations: 6, s: 1..3, classical: true}"),
          Drawn.of(
              "{method: cg, matrix: strakos, iterations: 6, adaptive: [false, true], tolerance: 1e-3}"),
          Drawn.of("{method: cg, matrix: strakos, iterations: 6, s: 2..3, adaptive: true}"));

  @Property(seed = "4", tries = 80, shrinking = ShrinkingMode.OFF)
  void anyEditGivesAFigureOrAMessage(@ForAll long seed) {
    Random random = new Random(seed);
    Drawn sample = SAMPLES.get(random.nextInt(SAMPLES.size()));
    Map<String, Table> tables = new TreeMap<>(sample.tables());
    tables.replaceAll((name, table) -> edited(table, random));
    try {
      for (Sheet sheet : Figures.sheets(sample.descriptor(), tables, Notices.IGNORED)) {
        if (!sheet.name().contains("/")) {
          assertThat(SVG.render(sheet.figure()).get(ImageFormat.SVG))
              .asString()
              .contains("aria-label");
        }
      }
    } catch (InputException e) {
      assertThat(e).hasMessageContaining(".csv has no column");
    }
  }

  private static Table edited(Table table, Random random) {
    List<String> columns = table.columns().stream().filter(c -> random.nextInt(30) > 0).toList();
    double dropped = List.of(0.0, 0.0, 0.3, 0.9).get(random.nextInt(4));
    double changed = List.of(0.0, 0.02, 0.3).get(random.nextInt(3));
    Table.Builder builder = Table.builder(columns);
    for (Table.Row row : table.rows()) {
      if (random.nextDouble() >= dropped) {
        builder.add(
            columns.stream()
                .map(
                    c ->
                        random.nextDouble() < changed
                            ? CELLS.get(random.nextInt(CELLS.size()))
                            : row.cell(c))
                .toList());
      }
    }
    return builder.build();
  }
}
