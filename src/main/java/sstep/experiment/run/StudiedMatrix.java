package sstep.experiment.run;

import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import sstep.analysis.CgHistory;
import sstep.analysis.Corrector;
import sstep.analysis.ExtendedSystem;
import sstep.analysis.PreconditionedSpectrum;
import sstep.analysis.Spectrum;
import sstep.analysis.Trace;
import sstep.analysis.TrueSolution;
import sstep.analysis.Vectors;
import sstep.basis.Basis;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.experiment.descriptor.Kernels;
import sstep.experiment.descriptor.Measure;
import sstep.experiment.descriptor.Method;
import sstep.io.collection.MatrixSpec;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.ScaledMatrix;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.kernel.WholeMatrix;
import sstep.kernel.fast.FastSpace;
import sstep.krylov.cg.CgWorkspace;
import sstep.matrix.NearlySymmetric;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.precision.GramFormat;
import sstep.precision.Precision;
import sstep.precision.Stage;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Numbers;
import sstep.support.Progress;

/** One matrix of an experiment, and everything that its runs share. */
final class StudiedMatrix {
  /** The least that codes put on the diagonal to impose a boundary value, relative to the rest. */
  private static final double PENALTY = 1e7;

  private static final List<Preconditioner> KEPT_IN_FP32 =
      List.of(Preconditioners.IC, Preconditioners.AMG);

  private final Descriptor descriptor;
  private final SymmetricMatrix matrix;
  private final NearNullSpace nearNull;
  private final Trace.Extent extent;
  private final Notices notices;
  private final Progress progress;
  private final GivenVectors vectors;
  private final Lazy<SymmetricMatrix> equilibrated;
  private final Lazy.ByKey<List<Object>, Double> norms = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, WorkingMatrix> operators = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, WorkingMatrix> preconditioned = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, Optional<Corrector>> correctors = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, TrueSolution.Search> solutions = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, ExtendedSystem> extendedSystems = new Lazy.ByKey<>();

  StudiedMatrix(
      Descriptor descriptor,
      MatrixSpec spec,
      SymmetricMatrix matrix,
      Map<String, double[]> saved,
      Trace.Extent extent,
      Notices notices,
      Progress progress) {
    this.descriptor = descriptor;
    this.matrix = matrix;
    this.extent = extent;
    this.notices = notices;
    this.progress = progress;
    nearNull =
        descriptor.preconditioners().contains(Preconditioners.AMG)
            ? descriptor.nearNull().resolve(Optional.of(spec), matrix.n(), notices)
            : NearNullSpace.CONSTANT;
    if (descriptor.preconditioners().stream().anyMatch(Preconditioner::hasInverse)) {
      notices.notice(
          "with ic, polynomial, amg or cholesky, the interval, the textbook bound and Ritz values are those of"
              + " the preconditioned matrix. Gamma is that of the basis Y of the residuals; the paper's"
              + " bounds, Ritz vectors and the cluster radius do not apply");
    }
    boolean unstated = descriptor.precisions().stream().anyMatch(p -> p.preconditioner().isEmpty());
    if (unstated && !Collections.disjoint(descriptor.preconditioners(), KEPT_IN_FP32)) {
      notices.notice(
          "ic and amg keep their entries in fp32 and compute in fp64; for another format, or for"
              + " fp64 throughout, give a precision such as mixed+preconditioner=fp64");
    }
    equilibrated = new Lazy<>(() -> withUnitDiagonal(matrix, spec.label()));
    vectors = new GivenVectors(descriptor, spec.label(), this::unrounded, saved, notices, progress);
    if (descriptor.measures().contains(Measure.RITZ) && extent.vectorSteps() == 0) {
      notices.notice(
          "the Ritz vectors do not fit the heap, so their residuals and copies are left empty;"
              + " raise it with SSTEP_HEAP (or java -Xmx)");
    }
    if (descriptor.method() == Method.CG) {
      tellWhatSolveWouldDo();
    }
    if (!Spectrum.isWithinReach(matrix)) {
      boolean interval =
          descriptor.intervals().contains(IntervalSpec.Named.EXACT)
              && descriptor.bases().stream().anyMatch(Basis::needsInterval);
      notices.notice(
          "the exact spectrum is limited to n <= "
              + Spectrum.DENSE_LIMIT
              + (descriptor.method() == Method.EIGS
                  ? "; the errors of the Ritz values are left empty"
                  : "; the constants of the bounds "
                      + (interval ? "and the interval of the basis " : "")
                      + "are estimated by Lanczos, with a safety margin"));
    }
  }

  /** An experiment runs plain CG, without the care that a solve takes of boundary values. */
  private void tellWhatSolveWouldDo() {
    if (matrix.asGiven() instanceof NearlySymmetric given && given.hasKeptColumns()) {
      notices.notice(
          "the runs keep b as it is, so their x is that of the symmetric matrix; 'sstep solve' gives that of your system");
    }
    if (descriptor.tolerance().isPresent() && descriptor.problems().equilibrate().contains(false)) {
      DoubleSummaryStatistics diagonal = Arrays.stream(matrix.diagonal()).summaryStatistics();
      if (diagonal.getMin() > 0 && diagonal.getMax() >= PENALTY * diagonal.getMin()) {
        notices.notice(
            "the diagonal entries differ by a factor of %s, so the largest equations alone may meet the tolerance; 'sstep solve' goes on until all are solved"
                .formatted(Numbers.brief(diagonal.getMax() / diagonal.getMin())));
      }
    }
  }

  Descriptor descriptor() {
    return descriptor;
  }

  /** What each run keeps of itself. */
  Trace.Extent extent() {
    return extent;
  }

  GivenVector vector(Run run) {
    return vectors.vector(run.input());
  }

  /** The vectors that the manifest cannot make again; the label of the only one is "". */
  Map<String, double[]> vectorsToSave() {
    return vectors.toSave();
  }

  /** The run's matrix, with the spectrum that its CG meets: that of M⁻¹A if there is an M. */
  WorkingMatrix operator(Run run) {
    WorkingMatrix plain = scaled(run);
    return !run.preconditioner().hasInverse()
        ? plain
        : preconditioned.get(
            List.of(roundedKey(run), run.preconditioner(), inFp64(run)),
            () ->
                new WorkingMatrix(
                    plain,
                    () -> measure(run, PreconditionedSpectrum::of),
                    () -> measure(run, PreconditionedSpectrum::estimate)));
  }

  /** In fp64, on the run's kind of space, whose order of the rows decides M. */
  private Spectrum measure(Run run, Function<CgWorkspace, Spectrum> spectrum) {
    SymmetricMatrix a = scaled(run).matrix().original();
    Scaling scaling = run.preconditioner().scaling();
    try (Space space =
        descriptor.kernels() == Kernels.REFERENCE
            ? new ReferenceSpace(a, inFp64(run), scaling)
            : FastSpace.open(new WholeMatrix(a), Precision.UNIFORM, scaling, 1, notices)) {
      return spectrum.apply(workspace(space, run));
    }
  }

  /** An M that has a format of its own is measured as it was before it was rounded. */
  private static Precision inFp64(Run run) {
    return run.variant().precision().preconditioner().isEmpty()
        ? Precision.UNIFORM
        : new Precision(Format.FP64, Format.FP64, Map.of(Stage.PRECONDITIONER, Format.FP64));
  }

  private WorkingMatrix scaled(Run run) {
    return operators.get(
        List.of(roundedKey(run), run.preconditioner().scaling()),
        () -> {
          SymmetricMatrix given = unrounded(run.input());
          ScaledMatrix scaled =
              new ScaledMatrix(given, run.working(), run.preconditioner().scaling());
          int lost = matrix.nonzeros() - scaled.original().nonzeros();
          if (lost > 0) {
            notices.notice(
                "%d of %d nonzeros round to zero in %s"
                    .formatted(lost, matrix.nonzeros(), run.working().label()));
          }
          double largest = Vectors.largest(given.values());
          return new WorkingMatrix(
              scaled, largest > 0 && largest < run.working().smallestNormal(), progress);
        });
  }

  /** b, x₀ and any given x* of a CG run whose matrix fits its format. */
  CgVectors cgVectors(Run run) {
    GivenVector guess = vectors.guess(run.input());
    return descriptor.problems().fromSolution()
        ? CgVectors.ofSolution(
            scaled(run).matrix().original(), vector(run), guess, run.working(), run.repeat())
        : CgVectors.ofRhs(vector(run), guess, run.working(), run.repeat());
  }

  /** The same with all that measuring the run needs. */
  CgHistory.Problem problem(Run run) {
    CgVectors given = cgVectors(run);
    return new CgHistory.Problem(
        scaled(run).matrix().original(),
        given.b(),
        given.x0(),
        solution(run, given),
        operator(run).spectrum().safe(),
        norm(run));
  }

  /** The same problem in the run's extended format. */
  ExtendedSystem extendedSystem(Run run, CgHistory.Problem problem) {
    GramFormat format = run.variant().precision().anyWorking();
    return extendedSystems.get(
        List.of(format, run.input(), run.repeat()),
        () -> new ExtendedSystem(problem, cgVectors(run).solution(), format, progress));
  }

  /** ‖A‖₂ of the rounded matrix, before any scaling. */
  private double norm(Run run) {
    if (run.preconditioner().scaling() == Scaling.NONE) {
      return scaled(run).spectrum().interval().magnitude();
    }
    SymmetricMatrix a = scaled(run).matrix().original();
    // The small eigenvalues may be as inaccurate as they like.
    return norms.get(
        roundedKey(run),
        () -> Spectrum.of(a, Double.POSITIVE_INFINITY, progress).interval().magnitude());
  }

  private TrueSolution.Search solution(Run run, CgVectors given) {
    SymmetricMatrix a = scaled(run).matrix().original();
    Spectrum spectrum = scaled(run).spectrum();
    // Rounding moves a computed eigenvalue by far less than this.
    if (spectrum.interval().low() < -1e-12 * spectrum.interval().magnitude()) {
      return TrueSolution.Search.NOT_DEFINITE;
    }
    return solutions.get(
        List.of(run.working(), run.input(), run.repeat()),
        () ->
            correctors
                .get(roundedKey(run), () -> Corrector.of(a, progress))
                .map(
                    corrector ->
                        given
                            .solution()
                            .map(x -> TrueSolution.given(a, given.b(), x))
                            .orElseGet(() -> TrueSolution.of(a, given.b(), corrector)))
                .orElse(TrueSolution.Search.NOT_DEFINITE));
  }

  /** What decides the run's matrix, before any preconditioning. */
  private static List<Object> roundedKey(Run run) {
    return List.of(run.working(), run.input().equilibrate());
  }

  private SymmetricMatrix unrounded(Run.Input input) {
    return input.equilibrate() ? equilibrated.get() : matrix;
  }

  /** a_ij / (√|a_ii|·√|a_jj|), with a diagonal of exactly ±1. */
  private static SymmetricMatrix withUnitDiagonal(SymmetricMatrix a, String label) {
    double[] roots = Arrays.stream(a.diagonal()).map(d -> Math.sqrt(Math.abs(d))).toArray();
    for (int i = 0; i < roots.length; i++) {
      if (roots[i] == 0) {
        throw new InputException(
            "%s cannot be equilibrated: the diagonal entry of row %s is zero"
                .formatted(label, i + 1));
      }
    }
    return a.map((i, j, entry) -> i == j ? Math.signum(entry) : entry / (roots[i] * roots[j]));
  }

  /** CG's vectors in a space from {@link #open}, with the run's preconditioner set up. */
  CgWorkspace workspace(Space space, Run run) {
    return CgWorkspace.of(space, run.preconditioner().with(nearNull), notices);
  }

  Space open(Run run) {
    if (run.variant().isExact()) {
      return new ReferenceSpace(operator(run).matrix(), Precision.UNIFORM);
    }
    if (descriptor.kernels() == Kernels.REFERENCE) {
      return new ReferenceSpace(
          operator(run).matrix(), run.variant().precision(), run.roundingSeed());
    }
    int threads = (int) Math.max(1, Runtime.getRuntime().availableProcessors() / descriptor.runs());
    return FastSpace.open(
        new WholeMatrix(unrounded(run.input())),
        run.variant().precision(),
        run.preconditioner().scaling(),
        threads,
        notices);
  }

  /** The figures for the manifest. Those of a rounded or scaled matrix stand under its name. */
  Map<String, Object> constants(List<Run> runs) {
    Map<String, Object> constants = new LinkedHashMap<>();
    constants.put("n", matrix.n());
    constants.put("nnz", matrix.nonzeros());
    constants.put("longest_row", matrix.longestRow());
    for (Run run : runs) {
      String changes =
          (run.input().equilibrate() ? "/equilibrated" : "")
              + (run.working().subnormals() ? "" : "/no-subnormals");
      if (run.working().isFp64()
          && run.preconditioner().equals(Preconditioners.NONE)
          && changes.isEmpty()) {
        constants.putAll(operator(run).describe());
      } else {
        constants.put(
            run.working().label() + "/" + run.preconditioner().label() + changes,
            operator(run).describe());
      }
    }
    return constants;
  }
}
