package sstep.experiment.store;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import sstep.analysis.Quantity;
import sstep.report.Csv;
import sstep.report.Table;
import sstep.support.InputException;

/**
 * Finds tables that a full disk or a broken copy has cut short. People also filter tables on
 * purpose; that leaves gaps, where a cut takes only the end.
 */
final class CutTables {
  private final Path folder;
  private final Manifest manifest;
  private final long runs;
  private final Map<String, Table> read = new HashMap<>();

  CutTables(ResultFolder results) {
    folder = results.path();
    manifest = results.manifest();
    runs = results.descriptor().runs();
  }

  void refuse() {
    List<String> stems = manifest.tables().stream().filter(this::has).toList();
    for (String stem : stems) {
      Extent extent = manifest.extents().getOrDefault(stem + ".csv", Extent.UNKNOWN);
      if (extent.endsInsideALine(file(stem))) {
        throw cut(stem, "its last line does not end");
      }
      if (extent.lacksLines(file(stem))) {
        refuseUnlessFiltered(stem, "it had " + extent.lines() + " lines");
      }
    }
    // Where the manifest has no extents, the summary and the other tables vouch for each other.
    if (manifest.extents().isEmpty() && stems.contains("summary")) {
      if (manifest.errors().isEmpty() && table("summary").size() < runs) {
        refuseUnlessFiltered("summary", "it had " + runs + " runs");
      }
      stems.forEach(this::compareWithSummary);
    }
  }

  private void compareWithSummary(String stem) {
    Table summary = table("summary");
    Table table = table(stem);
    if (summary.size() == 0) {
      throw cut("summary", "it has no runs");
    } else if (stem.equals("fits") && table.has("quantity") && summary.has("basis")) {
      int sweeps = sweeps(summary).size();
      int leastRows = summary.has("max_normality") ? Quantity.values().length : 1; // CG has fewer.
      if (table.size() < sweeps * leastRows) {
        throw cut(stem, "it lacks sweeps that the summary has");
      }
    } else if (table.has("iteration") && table.has("run") && summary.has("run")) {
      NavigableMap<Double, Double> made = ends(summary, "iterations");
      NavigableMap<Double, Double> shown = ends(table, "iteration");
      if (!shown.isEmpty() && shown.lastKey() > made.lastKey()) {
        refuseUnlessFiltered("summary", "it lacks runs that " + stem + ".csv has");
      }
      made.values().removeIf(steps -> !(steps > 0));
      Optional.ofNullable(made.lastEntry())
          .filter(last -> !hasStep(stem, last.getKey(), last.getValue()))
          .ifPresent(last -> refuseUnlessFiltered(stem, "it lacks the end of the last run"));
    }
  }

  /** At step m there are m Ritz values. */
  private boolean hasStep(String stem, double run, double step) {
    return table(stem).rows().stream()
            .filter(row -> row.number("run") == run && row.number("iteration") >= step)
            .count()
        >= (stem.equals("ritz") ? step : 1);
  }

  private void refuseUnlessFiltered(String stem, String sign) {
    Table table = table(stem);
    boolean steps = table.has("iteration");
    NavigableMap<Double, Double> shown = ends(table, steps ? "iteration" : "run");
    Map<Double, Double> made = has("summary") ? ends(table("summary"), "iterations") : Map.of();
    for (int run = 1; !shown.isEmpty() && run < Math.min(shown.lastKey(), 1e6); run++) {
      Double end = shown.get((double) run);
      Double due = made.get((double) run);
      boolean gap =
          due == null
              ? end == null && manifest.errors().isEmpty()
              : stem.equals("history") && steps && (end == null ? 0 : end) < due;
      if (gap) {
        return;
      }
    }
    throw cut(stem, sign);
  }

  /** For each run, the greatest number in a column. */
  private static NavigableMap<Double, Double> ends(Table table, String column) {
    NavigableMap<Double, Double> ends = new TreeMap<>();
    if (table.has("run")) {
      for (Table.Row row : table.rows()) {
        ends.merge(row.number("run"), table.has(column) ? row.number(column) : 0, Math::max);
      }
    }
    return ends;
  }

  private static Set<List<String>> sweeps(Table summary) {
    List<String> key = List.of("matrix", "working", "gram", "basis");
    return summary.rows().stream()
        .filter(row -> !row.text("basis").equals("none"))
        .map(row -> key.stream().filter(summary::has).map(row::text).toList())
        .collect(Collectors.toSet());
  }

  private InputException cut(String stem, String sign) {
    return new InputException(
        ("%s is cut short: %s; copy it again, compute it with 'sstep run %s', or add --edited if"
                + " you shortened it yourself")
            .formatted(file(stem), sign, folder));
  }

  private boolean has(String stem) {
    return Files.isRegularFile(file(stem));
  }

  private Path file(String stem) {
    return folder.resolve(stem + ".csv");
  }

  private Table table(String stem) {
    return read.computeIfAbsent(stem, unused -> Csv.read(file(stem)));
  }
}
