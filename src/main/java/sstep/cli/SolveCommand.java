package sstep.cli;

import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import sstep.control.Listener;
import sstep.job.Arguments;
import sstep.job.Environment;
import sstep.job.JobOption;
import sstep.job.JobOptions;
import sstep.job.LinearSystem;
import sstep.job.Summary;
import sstep.mpi.Job;
import sstep.solver.engine.Engine;
import sstep.support.InputException;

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
  private static final List<JobOption<?>> OPTIONS = JobOptions.of(JobOption.Command.SOLVE);

  @Option(names = "--json", description = "Print the summary as JSON.")
  boolean json;

  @Option(
      names = "--repeats",
      paramLabel = "N",
      description = "Solve N times, with a summary for each; the first includes the JVM's warm-up.")
  int repeats = 1;

  @Spec CommandSpec spec;
  @Mixin Console console;

  static void addOptions(CommandSpec command) {
    CommandOptions.add(command, JobOption.Command.SOLVE, OPTIONS);
  }

  @Override
  public Integer call() {
    return Job.run(job -> solve(console.environment(job)));
  }

  private int solve(Environment environment) {
    if (repeats < 1) {
      throw new InputException("--repeats must be at least 1, not " + repeats);
    }
    Arguments given = CommandOptions.given(spec, OPTIONS);
    for (int k = 1; k < repeats; k++) {
      Arguments written = given.without(option -> option.kind() == JobOption.Kind.OUTPUT);
      console.print(solveOnce(given, written, environment), json);
    }
    Summary summary = solveOnce(given, given, environment);
    console.print(summary, json);
    return console.exit(summary);
  }

  private static Summary solveOnce(Arguments given, Arguments written, Environment environment) {
    LinearSystem system = LinearSystem.open(given, environment);
    try (Engine engine = system.prepare(environment.notices())) {
      return system.solve(engine, written, environment, Listener.NONE);
    }
  }
}
