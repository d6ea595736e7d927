package sstep.cli;

import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import sstep.experiment.figure.Source;
import sstep.experiment.store.Manifest;
import sstep.experiment.store.ResultFolder;
import sstep.report.Table;
import sstep.support.InputException;

/** Opens result folders, to draw or tabulate their runs together. */
final class Sources {
  private Sources() {}

  /** {@code edited} accepts tables that lack their ends. */
  static List<ResultFolder> open(List<Path> directories, boolean edited) {
    List<ResultFolder> folders = directories.stream().distinct().map(ResultFolder::open).toList();
    if (!edited) {
      folders.forEach(ResultFolder::requireWhole);
    }
    return folders;
  }

  /**
   * A folder goes by its name, or by its path where two have one name.
   *
   * @param ownAxes the folders need not have the same kind of figure
   * @param reader gives the tables that are needed
   */
  static Source joined(
      List<ResultFolder> folders,
      boolean ownAxes,
      Function<ResultFolder, Map<String, Table>> reader) {
    List<String> names =
        folders.stream().map(folder -> String.valueOf(real(folder.path()).getFileName())).toList();
    Map<String, Source> sources = new LinkedHashMap<>();
    for (int i = 0; i < folders.size(); i++) {
      ResultFolder folder = folders.get(i);
      Map<String, Table> tables = reader.apply(folder);
      if (tables.values().stream().allMatch(table -> table.size() == 0)) {
        throw new InputException(folder.path() + " holds no runs; run the experiment again");
      }
      List<String> checksums =
          folder.manifest().matrices().stream().map(Manifest.Matrix::checksum).toList();
      boolean unique = Collections.frequency(names, names.get(i)) == 1;
      sources.put(
          unique ? names.get(i) : folder.path().toString(),
          Source.of(folder.descriptor(), tables, checksums));
    }
    return sources.size() == 1
        ? sources.values().iterator().next()
        : Source.joined(sources, ownAxes);
  }

  static Path real(Path path) {
    return path.toAbsolutePath().normalize();
  }
}
