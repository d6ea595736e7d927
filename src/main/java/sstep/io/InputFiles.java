package sstep.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import sstep.support.InputException;

/** The files that a command reads, or has yet to write, and that no output of it may replace. */
public final class InputFiles {
  private final Map<Path, String> nouns = new LinkedHashMap<>();

  /** The path may name a part of a file. The noun is such as "the mass matrix". */
  public InputFiles add(String noun, Path path) {
    nouns.putIfAbsent(FilePart.of(path).file(), noun);
    return this;
  }

  /** Refuses an output that is one of the files, by any name. */
  public void requireKept(String option, Path output) {
    nouns.forEach(
        (input, noun) -> {
          if (isSameFile(output, input)) {
            throw new InputException(
                "%s %s would replace %s; choose another name".formatted(option, output, noun));
          }
        });
  }

  private static boolean isSameFile(Path output, Path input) {
    try {
      if (!Files.exists(output)) {
        return resolved(output).equals(resolved(input));
      }
      // A device such as /dev/null may serve twice. hypre's A.00000 stands for every rank's file.
      String rank = "\\.\\d{5}$";
      return Files.isRegularFile(output)
          && (Files.isSameFile(output, input)
              || resolved(output).replaceFirst(rank, ".00000").equals(resolved(input)));
    } catch (IOException missing) {
      return false;
    }
  }

  /** The name without links, as far as it exists. */
  private static String resolved(Path path) throws IOException {
    Path absolute = path.toAbsolutePath();
    Path parent = absolute.getParent();
    return Files.exists(absolute) || parent == null
        ? absolute.toRealPath().toString()
        : Path.of(resolved(parent)).resolve(absolute.getFileName()).normalize().toString();
  }
}
