package sstep.experiment.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.DescriptorFiles;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.VectorSpec;
import sstep.experiment.run.Experiment;
import sstep.io.FilePart;
import sstep.io.VectorFiles;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.matrix.Checksum;
import sstep.support.AtomicFiles;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/** Copies a result folder with all its inputs, so that it needs nothing of this machine. */
public final class Pack {
  private static final String INPUTS = "inputs";

  /** The folders of an absolute path in a message, up to its file's name. */
  private static final Pattern FOLDERS =
      Pattern.compile("(?<![\\w/.:])(?:[A-Za-z]:)?(?:[/\\\\][^/\\\\\\s]+)*[/\\\\](?=[^/\\\\\\s])");

  private final ResultFolder source;
  private final Descriptor descriptor;
  private final MatrixLocator locator;
  private final Notices notices;

  /** The original of each file in the copy, by its name there. */
  private final Map<String, Path> copies = new TreeMap<>();

  /** The path in the copy for each one that the descriptor names. */
  private final Map<Path, String> moved = new HashMap<>();

  /** Vector files that have gone or changed since the run. */
  private final Set<Path> outdated = new HashSet<>();

  private Pack(ResultFolder source, MatrixLocator locator, Notices notices) {
    this.source = source;
    this.locator = locator;
    this.notices = notices;
    Descriptor replayed = source.replayable(notices);
    descriptor = replayed.on(replayed.matrices().stream().map(this::asFile).toList());
  }

  /** Makes the folder {@code target}, whole or not at all. It must be new or empty. */
  public static void write(
      ResultFolder source, Path target, MatrixLocator locator, Notices notices) {
    source.requireWhole();
    String[] there = target.toFile().list();
    if (Files.exists(target) && (there == null || there.length > 0)) {
      throw new InputException(target + " exists, and is not replaced; give --out a new folder");
    }
    Pack pack = new Pack(source, locator, notices);
    pack.requireSameMatrices();
    pack.findOutdatedVectors();
    Manifest manifest = pack.manifest();
    try (AtomicFiles files = AtomicFiles.batch()) {
      for (String name : manifest.files()) {
        Path file = source.path().resolve(name);
        files.add(target.resolve(name), out -> Files.copy(file, out));
      }
      pack.copies.forEach(
          (name, file) -> files.add(target.resolve(name), out -> Files.copy(file, out)));
      files.add(target.resolve(Manifest.FILE), out -> out.write(manifest.json().getBytes(UTF_8)));
      files.commit();
    }
  }

  /** The same, but results that are there already are first moved aside. */
  public static void replace(
      ResultFolder source, Path target, MatrixLocator locator, Notices notices) {
    if (ResultFolder.isOne(target)) {
      Path kept = OverwritePolicy.forEarlier(target);
      try {
        Files.move(target, kept);
      } catch (IOException e) {
        throw FileErrors.cannot("move", target, e);
      }
      notices.notice("the earlier results in %s are now in %s".formatted(target, kept));
    }
    write(source, target, locator, notices);
  }

  /** A catalogued or downloaded matrix goes along as its file. */
  private MatrixSpec asFile(MatrixSpec spec) {
    boolean ran =
        source.manifest().matrices().stream()
            .anyMatch(matrix -> matrix.source().equals(spec.text()));
    return spec instanceof MatrixSpec.Named && ran
        ? new MatrixSpec.File(locator.fetch(spec).orElseThrow().toAbsolutePath())
        : spec;
  }

  /** The matrices that ran, each with the manifest's record of it. */
  private Map<MatrixSpec, Manifest.Matrix> matrices() {
    Map<String, MatrixSpec> byLabel = Experiment.labelled(descriptor.matrices());
    Map<MatrixSpec, Manifest.Matrix> matrices = new LinkedHashMap<>();
    for (Manifest.Matrix saved : source.manifest().matrices()) {
      MatrixSpec spec = byLabel.get(saved.label());
      if (spec == null) {
        throw new InputException(
            "%s has results for %s, which its descriptor does not name"
                .formatted(source.path(), Names.quote(saved.label())));
      }
      matrices.put(spec, saved);
    }
    return matrices;
  }

  private void requireSameMatrices() {
    matrices()
        .forEach(
            (spec, saved) -> {
              boolean fromFile =
                  !(spec instanceof MatrixSpec.Generated generated) || generated.file().isPresent();
              if (fromFile && !Checksum.of(locator.open(spec)).equals(saved.checksum())) {
                throw new InputException(
                    "%s has other entries than when %s was computed; restore it, or run the experiment again"
                        .formatted(spec.text(), source.path()));
              }
            });
  }

  /** The folder has its own copy of each vector, from which {@code check} takes it. */
  private void findOutdatedVectors() {
    Map<String, Map<String, double[]>> saved = source.vectors(notices);
    for (VectorSpec vector :
        Stream.concat(descriptor.vectors().stream(), descriptor.problems().initial().stream())
            .toList()) {
      matrices()
          .forEach(
              (spec, matrix) -> {
                if (vector instanceof VectorSpec.File file
                    && saved.getOrDefault(matrix.label(), Map.of()).values().stream()
                        .noneMatch(values -> holds(file.of(spec.label()), values))
                    && outdated.add(file.of(spec.label()))) {
                  notices.notice(
                      file.of(spec.label())
                          + " has gone or changed, and is left out; the folder's own copy of the vector serves");
                }
              });
    }
  }

  private static boolean holds(Path file, double[] values) {
    try {
      return Files.isRegularFile(FilePart.of(file).file())
          && Arrays.equals(values, VectorFiles.read(file, values.length, Notices.IGNORED));
    } catch (InputException unreadable) {
      return false;
    }
  }

  /** The saved manifest with new paths. Its other keys stay as their release wrote them. */
  private Manifest manifest() {
    Manifest saved = source.manifest();
    Map<String, @Nullable Object> before = Descriptors.resolved(descriptor);
    Map<String, @Nullable Object> keys = new LinkedHashMap<>(saved.descriptor());
    DescriptorFiles.replaced(before, this::place)
        .forEach(
            (key, value) -> {
              if (!Objects.equals(value, before.get(key))) {
                keys.put(key, value);
              }
            });
    List<Manifest.Matrix> matrices = new ArrayList<>();
    matrices()
        .forEach(
            (spec, matrix) ->
                matrices.add(
                    new Manifest.Matrix(
                        matrix.label(),
                        DescriptorFiles.replaced(spec.text(), this::place),
                        matrix.checksum(),
                        matrix.constants(),
                        matrix.vectors())));
    List<String> files =
        saved.files().stream()
            .filter(name -> FolderUpdate.liesInside(source.path().resolve(name), source.path()))
            .toList();
    for (String stem : saved.tables()) {
      if (!files.contains(stem + ".csv")) {
        throw new InputException(
            "%s lacks %s.csv, or has only a link to it; restore it, or run the experiment again"
                .formatted(source.path(), stem));
      }
    }
    return new Manifest(
        saved.program(),
        saved.jvm(),
        saved.platform(),
        keys,
        matrices,
        saved.notices().stream().map(this::withoutFolders).toList(),
        saved.errors().stream().map(this::withoutFolders).toList(),
        files,
        saved.extents(),
        saved.runs());
  }

  /**
   * Plans the copy of an input, and gives its new path. A file keeps its name, which is its label
   * in the tables, so a second file of that name gets a numbered folder.
   */
  private String place(Path path) {
    return moved.computeIfAbsent(
        path,
        unused -> {
          Path base = base(path);
          Map<String, Path> own = new HashMap<>();
          for (Path each : DescriptorFiles.forEachMatrix(path, descriptor)) {
            List<Path> files = outdated.contains(each) ? List.of() : FilePart.of(each).files();
            files.forEach(file -> own.put(inside(base, file), file));
            if (files.isEmpty() && !outdated.contains(each)) {
              notices.notice(each + " is no file, and is left out");
            }
          }
          String folder =
              Stream.iterate(1, number -> number + 1)
                  .map(number -> INPUTS + "/" + (number == 1 ? "" : number + "/"))
                  .filter(
                      free ->
                          own.entrySet().stream()
                              .allMatch(file -> isFree(free + file.getKey(), file.getValue())))
                  .findFirst()
                  .orElseThrow();
          own.forEach((name, file) -> copies.put(folder + name, file));
          // Without the dot, inputs/A would be read as a SuiteSparse id.
          return "./" + folder + inside(base, path);
        });
  }

  /** The folder that the copy's name starts from: the file's own, or the last before {matrix}. */
  private static Path base(Path path) {
    Path base = Objects.requireNonNull(FilePart.of(path).file().getParent());
    while (base.toString().contains(DescriptorFiles.MATRIX)) {
      base = Objects.requireNonNull(base.getParent());
    }
    return base;
  }

  private static String inside(Path base, Path file) {
    return base.relativize(file).toString().replace(File.separatorChar, '/');
  }

  /**
   * No other file may have this name, in any letter case, or that of a folder in it or around it.
   */
  private boolean isFree(String name, Path file) {
    String own = name.toLowerCase(Locale.ROOT) + "/";
    return copies.entrySet().stream()
        .filter(copy -> !(copy.getKey().equals(name) && copy.getValue().equals(file)))
        .map(copy -> copy.getKey().toLowerCase(Locale.ROOT) + "/")
        .noneMatch(other -> other.startsWith(own) || own.startsWith(other));
  }

  private String withoutFolders(String message) {
    String text = message;
    // A folder's name may have spaces, which only the known ones can be told from.
    for (Path base :
        moved.keySet().stream()
            .map(Pack::base)
            .filter(base -> base.getParent() != null)
            .sorted(Comparator.reverseOrder())
            .toList()) {
      text = text.replace(base + File.separator, "");
    }
    return FOLDERS.matcher(text).replaceAll("");
  }
}
