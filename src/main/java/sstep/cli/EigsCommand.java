package sstep.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import sstep.experiment.run.EigenProblem;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.EigenListener;
import sstep.mpi.Job;
import sstep.preconditioner.Preconditioners;
import sstep.solver.eigen.EigenAnswer;
import sstep.solver.eigen.EigenSettings;
import sstep.support.Names;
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
      "  sstep eigs A.mtx --which both --k 2 --json",
      "  mpirun -n 4 --bind-to none sstep eigs A.mtx"
    })
final class EigsCommand implements Callable<Integer> {
  @Parameters(paramLabel = "MATRIX", description = MatrixCommand.MATRIX)
  String matrix = "";

  @Mixin EigsOptions wanted;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description = "The residual to reach, relative to the eigenvalue (default: 1e-8).")
  @Nullable String tolerance;

  @Option(
      names = "--vectors",
      paramLabel = "FILE",
      description = "Write the eigenvectors as columns: .npy, .npz, .mat, or else Matrix Market.")
  @Nullable Path vectors;

  @Option(names = "--json", description = "Print the summary as JSON.")
  boolean json;

  @Option(
      names = "--variant",
      paramLabel = "V",
      description = "mixed (the default), uniform or classical.")
  String variant = "mixed";

  @Option(
      names = "--s",
      paramLabel = "S",
      description = "The most steps in a block, 1 to 64 (default: 32).")
  int s = EigenGoal.DEFAULT.s();

  @Option(
      names = "--iterations",
      paramLabel = "N",
      description = "The most Lanczos steps (default: 100n, and at least 10000).")
  @Nullable Integer iterations;

  @Option(
      names = "--preconditioner",
      paramLabel = "P",
      description =
          "For the solves that apply the inverse (default: amg, or jacobi below 5000 rows).")
  @Nullable String preconditioner;

  @Mixin NodeOptions nodes;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of the start vectors (default: 1).")
  String seed = "1";

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads in each process (default: all cores, shared among a node's ranks).")
  @Nullable Integer threads;

  @Option(
      names = "--exchange",
      paramLabel = "WHEN",
      description = "Under MPI: deep, each or auto (the default), as for 'sstep solve'.")
  String exchange = "auto";

  @Option(
      names = "--partition",
      paramLabel = "HOW",
      description =
          "Under MPI: none, metis, bisection or auto (the default), as for 'sstep solve'.")
  String partition = "auto";

  @Mixin Console console;

  @Override
  public Integer call() {
    return Job.run(this::find);
  }

  private int find(Job job) {
    if (!job.isRoot()) {
      console.mute();
    }
    EigenSettings settings =
        new EigenSettings(
            wanted.goal(tolerance, s, iterations, seed),
            Names.choose("variant", variant, EigenSettings.Variant.class),
            Optional.ofNullable(preconditioner).map(Preconditioners::parse),
            threads == null ? job.threads() : threads);
    if (vectors != null && job.isRoot()) {
      Outputs.check(
          "--vectors",
          vectors,
          Map.of(
              "the matrix",
              matrix,
              "the mass matrix",
              Objects.requireNonNullElse(wanted.mass, matrix)));
    }
    EigenProblem problem =
        EigenProblem.open(
            wanted.spec(matrix, nodes, exchange, partition),
            settings,
            job,
            console.locator(),
            console.notices());
    EigenAnswer answer;
    try (Progress.Task task = console.progress().start("eigenpairs", -1)) {
      answer = problem.solve(console.notices(), new Status(task, wanted.k));
    }
    Optional<Path> written = Optional.ofNullable(vectors).filter(file -> !answer.pairs().isEmpty());
    List<double[]> columns = answer.pairs().stream().map(EigenAnswer.Pair::vector).toList();
    written.ifPresent(file -> Outputs.write(columns, problem.distribution(), file, job));
    RankFigures ranks = RankFigures.of(job, problem.distribution(), problem.readingSeconds());
    EigsSummary summary = new EigsSummary(problem, answer, job, ranks, written);
    console.out().println(json ? summary.json() : summary.text());
    console.out().flush();
    if (answer.outcome() != Outcome.CONVERGED && job.isRoot()) {
      console.error(Names.of(answer.outcome()) + ": " + answer.explanation());
    }
    return answer.outcome() == Outcome.CONVERGED ? Exit.DONE : Exit.NEGATIVE;
  }

  /** Counts the steps on the status line, beside the pairs that have converged. */
  static final class Status implements EigenListener {
    private final Progress.Task task;
    private final int k;
    private int shown;

    Status(Progress.Task task, int k) {
      this.task = task;
      this.k = k;
    }

    @Override
    public void block(int steps, int converged, boolean checking) {
      task.status(converged + " of " + k + " converged" + (checking ? ", looking for copies" : ""));
      task.advance(steps - shown);
      shown = steps;
    }
  }
}
