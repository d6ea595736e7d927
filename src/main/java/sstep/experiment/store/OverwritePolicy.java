package sstep.experiment.store;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import sstep.support.Json;
import sstep.support.Notices;

/** What becomes of a folder's earlier results when an experiment of the same name is saved. */
record OverwritePolicy(Manifest earlier, Manifest later) {
  /** Whether something has failed now that the earlier results may have. */
  boolean losesRuns() {
    List<String> labels = later.matrices().stream().map(Manifest.Matrix::label).toList();
    return later.errors().size() > earlier.errors().size()
        || (!later.errors().isEmpty()
            && earlier.matrices().stream().anyMatch(matrix -> !labels.contains(matrix.label())));
  }

  /** Before the earlier results are replaced: keeps those of other inputs, or says what goes. */
  void prepare(Path folder, Notices notices) {
    if (isOfNamesakes()) {
      notices.notice(
          "%s held the results of another file with the same name; they are now in %s"
              .formatted(folder, keepEarlier(folder)));
    } else if (!changes().isEmpty()) {
      notices.notice(
          "%s held results with another %s, which are replaced; --name keeps such runs apart"
              .formatted(folder, String.join(", ", changes())));
    }
  }

  /** Whether the earlier results are of other files with the same names, as a/K.mtx and b/K.mtx. */
  private boolean isOfNamesakes() {
    boolean otherMatrix =
        earlier.matrices().stream()
            .anyMatch(then -> later.matrices().stream().anyMatch(now -> areNamesakes(then, now)));
    return otherMatrix
        || Stream.of("rhs", "start")
            .filter(this::differs)
            .anyMatch(key -> withoutFolders(earlier, key).equals(withoutFolders(later, key)));
  }

  private static boolean areNamesakes(Manifest.Matrix then, Manifest.Matrix now) {
    return then.label().equals(now.label())
        && !then.source().equals(now.source())
        && !then.checksum().equals(now.checksum());
  }

  private static String withoutFolders(Manifest manifest, String key) {
    return Json.compact(manifest.descriptor().get(key)).replaceAll("[^\"]*[/\\\\]", "");
  }

  /** The settings that have changed. A key that the earlier release lacked is not one. */
  private List<String> changes() {
    return later.descriptor().keySet().stream()
        .filter(key -> !Set.of("name", "title").contains(key))
        .filter(key -> earlier.descriptor().containsKey(key) && differs(key))
        .toList();
  }

  private boolean differs(String key) {
    return !Json.compact(earlier.descriptor().get(key))
        .equals(Json.compact(later.descriptor().get(key)));
  }

  /** Copies the earlier results to a new folder beside theirs, and gives that. */
  private Path keepEarlier(Path folder) {
    Path copy = forEarlier(folder);
    try (FolderUpdate update = new FolderUpdate(copy)) {
      for (String name : earlier.files()) {
        if (FolderUpdate.liesInside(folder.resolve(name), folder)) {
          update.add(name, out -> Files.copy(folder.resolve(name), out));
        }
      }
      update.extend(earlier.namedAfter(copy));
    }
    return copy;
  }

  /** A free name beside the folder, for its earlier results. */
  static Path forEarlier(Path folder) {
    Path free = beside(folder, "_earlier");
    for (int number = 2; Files.exists(free, NOFOLLOW_LINKS); number++) {
      free = beside(folder, "_earlier-" + number);
    }
    return free;
  }

  static Path beside(Path folder, String suffix) {
    return folder.resolveSibling(folder.getFileName() + suffix);
  }
}
