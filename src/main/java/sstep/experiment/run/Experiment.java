package sstep.experiment.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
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
  private final RunStore store;

  /** The notices of the run on this thread, which are kept with it. */
  private static final ThreadLocal<List<String>> NOTICED = ThreadLocal.withInitial(ArrayList::new);

  private final List<RunResult> finished = new ArrayList<>();
  private final List<MatrixRecord> matrices = new ArrayList<>();
  private final List<String> unavailable = new ArrayList<>();
  private final List<String> refused = new ArrayList<>();
  private final List<String> faults = new ArrayList<>();

  private Experiment(Descriptor descriptor, Notices notices, Progress progress, RunStore store) {
    this.descriptor = descriptor;
    this.store = store;
    this.notices = notices;
    this.progress = progress;
  }

  public static Results run(
      Descriptor descriptor, MatrixLocator locator, Notices notices, Progress progress) {
    return run(descriptor, locator, notices, progress, Map.of(), RunStore.NONE);
  }

  /**
   * Takes the start vector or b of a matrix from {@code savedVectors}, by its label, if it is
   * there, and likewise whole runs from {@code store}.
   */
  public static Results run(
      Descriptor descriptor,
      MatrixLocator locator,
      Notices notices,
      Progress progress,
      Map<String, Map<String, double[]>> savedVectors,
      RunStore store) {
    Experiment experiment = new Experiment(descriptor, notices, progress, store);
    try (SweepProgress sweep =
        new SweepProgress(
            progress,
            descriptor.name(),
            descriptor.runs(),
            descriptor.iterations(),
            System::nanoTime)) {
      int first = 1;
      for (Map.Entry<String, MatrixSpec> matrix : labelled(descriptor.matrices()).entrySet()) {
        MatrixSpec spec = matrix.getValue();
        List<Run> runs = Run.cross(descriptor, matrix.getKey(), first);
        first += runs.size();
        experiment.attempt(
            matrix.getKey(),
            () -> experiment.runMatrix(spec, locator.open(spec), runs, savedVectors, sweep));
        sweep.skipTo(first - 1);
      }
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

  /**
   * The matrices by their labels in the tables. Two files in different folders may have one name.
   */
  public static Map<String, MatrixSpec> labelled(List<MatrixSpec> matrices) {
    Map<String, MatrixSpec> labelled = new LinkedHashMap<>();
    for (MatrixSpec spec : matrices) {
      String label = spec.label();
      for (int copy = 2; labelled.putIfAbsent(label, spec) != null; copy++) {
        label = spec.label() + "-" + copy;
      }
    }
    return labelled;
  }

  private void runMatrix(
      MatrixSpec spec,
      MatrixSource source,
      List<Run> runs,
      Map<String, Map<String, double[]>> savedVectors,
      SweepProgress sweep) {
    String label = runs.get(0).matrix();
    Footprint footprint = Footprint.require(descriptor, source, label);
    int threads = Math.min(runs.size(), footprint.parallelRuns());
    int megabytes =
        (int)
            Math.min(
                HEAP_MEGABYTES, (footprint.shared() + threads * footprint.perRun()) / MEGABYTE);
    HEAP.acquireUninterruptibly(megabytes);
    ExecutorService pool =
        Executors.newFixedThreadPool(
            threads,
            work -> {
              Thread thread = new Thread(work, "sstep-run");
              thread.setDaemon(true); // A cancelled run must not keep its process from ending.
              return thread;
            });
    try {
      SymmetricMatrix matrix = source.load();
      StudiedMatrix studied =
          new StudiedMatrix(
              descriptor,
              spec,
              matrix,
              savedVectors.getOrDefault(label, Map.of()),
              footprint.extent(),
              text -> {
                NOTICED.get().add(text);
                notices.notice(label + ": " + text);
              },
              progress);
      String checksum = Checksum.of(matrix);
      RunIdentity identity = new RunIdentity(studied, checksum);
      List<CompletableFuture<RunResult>> pending = new ArrayList<>();
      for (Run run : runs) {
        String id = identity.of(run);
        pending.add(
            store
                .find(id, run.number())
                .map(saved -> CompletableFuture.completedFuture(reuse(saved, run, sweep)))
                .orElseGet(
                    () ->
                        CompletableFuture.supplyAsync(
                            () -> compute(studied, run, id, sweep), pool)));
      }
      for (int i = 0; i < runs.size(); i++) {
        CompletableFuture<RunResult> result = pending.get(i);
        attempt(runs.get(i).describe(), () -> add(await(result)));
      }
      matrices.add(
          new MatrixRecord(
              spec, label, checksum, studied.constants(runs), studied.vectorsToSave()));
    } finally {
      pool.shutdownNow();
      HEAP.release(megabytes);
    }
  }

  /** An interrupt ends the whole experiment, and with it the runs that have not begun. */
  private static RunResult await(CompletableFuture<RunResult> result) {
    try {
      return result.get();
    } catch (ExecutionException e) {
      throw new CompletionException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private RunResult reuse(FinishedRun saved, Run run, SweepProgress sweep) {
    saved.notices().forEach(text -> notices.notice(run.matrix() + ": " + text));
    sweep.skip(1);
    return saved.as(run);
  }

  private RunResult compute(StudiedMatrix studied, Run run, String identity, SweepProgress sweep) {
    // Runs share their rounded matrix, so its notices belong to none of them.
    studied.operator(run);
    NOTICED.get().clear();
    RunResult result = execute(studied, run, sweep::step);
    store.keep(FinishedRun.of(identity, result, NOTICED.get().stream().distinct().toList()));
    sweep.finish((long) result.summary().number("iterations"));
    return result;
  }

  private RunResult execute(StudiedMatrix studied, Run run, Runnable onStep) {
    return switch (descriptor.method()) {
      case LANCZOS -> LanczosRun.execute(studied, run, onStep);
      case CG -> CgRun.execute(studied, run, onStep);
      case EIGS -> EigsRun.execute(studied, run, onStep);
    };
  }

  private void add(RunResult result) {
    finished.add(result);
    Run run = result.run();
    if (result.summary().is("outcome", Names.of(Outcome.INVARIANT_SUBSPACE))
        && result.summary().number("iterations") == 1
        && run.input().vector() != VectorSpec.Named.RANDOM) {
      notices.notice(
          run.matrix()
              + ": Lanczos ends at step 1, because the start vector is an eigenvector, as the"
              + " default is of a graph Laplacian; try --start random");
    }
  }

  private void attempt(String what, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException | OutOfMemoryError thrown) {
      Throwable cause =
          thrown instanceof CompletionException && thrown.getCause() != null
              ? thrown.getCause()
              : thrown;
      if (cause instanceof CancellationException cancelled) {
        throw cancelled;
      }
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
