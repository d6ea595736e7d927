package sstep.experiment.check;

import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Kernels;
import sstep.experiment.run.Results;
import sstep.experiment.store.Manifest;
import sstep.report.Table;
import sstep.support.InputException;
import sstep.support.Json;
import sstep.support.Version;

/** A folder of saved tables that fresh results must equal. It may keep only some of the tables. */
public final class Reference {
  /**
   * The outcome of a comparison.
   *
   * @param tables the files that were compared
   * @param newer the columns that the saved tables are too old to have
   * @param differences the first of each table, and of each known correction
   * @param causes what else differs, and may explain them
   */
  public record Verdict(
      List<String> tables,
      long cells,
      List<String> newer,
      List<String> differences,
      List<String> causes) {}

  private final Path folder;
  private final Optional<Manifest> manifest;

  /** Refuses a folder with nothing to compare, so that a check cannot pass for want of data. */
  public Reference(Path folder) {
    this.folder = folder;
    Path file = folder.resolve(Manifest.FILE);
    this.manifest = Files.exists(file) ? Optional.of(Manifest.read(file)) : Optional.empty();
    boolean empty = manifest.map(m -> m.tables().isEmpty()).orElse(!Files.exists(table("summary")));
    if (empty) {
      throw new InputException(
          "there is no reference in %s; save one with 'sstep run EXPERIMENT --out %s'"
              .formatted(folder, Objects.requireNonNullElse(folder.getParent(), Path.of("."))));
    }
  }

  /**
   * {@code results/reference/<name>} in the current folder; failing that, in the clone or the
   * installation that holds the jar.
   */
  public static Path usualFolder(String name) {
    Path here = Path.of("results", "reference", name);
    return Stream.concat(
            Stream.of(here),
            jar().stream()
                .flatMap(
                    jar ->
                        Stream.of(
                            jar.resolveSibling("reference").resolve(name),
                            jar.resolveSibling("..").resolve(here).normalize())))
        .filter(Files::isDirectory)
        .findFirst()
        .orElse(here);
  }

  private static Optional<Path> jar() {
    try {
      CodeSource source = Reference.class.getProtectionDomain().getCodeSource();
      return source == null ? Optional.empty() : Optional.of(Path.of(source.getLocation().toURI()));
    } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException e) {
      return Optional.empty();
    }
  }

  public Verdict compare(Descriptor descriptor, Results results) {
    Set<String> stems = new LinkedHashSet<>(manifest.map(Manifest::tables).orElse(List.of()));
    results.tables().keySet().stream().filter(s -> Files.exists(table(s))).forEach(stems::add);
    List<String> differences = new ArrayList<>();
    Set<String> newer = new LinkedHashSet<>();
    List<String> corrected = new ArrayList<>();
    List<Correction> known = manifest.map(Correction::since).orElse(List.of());
    long cells = 0;
    for (String stem : stems) {
      Table fresh = results.tables().get(stem);
      if (fresh == null) {
        differences.add(table(stem) + ": the experiment no longer gives this table");
      } else if (!Files.exists(table(stem))) {
        differences.add(table(stem) + ": the manifest lists this table, but it is missing");
      } else {
        Comparison.Finding finding = Comparison.of(fresh, table(stem), known);
        corrected.addAll(finding.corrected());
        finding.difference().ifPresent(differences::add);
        newer.addAll(finding.newer());
        cells += (long) fresh.size() * (fresh.columns().size() - finding.newer().size());
      }
    }
    return new Verdict(
        stems.stream().map(stem -> stem + ".csv").toList(),
        cells,
        List.copyOf(newer),
        Stream.concat(differences.stream(), corrected.stream()).toList(),
        differences.isEmpty()
            ? List.of()
            : manifest.map(saved -> causes(saved, descriptor, results)).orElse(List.of()));
  }

  private Path table(String stem) {
    return folder.resolve(stem + ".csv");
  }

  private static List<String> causes(Manifest saved, Descriptor descriptor, Results results) {
    List<String> causes = new ArrayList<>();
    for (Map.Entry<String, @Nullable Object> key : Descriptors.resolved(descriptor).entrySet()) {
      String then = Json.compact(saved.descriptor().get(key.getKey()));
      String now = Json.compact(key.getValue());
      boolean known = saved.descriptor().containsKey(key.getKey());
      if (known && !then.equals(now) && !Set.of("name", "title").contains(key.getKey())) {
        causes.add("%s was %s, and is now %s".formatted(key.getKey(), then, now));
      }
    }
    for (Results.MatrixRecord matrix : results.matrices()) {
      if (saved.matrices().stream()
          .anyMatch(
              m -> m.label().equals(matrix.label()) && !m.checksum().equals(matrix.checksum()))) {
        causes.add("the matrix " + matrix.label() + " has other entries than it had then");
      }
    }
    if (!saved.errors().isEmpty()) {
      causes.add("some runs failed when the tables were saved; the manifest says why");
    }
    if (!saved.program().equals(Version.program())) {
      causes.add(
          "the tables were saved by sstep " + Correction.release(saved).replaceAll("\\p{Cc}", "?"));
    }
    if (descriptor.kernels() == Kernels.FAST) {
      causes.add("the fast kernels may round differently on another processor");
    }
    return causes;
  }
}
