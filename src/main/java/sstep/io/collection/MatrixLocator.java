package sstep.io.collection;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import sstep.io.FilePart;
import sstep.io.MatrixFiles;
import sstep.io.collection.MatrixSpec.Named;
import sstep.matrix.Checksum;
import sstep.matrix.MatrixSource;
import sstep.matrix.Peers;
import sstep.matrix.SharedRows;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Names;
import sstep.support.Notices;
import sstep.support.Progress;

/** Turns a {@link MatrixSpec} into its matrix. Several threads may use one locator. */
public final class MatrixLocator {
  private static final Duration PAUSE = Duration.ofMillis(400);

  private final Settings settings;
  private final Downloader downloader;
  private final Notices notices;
  private final Progress progress;

  /** The group that each file was taken for, where it does not say. */
  private final Map<Path, String> presumed = new ConcurrentHashMap<>();

  MatrixLocator(Settings settings, Downloader downloader, Notices notices, Progress progress) {
    this.settings = settings;
    this.downloader = downloader;
    this.notices = notices;
    this.progress = progress;
  }

  /** Follows the SSTEP_ variables; {@code offline} forbids downloads whatever they say. */
  public static MatrixLocator fromEnvironment(boolean offline, Notices notices, Progress progress) {
    Settings settings = new Settings(System.getenv(), Path.of("").toAbsolutePath(), offline);
    Http http = new Http(settings);
    return new MatrixLocator(settings, new Downloader(http, PAUSE, progress), notices, progress);
  }

  /** A cheap generator, still lazy, or else the matrix in memory. */
  public MatrixSource open(MatrixSpec spec) {
    if (spec instanceof MatrixSpec.Generated generated && generated.generator().isCostly()) {
      MatrixSource source = generated.source();
      // Half as much again, for the generator's own field or mesh.
      Memory.require(
          1.5 * SymmetricMatrix.bytes(source.n(), source.estimatedNonzeros()),
          "generating a matrix with " + source.n() + " rows");
      return source.load();
    }
    return source(spec, file -> MatrixFiles.read(file, notices, progress));
  }

  /** A cheap generator, or a matrix of which each rank holds a share. Every rank calls it. */
  public MatrixSource share(MatrixSpec spec, Peers peers) {
    if (spec instanceof MatrixSpec.Generated generated && generated.generator().isCostly()) {
      return SharedRows.keep(generated.source(), peers);
    }
    return source(spec, file -> MatrixFiles.share(file, peers, notices, progress));
  }

  private MatrixSource source(MatrixSpec spec, Function<Path, MatrixSource> reader) {
    if (spec instanceof MatrixSpec.Generated generated) {
      return generated.source(notices);
    }
    if (spec instanceof Named named) {
      Path file = file(named);
      MatrixSource matrix = reader.apply(file);
      Catalogue.find(named.id()).ifPresent(entry -> compare(entry, matrix, file));
      return matrix;
    }
    Path file = ((MatrixSpec.File) spec).path();
    if (Files.notExists(FilePart.of(file).file()) && Catalogue.find(spec.label()).isPresent()) {
      throw new InputException(
          "cannot read %s: no such file; for the catalogued matrix, write just %s"
              .formatted(file, spec.label()));
    }
    return reader.apply(file);
  }

  private void compare(Catalogue.Entry entry, MatrixSource matrix, Path file) {
    if (!entry.checksum().equals(Checksum.of(matrix))) {
      notices.notice(
          "%s differs from the catalogue's checksum of %s; it is used as it is"
              .formatted(file, entry.id()));
    }
  }

  /**
   * The matrix's file, downloaded if need be; a generator has none. Only a catalogued matrix is
   * read, for its checksum, since another may be too large for this process.
   */
  public Optional<Path> fetch(MatrixSpec spec) {
    if (spec instanceof Named named) {
      Path file = file(named);
      Catalogue.find(named.id())
          .ifPresent(entry -> compare(entry, MatrixFiles.read(file, notices), file));
      return Optional.of(file);
    }
    if (spec instanceof MatrixSpec.File file) {
      if (!Files.isRegularFile(FilePart.of(file.path()).file())) {
        throw new InputException(
            file.path() + " is no file, and no SuiteSparse id such as HB/nos5");
      }
      return Optional.of(file.path());
    }
    notices.notice(spec.text() + " is generated, so there is nothing to fetch");
    return Optional.empty();
  }

  /** The file that the matrix would be read from, if there is one before any download. */
  public Optional<Path> onDisk(MatrixSpec spec) {
    if (spec instanceof Named named) {
      return find(named);
    }
    if (spec instanceof MatrixSpec.Generated generated) {
      return generated.file();
    }
    return spec instanceof MatrixSpec.File file ? Optional.of(file.path()) : Optional.empty();
  }

  Path file(Named named) {
    return find(named).orElseGet(() -> download(named));
  }

  private Optional<Path> find(Named named) {
    String group = named.group();
    for (Path folder : settings.folders()) {
      Optional<Path> found =
          Stream.ofNullable(group)
              .flatMap(own -> files(folder.resolve(own), named))
              .findFirst()
              .or(() -> files(folder, named).filter(file -> mayBe(named, file)).findFirst());
      if (found.isPresent()) {
        return found;
      }
    }
    return group != null ? Optional.empty() : inAnyCachedGroup(named);
  }

  /**
   * Whether a file outside a group's folder can be this matrix, and not another group's of the same
   * name.
   */
  private boolean mayBe(Named named, Path file) {
    String group = named.group();
    if (group == null) {
      return true;
    }
    Optional<String> stated = Provenance.group(file, named.name());
    String owner = stated.orElseGet(() -> presumed.computeIfAbsent(file, unused -> group));
    if (!owner.equalsIgnoreCase(group)) {
      notices.notice(
          "%s is %s/%s, and is not used for %s".formatted(file, owner, named.name(), named.id()));
      return false;
    }
    // A catalogued matrix is known by its checksum.
    if (stated.isEmpty() && Catalogue.find(named.id()).isEmpty()) {
      notices.notice(
          "%s does not name its group, and is taken for %s; in a subfolder %s it would be certain"
              .formatted(file, named.id(), group));
    }
    return true;
  }

  private static Stream<Path> files(Path folder, Named named) {
    return Stream.of(folder, folder.resolve(named.name()))
        .filter(Files::isDirectory)
        .flatMap(in -> FileNames.ENDINGS.stream().map(ending -> in.resolve(named.name() + ending)))
        .filter(Files::isRegularFile);
  }

  /** Once fetched, a matrix is found by its bare name, unless two groups have that name. */
  private Optional<Path> inAnyCachedGroup(Named named) {
    List<Path> found = new ArrayList<>();
    try (DirectoryStream<Path> groups = Files.newDirectoryStream(settings.cache())) {
      groups.forEach(group -> files(group, named).findFirst().ifPresent(found::add));
    } catch (IOException noCache) {
      return Optional.empty();
    }
    if (found.size() > 1) {
      throw new InputException(
          "the cache holds several matrices named " + named.name() + "; write Group/Name");
    }
    return found.stream().findFirst();
  }

  private Path download(Named named) {
    String group = named.group();
    if (group == null) {
      throw unknown(named.name());
    }
    Path target = settings.cache().resolve(group).resolve(named.name() + ".tar.gz");
    if (settings.offline()) {
      throw unavailable(named, "downloads are off (--offline or SSTEP_OFFLINE)");
    }
    try {
      downloader.fetch(named.id(), settings.hosts(named), target);
    } catch (IOException e) {
      throw unavailable(named, "the download failed: " + e.getMessage());
    }
    return target;
  }

  private MatrixUnavailableException unavailable(Named named, String reason) {
    return new MatrixUnavailableException(
        """
        the matrix %1$s was not found on disk, and %2$s
          get:       %3$s.tar.gz (or the %3$s.mtx in it)
          from:      %4$s
          put it in: %5$s (or a folder of SSTEP_MATRIX_PATH)\
        """
            .formatted(
                named.id(),
                reason,
                named.name(),
                Hosts.address(settings.hosts(named).get(0), named.id()),
                settings.projectFolder().resolve(Objects.requireNonNull(named.group()))));
  }

  private InputException unknown(String name) {
    List<String> known = new ArrayList<>(MatrixSpec.generatorNames());
    Catalogue.entries().forEach(entry -> known.add(entry.name()));
    String guess = Names.suggestion(name, known);
    return new InputException(
        ("unknown matrix %s%s It is no file, generator or catalogued name, and is"
                + " not in %s. A SuiteSparse matrix needs its group, as in HB/nos5.")
            .formatted(
                Names.quote(name),
                guess.isEmpty() ? "." : guess,
                settings.folders().stream().map(Path::toString).collect(Collectors.joining(", "))));
  }
}
