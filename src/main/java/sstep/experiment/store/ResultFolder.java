package sstep.experiment.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.io.FilePart;
import sstep.io.VectorFiles;
import sstep.io.collection.MatrixSpec;
import sstep.report.Csv;
import sstep.report.Table;
import sstep.support.FileErrors;
import sstep.support.FolderLock;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/** The saved results of one experiment. Opening it reads the manifest alone. */
public record ResultFolder(Path path, Manifest manifest, Descriptor descriptor) {
  /** Opens a folder, given by its path or by its manifest's. */
  public static ResultFolder open(Path given) {
    return open(given, Overrides.NONE, Notices.IGNORED);
  }

  /** Likewise, with some of the descriptor's keys changed, to run it again. */
  public static ResultFolder open(Path given, Overrides overrides, Notices notices) {
    Path folder = isManifest(given) ? given.resolveSibling("") : given;
    Path file = folder.resolve(Manifest.FILE);
    if (!Files.exists(file)) {
      throw new InputException(notOne(folder));
    }
    byte[] bytes = Manifest.bytes(file);
    return new ResultFolder(
        folder,
        Manifest.parse(bytes, file),
        Descriptors.fromManifest(bytes, file, overrides, notices));
  }

  /** Whether this path is a result folder, or a manifest. */
  public static boolean isOne(Path path) {
    return isManifest(path) || Files.isRegularFile(path.resolve(Manifest.FILE));
  }

  /** The result folders directly inside a folder, in the order of their names. */
  public static List<Path> inside(Path parent) {
    try (Stream<Path> children = Files.list(parent)) {
      return children.filter(Files::isDirectory).filter(ResultFolder::isOne).sorted().toList();
    } catch (IOException e) {
      throw FileErrors.cannot("read", parent, e);
    }
  }

  private static boolean isManifest(Path path) {
    return path.endsWith(Manifest.FILE) && Files.isRegularFile(path);
  }

  private static String notOne(Path folder) {
    if (!Files.isDirectory(folder)) {
      return folder + " is not a folder; give a result folder, such as results/fig5.1";
    }
    List<Path> inside = inside(folder);
    return folder
        + " has no "
        + Manifest.FILE
        + "; give one experiment's result folder, such as "
        + (inside.isEmpty() ? "results/fig5.1" : inside.get(0));
  }

  /** Reads the tables that the manifest lists, by their stems. */
  public Map<String, Table> tables() {
    Map<String, Table> tables = new LinkedHashMap<>();
    manifest.tables().forEach(stem -> tables.put(stem, table(stem)));
    return tables;
  }

  public Table table(String stem) {
    return Csv.read(path.resolve(stem + ".csv"));
  }

  /** Reads the saved start vectors or right-hand sides, by their matrices' labels. */
  public Map<String, Map<String, double[]>> vectors(Notices notices) {
    Map<String, Map<String, double[]>> vectors = new HashMap<>();
    for (Manifest.Matrix matrix : manifest.matrices()) {
      Map<String, double[]> own = new HashMap<>();
      matrix
          .vectors()
          .forEach(
              (label, name) -> {
                Path file = path.resolve(name);
                own.put(label, VectorFiles.read(file, order(matrix, file), notices));
              });
      vectors.put(matrix.label(), own);
    }
    return vectors;
  }

  /** A saved vector has a line for each entry, so its size bounds what the manifest may claim. */
  private int order(Manifest.Matrix matrix, Path vector) {
    try {
      if (matrix.constants().get("n") instanceof Long n
          && n > 0
          && n <= Math.min(Files.size(vector), Integer.MAX_VALUE)) {
        return n.intValue();
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", vector, e);
    }
    throw new InputException(
        vector
            + " does not have the length that the manifest gives "
            + Names.quote(matrix.label()));
  }

  /**
   * The descriptor, with each matrix file that has gone replaced by one of its name in this folder
   * or the current one. Folders travel between machines, and paths do not.
   */
  public Descriptor replayable(Notices notices) {
    List<MatrixSpec> matrices = new ArrayList<>();
    for (MatrixSpec spec : descriptor.matrices()) {
      matrices.add(spec instanceof MatrixSpec.File file ? relocated(file, notices) : spec);
    }
    return descriptor.on(matrices);
  }

  private MatrixSpec relocated(MatrixSpec.File spec, Notices notices) {
    Path name = spec.path().getFileName();
    if (name != null && !Files.exists(FilePart.of(spec.path()).file())) {
      for (Path other : List.of(path.resolve(name), name)) {
        if (Files.isRegularFile(FilePart.of(other).file())) {
          notices.notice(spec.path() + " does not exist; using " + other);
          return new MatrixSpec.File(other.toAbsolutePath());
        }
      }
    }
    return spec;
  }

  /** Refuses a folder with a table that has lost its end. */
  public void requireWhole() {
    if (FolderUpdate.moving(path).stream().anyMatch(name -> name.endsWith(".csv"))) {
      throw new InputException(
          path
              + " was being saved when its run was stopped; run the experiment again with --resume");
    }
    new CutTables(this).refuse();
  }

  /** Saves figures that were drawn again, lists them in the manifest, and gives their names. */
  @SuppressWarnings("try") // The lock is only held.
  public List<String> saveFigures(Drawing drawing) {
    try (FolderLock lock = new FolderLock(path, Notices.IGNORED);
        FolderUpdate update = new FolderUpdate(path)) {
      if (update
          .found()
          .filter(now -> now.withFiles(manifest.files(), now.extents()).equals(manifest))
          .isEmpty()) {
        throw new InputException(path + " was replaced by another run meanwhile; plot it again");
      }
      drawing.draw((name, bytes) -> update.add(name, out -> out.write(bytes)));
      update.extend(manifest);
      return update.written();
    }
  }
}
