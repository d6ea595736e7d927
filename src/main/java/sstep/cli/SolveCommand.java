package sstep.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import sstep.experiment.run.LinearSystem;
import sstep.krylov.Outcome;
import sstep.mpi.Job;
import sstep.solver.engine.Answer;
import sstep.solver.engine.CgVariant;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Progress;

/** {@code sstep solve}. */
@Command(
    name = "solve",
    description = "Solve Ax = b with s-step CG, in one process or under mpirun.",
    footer = {
      "",
      "'converged' means that the true residual of your own system met the tolerance. Any other",
      "outcome exits 1, says why, and still writes the best x.",
      "",
      "Examples:",
      "  sstep solve poisson3d:grid=64",
      "  sstep solve A.mtx --rhs b.mtx --solution x.mtx --tolerance 1e-10",
      "  sstep solve A.mtx --variant classical --json",
      "  mpirun -n 4 --bind-to none sstep solve poisson3d:grid=128"
    })
final class SolveCommand implements Callable<Integer> {
  @Option(
      names = "--solution",
      paramLabel = "FILE",
      description = "Write x: as .npy, .npz or .mat by the name, or else as Matrix Market.")
  @Nullable Path solution;

  @Option(
      names = "--history",
      paramLabel = "FILE",
      description = "Write the updated residual of each iteration as CSV.")
  @Nullable Path history;

  @Option(names = "--json", description = "Print the summary as JSON.")
  boolean json;

  @Option(
      names = "--variant",
      paramLabel = "V",
      description = "mixed (the default), uniform, classical, single-reduction or pipelined.")
  String variant = "mixed";

  @Option(
      names = "--s",
      paramLabel = "S",
      description = "The most steps in a block, 1 to 64 (default: 2, and more on a slow network).")
  @Nullable Integer s;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Solve N times, with a summary for each; the first includes the JVM's warm-up.")
  int repeats = 1;

  @Mixin SystemOptions options;
  @Mixin Console console;

  @Override
  public Integer call() {
    return Job.run(this::solve);
  }

  private int solve(Job job) {
    if (!job.isRoot()) {
      console.mute();
    }
    if (repeats < 1) {
      throw new InputException("--repeats must be at least 1, not " + repeats);
    }
    CgVariant chosen = CgVariant.parse(variant);
    if (job.isRoot()) {
      checkOutputs();
    }
    for (int k = 1; k < repeats; k++) {
      solveOnce(job, chosen, false);
    }
    SolveSummary summary = solveOnce(job, chosen, true);
    if (summary.outcome() != Outcome.CONVERGED && job.isRoot()) {
      console.error(Names.of(summary.outcome()) + ": " + summary.explanation());
    }
    return summary.outcome() == Outcome.CONVERGED ? Exit.DONE : Exit.NEGATIVE;
  }

  private SolveSummary solveOnce(Job job, CgVariant chosen, boolean writes) {
    LinearSystem system =
        options.open(job, console, chosen, s == null ? OptionalInt.empty() : OptionalInt.of(s));
    List<Answer> answers;
    SolveLog log;
    try (Progress.Task task = console.progress().start("solving", -1)) {
      log = new SolveLog(task, history != null && job.isRoot());
      answers = system.solve(console.notices(), log);
    }
    Map<String, Path> written = new LinkedHashMap<>();
    if (writes && solution != null) {
      Outputs.write(answers.stream().map(Answer::x).toList(), system.distribution(), solution, job);
      written.put("solution", solution);
    }
    if (writes && history != null && job.isRoot()) {
      log.writeHistory(history);
      written.put("history", history);
    }
    RankFigures ranks = RankFigures.of(job, system.distribution(), system.readingSeconds());
    SolveSummary summary = new SolveSummary(system, answers, job, ranks, written);
    console.out().println(json ? summary.json() : summary.text());
    console.out().flush();
    return summary;
  }

  /** Only the solution may replace the initial guess: that is how a solve is continued. */
  private void checkOutputs() {
    Map<String, String> others = new LinkedHashMap<>();
    others.put("the matrix", options.matrix);
    others.put("the right-hand side", options.rhs);
    if (solution != null) {
      Outputs.check("--solution", solution, others);
      others.put("the solution", solution.toString());
    }
    if (options.initial != null) {
      others.put("the initial guess", options.initial.toString());
    }
    if (history != null) {
      Outputs.check("--history", history, others);
    }
  }
}
