package sstep.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sstep.io.FilePart;
import sstep.support.AtomicFiles;
import sstep.support.InputException;

/**
 * One change to a result folder, which takes effect whole or not at all. It replaces and removes
 * only the files that the folder's manifest lists. Hold the folder's {@link
 * sstep.support.FolderLock} from before its start until it is closed.
 */
final class FolderUpdate implements AutoCloseable {
  /**
   * Names the files that are being moved into place. If the process is killed just then, the next
   * one knows them for its own, although no manifest lists them yet.
   */
  private static final String MOVING = ".sstep.moving";

  private final Path folder;
  private final Set<String> earlier = new TreeSet<>();
  private final Set<String> written = new TreeSet<>();
  private final Map<String, Extent> extents = new TreeMap<>();
  private @Nullable Manifest found;
  private final AtomicFiles batch = AtomicFiles.batch();

  FolderUpdate(Path folder) {
    this(folder, List.of());
  }

  /** Inputs stay as the user's own files do, even if an earlier run wrote them. */
  FolderUpdate(Path folder, List<Path> inputs) {
    this.folder = folder;
    earlier.addAll(moving(folder));
    Path manifest = folder.resolve(Manifest.FILE);
    if (Files.exists(manifest, NOFOLLOW_LINKS)) {
      try {
        found = Manifest.read(manifest);
        earlier.addAll(found.files());
        earlier.add(Manifest.FILE);
      } catch (InputException e) {
        throw new InputException(
            e.getMessage() + "; nothing there is replaced: move it, or choose another --name", e);
      }
      requireFree(Manifest.FILE);
    }
    List<Path> files =
        inputs.stream()
            .map(input -> FilePart.of(input).file())
            .filter(file -> liesInside(file, folder))
            .toList();
    earlier.removeIf(
        name -> files.stream().anyMatch(file -> liesInside(file, folder.resolve(name))));
  }

  /** The files that a process was replacing when it was killed; usually none. */
  static List<String> moving(Path folder) {
    try {
      return Files.readAllLines(folder.resolve(MOVING));
    } catch (IOException none) {
      return List.of();
    }
  }

  /** The manifest that was in the folder. */
  Optional<Manifest> found() {
    return Optional.ofNullable(found);
  }

  /** Whether this name is unused, or holds a file that sstep wrote. */
  boolean isFree(String name) {
    Path file = folder.resolve(name);
    return !Files.exists(file, NOFOLLOW_LINKS)
        || (earlier.contains(name) && Files.isRegularFile(file, NOFOLLOW_LINKS));
  }

  void requireFree(String name) {
    if (!isFree(name)) {
      throw new InputException(taken(name));
    }
  }

  String taken(String name) {
    return folder.resolve(name)
        + " was not written by sstep, and is not replaced; move it, or choose another --name or"
        + " --out";
  }

  void add(String name, AtomicFiles.Body body) {
    requireFree(name);
    batch.add(
        folder.resolve(name),
        out -> {
          Extent.Meter meter = new Extent.Meter(out);
          body.writeTo(meter);
          if (name.endsWith(".csv")) {
            extents.put(name, meter.extent());
          }
        });
    written.add(name);
  }

  List<String> written() {
    return List.copyOf(written);
  }

  /** Commits beside the earlier files, less the pages that the new figures no longer have. */
  void extend(Manifest manifest) {
    List<String> stale = StalePages.among(earlier, written);
    Set<String> all = new TreeSet<>(written);
    all.addAll(earlier);
    all.remove(Manifest.FILE);
    all.removeIf(
        name ->
            !written.contains(name)
                && !manifest.files().contains(name)
                && !Files.exists(folder.resolve(name)));
    stale.forEach(all::remove);
    commit(manifest.withFiles(List.copyOf(all), manifest.extents()), stale);
  }

  /** Commits in place of the earlier files, which would no longer match the tables. */
  void replace(Manifest manifest) {
    commit(manifest.withFiles(written(), extents), earlier);
  }

  private void commit(Manifest manifest, Collection<String> outdated) {
    List<Path> stale =
        outdated.stream()
            .filter(name -> !written.contains(name) && !name.equals(Manifest.FILE) && isFree(name))
            .map(folder::resolve)
            .filter(file -> liesInside(file, folder))
            .toList();
    stale.forEach(batch::remove);
    batch.add(folder.resolve(Manifest.FILE), out -> out.write(manifest.json().getBytes(UTF_8)));
    Path moving = folder.resolve(MOVING);
    String names =
        String.join(
            "\n", Stream.concat(written.stream(), moving(folder).stream()).distinct().toList());
    AtomicFiles.write(moving, out -> out.write(names.getBytes(UTF_8)));
    batch.commit();
    deleteQuietly(moving);
    stale.stream()
        .map(file -> Objects.requireNonNull(file.getParent()))
        .distinct()
        .filter(parent -> !parent.equals(folder) && Files.isDirectory(parent, NOFOLLOW_LINKS))
        .forEach(FolderUpdate::deleteQuietly);
  }

  /** A folder from elsewhere may hold a link that leads out of it. */
  static boolean liesInside(Path file, Path folder) {
    try {
      return file.toRealPath().startsWith(folder.toRealPath());
    } catch (IOException gone) {
      return false;
    }
  }

  private static void deleteQuietly(Path path) {
    try {
      Files.delete(path);
    } catch (IOException ignored) {
      // A folder that still holds files stays.
    }
  }

  @Override
  public void close() {
    batch.close();
  }
}
