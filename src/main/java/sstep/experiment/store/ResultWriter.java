package sstep.experiment.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.DescriptorFiles;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.run.Results;
import sstep.report.Csv;
import sstep.support.AtomicFiles;
import sstep.support.FolderLock;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Numbers;
import sstep.support.Version;

/** Saves an experiment's results in {@code OUT/<name>/}. */
public final class ResultWriter {
  /**
   * What a save did.
   *
   * @param files the names inside the folder, without the manifest
   * @param failures why figures are missing, although the tables were saved
   */
  public record Saved(Path folder, List<String> files, List<Throwable> failures) {}

  /** Carries a failure to write through the drawing code, which must not be blamed for it. */
  private static final class WriteFailure extends RuntimeException {
    final InputException reason;

    WriteFailure(InputException reason) {
      super(reason);
      this.reason = reason;
    }
  }

  private final Descriptor descriptor;
  private final Path folder;
  private final Selection selection;
  private final List<Path> inputs;
  private final KeptRuns runs;

  /** Refuses at once a folder that could not take the results, so that no work is wasted. */
  public ResultWriter(Descriptor descriptor, Path out, Selection selection) {
    this(descriptor, out, selection, false, Notices.IGNORED);
  }

  /** Likewise; with {@code resume}, {@link #runs} finds the runs that the folder already has. */
  public ResultWriter(
      Descriptor descriptor, Path out, Selection selection, boolean resume, Notices notices) {
    inputs = DescriptorFiles.of(descriptor);
    this.descriptor = descriptor;
    this.folder = out.resolve(descriptor.name());
    this.selection = selection;
    Path existing = folder.toAbsolutePath();
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      String reason = Files.isDirectory(existing) ? " is not writable" : " is not a folder";
      throw new InputException(
          "cannot write " + folder + ": " + existing + reason + "; choose another --out");
    }
    try (FolderUpdate update = new FolderUpdate(folder, inputs)) {
      Stream.of("history.csv", "summary.csv").filter(this::keeps).forEach(update::requireFree);
      runs = new KeptRuns(folder, update.found(), resume, notices);
    }
  }

  /** Where the experiment keeps each run until they are all saved. */
  public KeptRuns runs() {
    return runs;
  }

  /**
   * Replaces the folder's earlier results, unless that would lose runs which have failed now. A
   * figure that fails does not cost the tables.
   *
   * @param noticed for the manifest
   */
  @SuppressWarnings("try") // The locks are only held.
  public Saved save(Results results, Drawing drawing, List<String> noticed, Notices notices) {
    Manifest manifest = manifest(results, noticed);
    try (FolderLock lock = new FolderLock(folder, notices);
        FolderUpdate update = new FolderUpdate(folder, inputs)) {
      Optional<OverwritePolicy> policy =
          update.found().map(earlier -> new OverwritePolicy(earlier, manifest));
      if (policy.filter(OverwritePolicy::losesRuns).isEmpty()) {
        List<Throwable> failures = fill(update, results, drawing);
        Manifest whole = manifest.withMatrices(saveMatrices(update, results));
        policy.ifPresent(change -> change.prepare(folder, notices));
        update.replace(whole);
        runs.discard();
        return new Saved(folder, update.written(), failures);
      }
    }
    Path other = OverwritePolicy.beside(folder, "_incomplete");
    notices.notice(
        "not every run could be made, so %s keeps its earlier results; the new ones are in %s"
            .formatted(folder, other));
    try (FolderLock lock = new FolderLock(other, notices);
        FolderUpdate update = new FolderUpdate(other, inputs)) {
      List<Throwable> failures = fill(update, results, drawing);
      update.replace(manifest.withMatrices(saveMatrices(update, results)).namedAfter(other));
      return new Saved(other, update.written(), failures);
    }
  }

  private Manifest manifest(Results results, List<String> noticed) {
    return new Manifest(
        Version.program(),
        Version.jvm(),
        Version.platform(),
        Descriptors.resolved(descriptor),
        results.matrices().stream().map(matrix -> entry(matrix, Map.of())).toList(),
        noticed.stream().distinct().sorted().toList(),
        Stream.of(results.unavailable(), results.refused(), results.faults())
            .flatMap(List::stream)
            .toList(),
        List.of(),
        Map.of(),
        results.tables().keySet().stream()
                .allMatch(stem -> stem.equals("fits") || keeps(stem + ".csv"))
            ? runs.index().json()
            : Map.of());
  }

  /** Adds the tables, exports and figures, and says why any are missing. */
  private List<Throwable> fill(FolderUpdate update, Results results, Drawing drawing) {
    List<Throwable> failures = new ArrayList<>();
    results
        .tables()
        .forEach(
            (stem, table) -> offer(update, stem + ".csv", out -> Csv.write(table, out), failures));
    results.exports().forEach((name, body) -> offer(update, name, body, failures));
    if (selection.mayKeepFigures()) {
      draw(update, drawing, failures);
    }
    if (update.written().isEmpty() && failures.isEmpty()) {
      throw new InputException(
          "--only matches no table or figure of %s, so nothing is replaced; try summary.csv"
              .formatted(descriptor.name()));
    }
    return failures;
  }

  private List<Manifest.Matrix> saveMatrices(FolderUpdate update, Results results) {
    List<Manifest.Matrix> matrices = new ArrayList<>();
    for (Results.MatrixRecord matrix : results.matrices()) {
      matrices.add(saveMatrix(update, matrix, matrices.size() + 1));
    }
    return matrices;
  }

  private boolean keeps(String file) {
    return selection.keeps(descriptor.name(), file);
  }

  private void offer(
      FolderUpdate update, String name, AtomicFiles.Body body, List<Throwable> failures) {
    if (keeps(name) && update.isFree(name)) {
      update.add(name, body);
    } else if (keeps(name)) {
      failures.add(new InputException(update.taken(name)));
    }
  }

  private void draw(FolderUpdate update, Drawing drawing, List<Throwable> failures) {
    try {
      drawing.draw(
          (name, bytes) -> {
            try {
              offer(update, name, out -> out.write(bytes), failures);
            } catch (InputException e) {
              throw new WriteFailure(e);
            }
          });
    } catch (WriteFailure e) {
      throw e.reason;
    } catch (RuntimeException | LinkageError | OutOfMemoryError e) {
      failures.add(e);
    }
  }

  private Manifest.Matrix saveMatrix(FolderUpdate update, Results.MatrixRecord matrix, int number) {
    Map<String, String> files = new LinkedHashMap<>();
    for (Map.Entry<String, double[]> vector : matrix.vectors().entrySet()) {
      String stem = vector.getKey().startsWith("initial ") ? "initial" : descriptor.vectorKey();
      stem += descriptor.matrices().size() > 1 ? "-" + number : "";
      stem += vector.getKey().isEmpty() ? "" : "-v" + (files.size() + 1);
      // The user's own vector may lie in this folder under the same name.
      while (!update.isFree(stem + ".mtx")) {
        stem += "-saved";
      }
      update.add(stem + ".mtx", out -> writeVector(vector.getValue(), out));
      files.put(vector.getKey(), stem + ".mtx");
    }
    return entry(matrix, files);
  }

  private static Manifest.Matrix entry(Results.MatrixRecord matrix, Map<String, String> files) {
    return new Manifest.Matrix(
        matrix.label(),
        matrix.spec().text(),
        matrix.checksum(),
        new LinkedHashMap<>(matrix.constants()),
        files);
  }

  private static void writeVector(double[] vector, OutputStream out) throws IOException {
    String header = "%%MatrixMarket matrix array real general\n" + vector.length + " 1\n";
    out.write(header.getBytes(US_ASCII));
    for (double x : vector) {
      out.write((Numbers.exact(x) + "\n").getBytes(US_ASCII));
    }
  }
}
