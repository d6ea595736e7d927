package sstep.io.collection;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedPaths;

/** What the environment says about where matrices are. A blank variable counts as unset. */
record Settings(Map<String, String> environment, Path workingFolder, boolean offlineOption) {
  /** Enough for a busy server, or for a proxy that scans a file before it passes it on. */
  private static final double TIMEOUT_SECONDS = 30;

  private static final Set<String> NO = Set.of("0", "false", "no", "off");

  Optional<String> variable(String name) {
    return Optional.ofNullable(environment.get(name)).map(String::strip).filter(v -> !v.isEmpty());
  }

  boolean offline() {
    return offlineOption
        || variable("SSTEP_OFFLINE")
            .filter(v -> !NO.contains(v.toLowerCase(Locale.ROOT)))
            .isPresent();
  }

  Path projectFolder() {
    return workingFolder.resolve("matrices");
  }

  /** The folders in which a name is looked for, in order; the cache is the last. */
  List<Path> folders() {
    List<Path> folders = new ArrayList<>();
    String separator = Pattern.quote(System.getProperty("path.separator"));
    for (String folder : variable("SSTEP_MATRIX_PATH").orElse("").split(separator, -1)) {
      if (!folder.isBlank()) {
        folders.add(path(folder));
      }
    }
    folders.add(projectFolder());
    folders.add(cache());
    return folders.stream().distinct().toList();
  }

  /** Without a home folder, downloads go to the project's. */
  Path cache() {
    return variable("SSTEP_CACHE")
        .map(this::path)
        .or(() -> variable("XDG_CACHE_HOME").map(root -> path(root).resolve("sstep")))
        .or(() -> variable("LOCALAPPDATA").map(root -> path(root).resolve("sstep")))
        .or(() -> home().map(root -> path(root).resolve(".cache/sstep")))
        .orElse(workingFolder)
        .resolve("matrices");
  }

  /** The roots from which a matrix may be downloaded, in order. */
  List<String> hosts(MatrixSpec.Named matrix) {
    return Hosts.of(
        matrix, variable("SSTEP_SUITESPARSE_URL").filter(list -> !list.matches("[,\\s]*")));
  }

  /** How long a server may stay silent. */
  Duration timeout() {
    String name = "SSTEP_DOWNLOAD_TIMEOUT";
    Optional<String> text = variable(name);
    if (text.isPresent() && !text.get().matches("(?=.*[1-9])\\d{1,5}(\\.\\d{1,2})?s?")) {
      throw new InputException(
          name + " is a number of seconds, such as 120, not " + Names.quote(text.get()));
    }
    double seconds = text.map(t -> Double.valueOf(t.replace("s", ""))).orElse(TIMEOUT_SECONDS);
    return Duration.ofMillis(Math.round(1000 * seconds));
  }

  private Optional<String> home() {
    return TypedPaths.home(variable("HOME").orElse(null));
  }

  private Path path(String text) {
    String home = home().orElse("~");
    try {
      return workingFolder.resolve(text.startsWith("~/") ? home + text.substring(1) : text);
    } catch (InvalidPathException e) {
      throw new InputException(Names.quote(text) + " is not a valid path: " + e.getReason(), e);
    }
  }
}
