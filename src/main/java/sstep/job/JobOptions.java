package sstep.job;

import static sstep.job.JobOption.Command.EIGS;
import static sstep.job.JobOption.Command.SOLVE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import sstep.basis.Basis;
import sstep.basis.Block;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.experiment.descriptor.KeyValues;
import sstep.experiment.descriptor.VectorSpec;
import sstep.io.collection.MatrixSpec;
import sstep.job.JobOption.Command;
import sstep.job.JobOption.Kind;
import sstep.kernel.distributed.Exchange;
import sstep.kernel.distributed.Partitioning;
import sstep.krylov.cg.Scheme;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.Wanted;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.solver.eigen.EigenSettings;
import sstep.solver.engine.CgVariant;
import sstep.support.Names;
import sstep.support.TypedNumbers;

/**
 * The table of options of {@code solve} and {@code eigs}. The command line, {@code bench}, Python's
 * keywords and the check that no output replaces an input are all made from it. {@link
 * LinearSystem} and {@link EigenProblem} turn the values into settings.
 */
public final class JobOptions {
  private static final List<JobOption<?>> ALL = new ArrayList<>();

  /** The command line takes it without a name. */
  public static final JobOption<MatrixSpec> MATRIX =
      add(
          matrix("matrix", "MATRIX", "the matrix")
              .in("A file, a generator, a catalogued name or a SuiteSparse id.", SOLVE, EIGS));

  // The problem.

  public static final JobOption<VectorSpec> RHS =
      add(
          option("rhs", "B", Kind.VECTORS, "the right-hand side", (flag, b) -> KeyValues.rhs(b))
              .in(
                  "ones (the default), a-ones (b = A*1), random, eigen-equal, or a file of one or more columns.",
                  SOLVE));

  public static final JobOption<Path> INITIAL =
      add(
          file("initial", Kind.VECTORS, "the initial guess")
              .in("The initial guess (default: 0).", SOLVE));

  public static final JobOption<MatrixSpec> MASS =
      add(
          matrix("mass", "M", "the mass matrix")
              .in(
                  "Solve Kx = lambda Mx. M may be semidefinite, or one column for a diagonal.",
                  EIGS));

  public static final JobOption<MatrixSpec> BUCKLING =
      add(
          matrix("buckling", "G", "the geometric stiffness")
              .in("Find the k values of least magnitude with Kx = lambda Gx.", EIGS));

  public static final JobOption<Integer> K =
      add(whole("k", "K").in("How many eigenpairs (default: 6).", EIGS));

  public static final JobOption<EigenGoal.Which> WHICH =
      add(
          choice("which", "END", "end of the spectrum", EigenGoal.Which.class)
              .in(
                  "largest (the default), smallest, or both: half from each end. Signs count.",
                  EIGS));

  public static final JobOption<Double> NEAR =
      add(real("near", "SIGMA").in("Find the k eigenvalues nearest to this number.", EIGS));

  public static final JobOption<Wanted.Between> BETWEEN =
      add(
          value("between", "LOW,HIGH", Wanted.Between::parse)
              .in("Find all the eigenvalues in this interval.", EIGS));

  // When to stop.

  public static final JobOption<Double> TOLERANCE =
      add(
          real("tolerance", "T")
              .in("The true relative residual to reach (default: 1e-8).", SOLVE)
              .in("The residual to reach, relative to the eigenvalue (default: 1e-8).", EIGS));

  public static final JobOption<Double> ABSOLUTE_TOLERANCE =
      add(
          real("absolute-tolerance", "T")
              .in(
                  "A norm of the true residual that is small enough whatever b is (default: 0).",
                  SOLVE));

  public static final JobOption<Double> ERROR_TOLERANCE =
      add(
          real("error-tolerance", "T")
              .in(
                  "The estimated relative A-norm error to reach; the residual then counts only if its tolerance is given too.",
                  SOLVE));

  public static final JobOption<Integer> ITERATIONS =
      add(
          whole("iterations", "N")
              .in("The most iterations (default: 100n, and at least 1000).", SOLVE)
              .in("The most Lanczos steps (default: 100n, and at least 10000).", EIGS));

  public static final JobOption<Boolean> CHECK_MULTIPLICITY =
      add(
          flag("check-multiplicity")
              .in("Show that no copy of an eigenvalue is missing (default: true).", EIGS));

  // What to write.

  public static final JobOption<Path> SOLUTION =
      add(
          file("solution", Kind.OUTPUT, "the solution")
              .in("Write x: as .npy, .npz or .mat by the name, or else as Matrix Market.", SOLVE));

  public static final JobOption<Path> HISTORY =
      add(
          file("history", Kind.OUTPUT, "the history")
              .in("Write the updated residual of each iteration as CSV.", SOLVE));

  public static final JobOption<Path> VECTORS =
      add(
          file("vectors", Kind.OUTPUT, "the eigenvectors")
              .in(
                  "Write the eigenvectors as columns: .npy, .npz, .mat, or else Matrix Market.",
                  EIGS));

  // The preconditioner.

  public static final JobOption<Preconditioner> PRECONDITIONER =
      add(
          option(
                  "preconditioner",
                  "P",
                  Kind.PRECONDITIONER,
                  "the preconditioner",
                  (flag, name) -> Preconditioners.parseOrAuto(name))
              .in(
                  "auto, jacobi, amg, cholesky, ic, polynomial:D or none (default: auto; jacobi if --variant, --s, --basis, --scheme or --interval is given).",
                  SOLVE)
              .in(
                  "What applies the inverse: cholesky, CG with amg, ic or jacobi, or the cheaper (auto, the default).",
                  EIGS));

  public static final JobOption<Optional<Integer>> BLOCK_SIZE =
      add(
          value("block-size", "N", (flag, size) -> KeyValues.blockSize(size))
              .in("For amg: the rows that belong to one node.", SOLVE, EIGS));

  public static final JobOption<Optional<Path>> COORDINATES =
      add(
          option("coordinates", "FILE", Kind.VECTORS, "the coordinates", KeyValues::fileOrNone)
              .in(
                  "For amg on elasticity: a row for each node, with x, y and perhaps z.",
                  SOLVE,
                  EIGS));

  public static final JobOption<Optional<Path>> NEAR_NULL_SPACE =
      add(
          option(
                  "near-null-space",
                  "FILE",
                  Kind.VECTORS,
                  "the near-null space",
                  KeyValues::fileOrNone)
              .in("For amg: the vectors that A nearly annihilates, as columns.", SOLVE, EIGS));

  public static final JobOption<Optional<Path>> NODE_MAP =
      add(
          option("node-map", "FILE", Kind.VECTORS, "the node map", KeyValues::fileOrNone)
              .in("For amg: each row's node and component, as two columns.", SOLVE, EIGS));

  // The method.

  public static final JobOption<CgVariant> CG_VARIANT =
      add(
          value("variant", "V", (flag, name) -> CgVariant.parse(name))
              .in(
                  "mixed (the default), uniform, classical, single-reduction or pipelined.",
                  SOLVE));

  public static final JobOption<EigenSettings.Variant> LANCZOS_VARIANT =
      add(
          choice("variant", "V", "variant", EigenSettings.Variant.class)
              .in("mixed (the default), uniform or classical.", EIGS));

  public static final JobOption<Integer> S =
      add(
          value("s", "S", (flag, s) -> (int) TypedNumbers.whole(flag, s, 1, Block.LARGEST_S))
              .in(
                  "The most steps in a block, 1 to 64 (default: 2, and more on a slow network).",
                  SOLVE)
              .in("The most steps in a block, 1 to 64 (default: 32).", EIGS));

  public static final JobOption<Scheme> SCHEME =
      add(
          choice("scheme", "KIND", "scheme", Scheme.class)
              .in(
                  "one-sequence (s products a block), two-sequence (2s, the paper's), or auto (the default): one wherever that is sound.",
                  SOLVE));

  public static final JobOption<Basis> BASIS =
      add(
          value("basis", "BASIS", (flag, basis) -> KeyValues.basis(basis))
              .in("scaled-chebyshev (the default), or any other basis of 'sstep run'.", SOLVE));

  public static final JobOption<IntervalSpec> INTERVAL =
      add(
          value("interval", "I", (flag, interval) -> KeyValues.interval(interval))
              .in(
                  "The basis's interval: ritz (the default), estimated, exact, or LOW,HIGH.",
                  SOLVE));

  public static final JobOption<Boolean> ADAPTIVE =
      add(
          flag("adaptive")
              .in("End a block early when it amplifies rounding errors (default: true).", SOLVE));

  public static final JobOption<Boolean> REPLACEMENT =
      add(
          flag("replacement")
              .in("Update the residual with a product, to keep it true (default: true).", SOLVE));

  public static final JobOption<Integer> SUBSPACE =
      add(
          whole("subspace", "N")
              .in("The Lanczos vectors held (default: 2k + 30, and at least 50).", EIGS));

  public static final JobOption<Boolean> INVERSE =
      add(
          flag("inverse")
              .in("Run on the inverse (default: where the wanted end lies near zero).", EIGS));

  public static final JobOption<Long> SEED =
      add(
          value(
                  "seed",
                  "N",
                  (flag, n) -> TypedNumbers.whole(flag, n, Long.MIN_VALUE, Long.MAX_VALUE))
              .in("The seed of --rhs random (default: 1).", SOLVE)
              .in("The seed of the start vectors (default: 1).", EIGS));

  // The machine.

  public static final JobOption<Integer> THREADS =
      add(
          whole("threads", "N")
              .in(
                  "Threads in each process (default: all cores, shared among a node's ranks).",
                  SOLVE,
                  EIGS));

  public static final JobOption<Exchange> EXCHANGE =
      add(
          choice("exchange", "WHEN", "exchange", Exchange.class)
              .in(
                  "Under MPI, trade ghost rows once a block (deep), for each product (each), or whichever costs less (auto, the default).",
                  SOLVE,
                  EIGS));

  public static final JobOption<Partitioning> PARTITION =
      add(
          choice("partition", "HOW", "partition", Partitioning.class)
              .in(
                  "Under MPI, keep the rows' order (none), partition them (metis, bisection), or do so if the order has many ghosts (auto, the default).",
                  SOLVE,
                  EIGS));

  private JobOptions() {}

  /** A command's options, in the order of its help. */
  public static List<JobOption<?>> of(Command command) {
    return ALL.stream().filter(option -> option.help().containsKey(command)).toList();
  }

  private static <T> JobOption<T> add(JobOption<T> option) {
    ALL.add(option);
    return option;
  }

  private static <T> JobOption<T> option(
      String name, String label, Kind kind, String noun, BiFunction<String, String, T> reader) {
    return new JobOption<>(name, label, kind, noun, reader, Map.of());
  }

  private static <T> JobOption<T> value(
      String name, String label, BiFunction<String, String, T> reader) {
    return option(name, label, Kind.VALUE, name, reader);
  }

  private static JobOption<Double> real(String name, String label) {
    return value(name, label, TypedNumbers::real);
  }

  private static JobOption<Integer> whole(String name, String label) {
    return value(name, label, (flag, n) -> (int) TypedNumbers.whole(flag, n, 0, Integer.MAX_VALUE));
  }

  private static <E extends Enum<E>> JobOption<E> choice(
      String name, String label, String what, Class<E> type) {
    return value(name, label, (flag, text) -> Names.choose(what, text, type));
  }

  private static JobOption<Boolean> flag(String name) {
    return option(name, "BOOL", Kind.FLAG, name, KeyValues::flag);
  }

  private static JobOption<MatrixSpec> matrix(String name, String label, String noun) {
    return option(name, label, Kind.MATRIX, noun, (flag, text) -> KeyValues.matrix(text));
  }

  private static JobOption<Path> file(String name, Kind kind, String noun) {
    return option(name, "FILE", kind, noun, (flag, text) -> Path.of(text));
  }
}
