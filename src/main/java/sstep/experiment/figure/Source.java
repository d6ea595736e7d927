package sstep.experiment.figure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import sstep.experiment.descriptor.Descriptor;
import sstep.report.Table;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * What figures are drawn from: one experiment's tables, or those of several, joined.
 *
 * @param descriptors one for each experiment; the first chooses the kinds of figure
 */
public record Source(List<Descriptor> descriptors, Map<String, Table> tables) {
  public static Source of(Descriptor descriptor, Map<String, Table> tables) {
    return new Source(List.of(descriptor), tables);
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
    Map<String, Table> tables = new LinkedHashMap<>();
    folders.forEach(
        (name, source) -> {
          model
              .obstacle(source, ownAxes)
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
    return new Source(folders.values().stream().map(Source::descriptor).toList(), tables);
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
    return Sweep.of(descriptor(), tables.getOrDefault("summary", Table.concat(List.of())));
  }
}
