package sstep.experiment.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.VectorSpec;
import sstep.experiment.run.Results.MatrixRecord;
import sstep.io.collection.MatrixLocator;
import sstep.io.collection.MatrixSpec;
import sstep.io.collection.MatrixUnavailableException;
import sstep.krylov.Outcome;
import sstep.matrix.Checksum;
import sstep.matrix.MatrixSource;
import sstep.matrix.SymmetricMatrix;
import sstep.support.AtomicFiles;
import sstep.support.InputException;
import sstep.support.Memory;
import sstep.support.Names;
import sstep.support.Notices;
import sstep.support.Progress;

/**
 * Runs a descriptor: one matrix after another, and the runs on each in parallel. A matrix or a run
 * that fails is reported, and the others go on.
 */
public final class Experiment {
  private static final double MEGABYTE = 1 << 20;
  private static final int HEAP_MEGABYTES = (int) (Memory.budget() / MEGABYTE);

  /** Experiments that run side by side share the heap through this. */
  private static final Semaphore HEAP = new Semaphore(HEAP_MEGABYTES, true);

  private final Descriptor descriptor;
  private final Notices notices;
  private final Progress progress;
  private final List<RunResult> finished = new ArrayList<>();
  private final List<MatrixRecord> matrices = new ArrayList<>();
  private final List<String> unavailable = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  private Experiment(Descriptor descriptor, Notices notices, Progress progress) {
    this.descriptor = descriptor;
    this.notices = notices;
    this.progress = progress;
  }

  public static Results run(
      Descriptor descriptor, MatrixLocator locator, Notices notices, Progress progress) {
    return run(descriptor, locator, notices, progress, Map.of());
  }

  /**
   * Takes the start vector or b of a matrix from {@code savedVectors}, by its label, if it is
   * there.
   */
  public static Results run(
      Descriptor descriptor,
      MatrixLocator locator,
      Notices notices,
      Progress progress,
      Map<String, Map<String, double[]>> savedVectors) {
    Experiment experiment = new Experiment(descriptor, notices, progress);
    Set<String> labels = new HashSet<>();
    int first = 1;
    for (MatrixSpec spec : descriptor.matrices()) {
      String label = distinctLabel(spec, labels);
      List<Run> runs = Run.cross(descriptor, label, first);
      first += runs.size();
      experiment.attempt(
          label, () -> experiment.runMatrix(spec, locator.open(spec), runs, savedVectors));
    }
    return new Results(
        Summaries.tables(descriptor, experiment.finished),
        experiment.matrices,
        experiment.unavailable,
        experiment.refused.stream().distinct().toList(),
        experiment.faults,
        experiment.exports());
  }

  private Map<String, AtomicFiles.Body> exports() {
    Map<String, AtomicFiles.Body> files = new LinkedHashMap<>();
    for (RunResult result : finished) {
      result.export().ifPresent(body -> files.put("run-" + result.run().number() + ".mat", body));
    }
    return files;
  }

  /** Two files in different folders may have one name. */
  private static String distinctLabel(MatrixSpec spec, Set<String> taken) {
    String label = spec.label();
    for (int copy = 2; !taken.add(label); copy++) {
      label = spec.label() + "-" + copy;
    }
    return label;
  }

  private void runMatrix(
      MatrixSpec spec,
      MatrixSource source,
      List<Run> runs,
      Map<String, Map<String, double[]>> savedVectors) {
    String label = runs.get(0).matrix();
    Footprint footprint = Footprint.require(descriptor, source, label);
    int threads = Math.min(runs.size(), footprint.parallelRuns());
    int megabytes =
        (int)
            Math.min(
                HEAP_MEGABYTES, (footprint.shared() + threads * footprint.perRun()) / MEGABYTE);
    HEAP.acquireUninterruptibly(megabytes);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try (Progress.Task task =
        progress.start(
            descriptor.name() + ": " + label, (long) runs.size() * descriptor.iterations())) {
      SymmetricMatrix matrix = source.load();
      StudiedMatrix studied =
          new StudiedMatrix(
              descriptor,
              spec,
              matrix,
              savedVectors.getOrDefault(label, Map.of()),
              footprint.extent(),
              text -> notices.notice(label + ": " + text),
              progress);
      List<CompletableFuture<RunResult>> pending =
          runs.stream()
              .map(run -> CompletableFuture.supplyAsync(() -> execute(studied, run, task), pool))
              .toList();
      for (int i = 0; i < runs.size(); i++) {
        CompletableFuture<RunResult> result = pending.get(i);
        attempt(runs.get(i).describe(), () -> finished.add(result.join()));
      }
      matrices.add(
          new MatrixRecord(
              spec, label, Checksum.of(matrix), studied.constants(runs), studied.vectorsToSave()));
    } finally {
      pool.shutdownNow();
      HEAP.release(megabytes);
    }
  }

  private RunResult execute(StudiedMatrix studied, Run run, Progress.Task task) {
    Runnable onStep = () -> task.advance(1);
    RunResult result =
        switch (descriptor.method()) {
          case LANCZOS -> LanczosRun.execute(studied, run, onStep);
          case CG -> CgRun.execute(studied, run, onStep);
          case EIGS -> EigsRun.execute(studied, run, onStep);
        };
    task.advance(descriptor.iterations() - (long) result.summary().number("iterations"));
    if (result.summary().is("outcome", Names.of(Outcome.INVARIANT_SUBSPACE))
        && result.summary().number("iterations") == 1
        && run.input().vector() != VectorSpec.Named.RANDOM) {
      notices.notice(
          run.matrix()
              + ": Lanczos ends at step 1, because the start vector is an eigenvector, as the"
              + " default is of a graph Laplacian; try --start random");
    }
    return result;
  }

  private void attempt(String what, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError thrown) {
      Throwable cause =
          thrown instanceof CompletionException && thrown.getCause() != null
              ? thrown.getCause()
              : thrown;
      String message = Objects.toString(cause.getMessage(), what);
      if (cause instanceof MatrixUnavailableException) {
        unavailable.add(message);
      } else if (cause instanceof InputException) {
        refused.add(message);
      } else if (cause instanceof OutOfMemoryError) {
        refused.add(what + " ran out of memory; raise the heap with SSTEP_HEAP (or java -Xmx)");
      } else {
        StackTraceElement[] stack = cause.getStackTrace();
        faults.add(what + " failed: " + cause + (stack.length > 0 ? " at " + stack[0] : ""));
      }
    }
  }
}
