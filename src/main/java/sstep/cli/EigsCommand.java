package sstep.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sstep.job.Arguments;
import sstep.job.EigenProblem;
import sstep.job.Environment;
import sstep.job.JobOption;
import sstep.job.JobOptions;
import sstep.job.Summary;
import sstep.krylov.eigen.EigenEvent;
import sstep.krylov.eigen.EigenListener;
import sstep.mpi.Job;
import sstep.support.Progress;

/** {@code sstep eigs}. */
@Command(
    name = "eigs",
    description = "Find eigenpairs with s-step Lanczos, in one process or under mpirun.",
    footer = {
      "",
      "'converged' means that a fresh residual of every pair met the tolerance. Any other outcome",
      "exits 1, says which pairs did converge, and still writes the vectors.",
      "",
      "Examples:",
      "  sstep eigs poisson3d:grid=32 --k 10",
      "  sstep eigs K.mtx --mass M.mtx --which smallest --k 10 --vectors modes.mtx",
      "  sstep eigs K.mtx --mass M.mtx --between 0,4e6",
      "  sstep eigs K.mtx --buckling G.mtx --k 4",
      "  sstep eigs A.mtx --which both --k 2 --json",
      "  mpirun -n 4 --bind-to none sstep eigs A.mtx"
    })
final class EigsCommand implements Callable<Integer> {
  private static final List<JobOption<?>> OPTIONS = JobOptions.of(JobOption.Command.EIGS);

  @Option(names = "--json", description = "Print the summary as JSON.")
  boolean json;

  @Spec CommandSpec spec;
  @Mixin Console console;

  static void addOptions(CommandSpec command) {
    CommandOptions.add(command, JobOption.Command.EIGS, OPTIONS);
  }

  @Override
  public Integer call() {
    return Job.run(job -> find(console.environment(job)));
  }

  private int find(Environment environment) {
    Arguments given = CommandOptions.given(spec, OPTIONS);
    EigenProblem problem = EigenProblem.open(given, environment);
    Summary summary;
    try (Progress.Task task = console.progress().start("eigenpairs", -1)) {
      summary = problem.solve(given, environment, new Status(task));
    }
    console.print(summary, json);
    return console.exit(summary);
  }

  /** Counts the steps on the status line, beside the pairs that have converged. */
  record Status(Progress.Task task) implements EigenListener {
    @Override
    public boolean on(EigenEvent event) {
      if (event instanceof EigenEvent.Block block) {
        String activity = block.checking() ? ", looking for missed ones" : "";
        task.status(block.converged() + " converged" + activity);
        task.advance(block.kept());
      }
      return true;
    }
  }
}
