package sstep.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import sstep.experiment.descriptor.Bundled;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.experiment.run.Experiment;
import sstep.experiment.run.Results;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.report.Table;
import sstep.support.Notices;
import sstep.support.Progress;

/** Runs experiments in memory, and picks rows from their tables. */
public final class Experiments {
  private static final Map<List<String>, Results> BUNDLED = new ConcurrentHashMap<>();

  private Experiments() {}

  /** Runs the descriptor with these lines, and requires that no run fails. */
  public static Results run(String... lines) {
    return succeeded(attempt(lines));
  }

  public static Results attempt(String... lines) {
    byte[] text = String.join("\n", lines).getBytes(UTF_8);
    return attempt(Descriptors.parse(text, Path.of("test.yaml"), Overrides.NONE, Notices.IGNORED));
  }

  /** A bundled experiment with overrides as key, value, key, value…; each is run once. */
  public static Results bundled(String id, String... overrides) {
    Map<String, List<String>> options = new HashMap<>();
    for (int i = 0; i < overrides.length; i += 2) {
      options.put(overrides[i], List.of(overrides[i + 1]));
    }
    Descriptor descriptor =
        Descriptors.read(
            Bundled.find(id).get(0), Overrides.of(options, Path.of("")), Notices.IGNORED);
    return BUNDLED.computeIfAbsent(
        List.of(id, String.join(" ", overrides)), key -> succeeded(attempt(descriptor)));
  }

  /** The rows of a table whose cells are as given: column, text, column, text…. */
  public static List<Table.Row> rows(Results results, String table, String... cells) {
    List<Table.Row> rows = results.tables().get(table).rows();
    for (int i = 0; i < cells.length; i += 2) {
      String column = cells[i];
      String text = cells[i + 1];
      rows = rows.stream().filter(row -> row.text(column).equals(text)).toList();
    }
    assertThat(rows).as("rows of %s with %s", table, List.of(cells)).isNotEmpty();
    return rows;
  }

  /** The one row of the summary with these cells. */
  public static Table.Row summary(Results results, String... cells) {
    List<Table.Row> rows = rows(results, "summary", cells);
    assertThat(rows).as("summary rows with %s", List.of(cells)).hasSize(1);
    return rows.get(0);
  }

  public static double[] column(List<Table.Row> rows, String column) {
    return rows.stream().mapToDouble(row -> row.number(column)).toArray();
  }

  private static Results attempt(Descriptor descriptor) {
    for (MatrixSpec spec : descriptor.matrices()) {
      if (spec instanceof MatrixSpec.Named) {
        Needs.matrix(spec.label());
      }
    }
    MatrixLocator locator = MatrixLocator.fromEnvironment(true, Notices.IGNORED, Progress.SILENT);
    return Experiment.run(descriptor, locator, Notices.IGNORED, Progress.SILENT);
  }

  private static Results succeeded(Results results) {
    assertThat(results.faults()).isEmpty();
    assertThat(results.refused()).isEmpty();
    assertThat(results.unavailable()).isEmpty();
    return results;
  }
}
