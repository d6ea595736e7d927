package sstep.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * What a path names: a file, or with {@code FILE:NAME} one of the variables or members in it. A
 * file whose own name has a colon comes first.
 *
 * @param name empty for the whole file
 */
public record FilePart(Path file, String name) {
  public static FilePart of(Path path) {
    if (Files.exists(path)) {
      return new FilePart(path, "");
    }
    String text = path.toString();
    for (int colon = text.lastIndexOf(':'); colon > 0; colon = text.lastIndexOf(':', colon - 1)) {
      Path file = path.getFileSystem().getPath(text.substring(0, colon));
      if (Files.exists(file) && !Files.isDirectory(file)) {
        return new FilePart(file, text.substring(colon + 1));
      }
    }
    // hypre's users name the files of all ranks by their common stem.
    Path firstRank = path.getFileSystem().getPath(text + ".00000");
    return new FilePart(Files.isRegularFile(firstRank) ? firstRank : path, "");
  }

  /** The regular files that are read for it: its own, and those that a format keeps beside it. */
  public List<Path> files() {
    return Stream.of(
            List.of(file), Hypre.filesOfAllRanks(file), Abaqus.stiffnessOf(file).stream().toList())
        .flatMap(List::stream)
        .distinct()
        .filter(Files::isRegularFile)
        .toList();
  }

  /** Whether the path leads to a file, a pipe or a device. */
  public static boolean exists(Path path) {
    Path file = of(path).file();
    return Files.exists(file) && !Files.isDirectory(file);
  }
}
