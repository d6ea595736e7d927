package sstep.experiment.figure;

import static java.util.stream.Collectors.joining;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.report.Table;
import sstep.report.Table.Row;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * What figures are drawn from: one experiment's tables, or those of several, joined.
 *
 * @param descriptors one for each experiment; the first chooses the kinds of figure
 * @param checksums of a single experiment's matrices, where they are known
 * @param sweeps for folders that differ in nothing but their values of s, the name of them all
 */
public record Source(
    List<Descriptor> descriptors,
    Map<String, Table> tables,
    List<String> checksums,
    Map<String, String> sweeps) {
  public static Source of(Descriptor descriptor, Map<String, Table> tables) {
    return of(descriptor, tables, List.of());
  }

  public static Source of(
      Descriptor descriptor, Map<String, Table> tables, List<String> checksums) {
    return new Source(List.of(descriptor), tables, checksums, Map.of());
  }

  /**
   * Joins experiments, by the names of their folders. Each row gets its folder, and the keys that
   * have no column because they do not vary in it.
   *
   * @param ownAxes the user chooses the axes, so the kinds of figure need not agree
   */
  public static Source joined(Map<String, Source> folders, boolean ownAxes) {
    String first = folders.keySet().iterator().next();
    Source model = folders.values().iterator().next();
    Map<String, String> sweeps = sweeps(folders);
    Map<String, Table> tables = new LinkedHashMap<>();
    folders.forEach(
        (name, source) -> {
          model
              .obstacle(
                  source,
                  ownAxes
                      || (sweeps.containsKey(name)
                          && Objects.equals(sweeps.get(name), sweeps.get(first))))
              .ifPresent(
                  why -> {
                    throw new InputException(
                        "%s and %s cannot share panels: %s"
                            .formatted(Names.quote(first), Names.quote(name), why));
                  });
          source.tables.forEach(
              (stem, table) ->
                  tables.merge(
                      stem,
                      table.withConstants(source.constants(name, table)),
                      (a, b) -> Table.concat(List.of(a, b))));
        });
    return new Source(
        folders.values().stream().map(Source::descriptor).toList(), tables, List.of(), sweeps);
  }

  /** Folders with equal values of s stay apart, for then the point is to compare them. */
  private static Map<String, String> sweeps(Map<String, Source> folders) {
    Map<String, String> sweeps = new HashMap<>();
    for (List<Map.Entry<String, Source>> alike :
        Facets.by(List.copyOf(folders.entrySet()), folder -> folder.getValue().allButS())) {
      if (alike.size() > 1
          && Facets.by(alike, folder -> Set.copyOf(folder.getValue().descriptor().s())).size()
              == alike.size()) {
        String name = alike.stream().map(Map.Entry::getKey).collect(joining(" and "));
        alike.forEach(folder -> sweeps.put(folder.getKey(), name));
      }
    }
    return sweeps;
  }

  private List<Object> allButS() {
    Map<String, @Nullable Object> keys = Descriptors.resolved(descriptor());
    keys.keySet()
        .removeAll(List.of("s", "name", "title", "figure", "classical", "baselines", "export"));
    return List.of(keys, checksums);
  }

  public Table summary() {
    return required("summary", "variant");
  }

  /** A table that may be missing, as the history is from the reference folder of a study. */
  Table optional(String name) {
    return tables.getOrDefault(name, Table.concat(List.of()));
  }

  Table required(String name, String column) {
    Table table = tables.get(name);
    if (table == null) {
      throw new InputException(name + ".csv is missing; run the experiment again");
    }
    for (String needed : List.of("run", column)) {
      if (table.size() > 0 && !table.has(needed)) {
        throw new InputException(
            "%s.csv has no column '%s'; it must be comma-separated, as sstep wrote it"
                .formatted(name, needed));
      }
    }
    return table;
  }

  /** The cases with their rows of a table of iterations. */
  List<Trial> trials(Table history) {
    return Trial.of(summary(), history);
  }

  /** Likewise for a figure along s, where folders that continue one sweep count as one. */
  List<Trial> trialsAlongS(Table history) {
    List<Trial> renamed =
        trials(history).stream()
            .map(trial -> trial.with(trial.setting().with(Setting.FOLDER, sweepOf(trial.first()))))
            .toList();
    return Facets.by(renamed, Trial::setting).stream().map(copies -> copies.get(0)).toList();
  }

  /** The summary's rows, with each case once even if two folders of one sweep have it. */
  public List<Row> runs() {
    return trialsAlongS(Table.concat(List.of())).stream()
        .flatMap(trial -> trial.runs().stream())
        .map(Trial.Repeat::summary)
        .toList();
  }

  /** A row's folder, or the name of all the folders of its sweep. */
  String sweepOf(Row row) {
    return sweeps.getOrDefault(row.text(Setting.FOLDER), row.text(Setting.FOLDER));
  }

  Descriptor descriptor() {
    return descriptors.get(0);
  }

  private Map<String, Object> constants(String folder, Table table) {
    Descriptor own = descriptor();
    Map<String, Object> cells = new LinkedHashMap<>();
    cells.put(Setting.FOLDER, folder);
    cells.put(own.vectorKey(), own.label(own.vectors().get(0)));
    cells.put("seed", own.seeds().get(0));
    cells.put("interval", own.intervals().get(0).label());
    cells.keySet().removeIf(table::has);
    return cells;
  }

  private Optional<String> obstacle(Source other, boolean ownAxes) {
    Descriptor a = descriptor();
    Descriptor b = other.descriptor();
    String choose = "; choose the axes with --x and --y";
    if (a.method() != b.method()) {
      return Optional.of(
          "one is %s and the other %s, which measure different things"
              .formatted(a.method().title(), b.method().title()));
    } else if (ownAxes) {
      return Optional.empty();
    } else if (sweep() != other.sweep()) {
      return Optional.of(
          "one is drawn against %s and the other against %s"
                  .formatted(sweep().along(), other.sweep().along())
              + choose);
    } else if (sweep() != Sweep.NONE && !a.tolerance().equals(b.tolerance())) {
      return Optional.of("they count iterations to different tolerances" + choose);
    } else if (sweep() == Sweep.NONE
        && tables.containsKey("history") != other.tables.containsKey("history")) {
      return Optional.of(
          "one has no history.csv; run it again, or choose columns of the summary with --x and --y");
    }
    return Optional.empty();
  }

  Sweep sweep() {
    return Sweep.of(descriptors, optional("summary"));
  }
}
