package sstep.experiment.run;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import sstep.analysis.Corrector;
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
import sstep.precision.Precision;
import sstep.preconditioner.NearNullSpace;
import sstep.preconditioner.Preconditioner;
import sstep.preconditioner.Preconditioners;
import sstep.support.Notices;
import sstep.support.Numbers;
import sstep.support.Progress;

/** One matrix of an experiment, and everything that its runs share. */
final class StudiedMatrix {
  /** The least that codes put on the diagonal to impose a boundary value, relative to the rest. */
  private static final double PENALTY = 1e7;

  private final Descriptor descriptor;
  private final SymmetricMatrix matrix;
  private final NearNullSpace nearNull;
  private final Trace.Extent extent;
  private final Notices notices;
  private final Progress progress;
  private final Map<Run.Input, GivenVector> vectors = new HashMap<>();
  private final Map<String, double[]> toSave = new LinkedHashMap<>();
  private final Lazy.ByKey<List<Object>, WorkingMatrix> operators = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, WorkingMatrix> preconditioned = new Lazy.ByKey<>();
  private final Lazy.ByKey<Format, Optional<Corrector>> correctors = new Lazy.ByKey<>();
  private final Lazy.ByKey<List<Object>, TrueSolution.Search> solutions = new Lazy.ByKey<>();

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
          "with ic, polynomial or amg, the interval, the textbook bound and Ritz values are those of"
              + " the preconditioned matrix. Gamma is that of the basis Y of the residuals; the paper's"
              + " bounds, Ritz vectors and the cluster radius do not apply");
    }
    for (Run.Input input : Run.inputs(descriptor)) {
      String label = descriptor.vectors().size() > 1 ? descriptor.label(input.vector()) : "";
      // A vector that is saved does not depend on the seed, and is made once.
      GivenVector vector =
          new GivenVector(
              descriptor,
              input,
              matrix,
              toSave.getOrDefault(label, saved.get(label)),
              notices,
              progress);
      vectors.put(input, vector);
      Optional.ofNullable(vector.toSave()).ifPresent(values -> toSave.put(label, values));
    }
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
              + "; the constants of the bounds "
              + (interval ? "and the interval of the basis " : "")
              + "are estimated by Lanczos, with a safety margin");
    }
  }

  /** An experiment runs plain CG, without the care that a solve takes of boundary values. */
  private void tellWhatSolveWouldDo() {
    if (matrix.asGiven() instanceof NearlySymmetric given && given.hasKeptColumns()) {
      notices.notice(
          "the runs keep b as it is, so their x is that of the symmetric matrix; 'sstep solve' gives that of your system");
    }
    if (descriptor.tolerance().isPresent()) {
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
    return Objects.requireNonNull(vectors.get(run.input()));
  }

  /** The vectors that the manifest cannot make again; the label of the only one is "". */
  Map<String, double[]> vectorsToSave() {
    return toSave;
  }

  /** The run's matrix, with the spectrum that its CG meets: that of M⁻¹A if there is an M. */
  WorkingMatrix operator(Run run) {
    WorkingMatrix plain = scaled(run);
    return !run.preconditioner().hasInverse()
        ? plain
        : preconditioned.get(
            List.of(run.working(), run.preconditioner()),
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
            ? new ReferenceSpace(a, Precision.UNIFORM, scaling)
            : FastSpace.open(new WholeMatrix(a), Precision.UNIFORM, scaling, 1, notices)) {
      return spectrum.apply(workspace(space, run));
    }
  }

  private WorkingMatrix scaled(Run run) {
    return operators.get(
        List.of(run.working(), run.preconditioner().scaling()),
        () -> {
          ScaledMatrix scaled =
              new ScaledMatrix(matrix, run.working(), run.preconditioner().scaling());
          int lost = matrix.nonzeros() - scaled.original().nonzeros();
          if (lost > 0) {
            notices.notice(
                "%d of %d nonzeros round to zero in %s"
                    .formatted(lost, matrix.nonzeros(), run.working().label()));
          }
          double largest = Vectors.largest(matrix.values());
          return new WorkingMatrix(
              scaled, largest > 0 && largest < run.working().smallestNormal(), progress);
        });
  }

  /** x* for the run's own matrix and b. */
  TrueSolution.Search solution(Run run, double[] b) {
    SymmetricMatrix a = operator(run).matrix().original();
    Spectrum spectrum = scaled(run).spectrum();
    // Rounding moves a computed eigenvalue by far less than this.
    if (spectrum.interval().low() < -1e-12 * spectrum.interval().magnitude()) {
      return TrueSolution.Search.NOT_DEFINITE;
    }
    return solutions.get(
        List.of(run.working(), run.input(), run.repeat()),
        () ->
            correctors
                .get(run.working(), () -> Corrector.of(a, progress))
                .map(c -> TrueSolution.of(a, b, c))
                .orElse(TrueSolution.Search.NOT_DEFINITE));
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
      return new ReferenceSpace(operator(run).matrix(), run.variant().precision());
    }
    int threads = (int) Math.max(1, Runtime.getRuntime().availableProcessors() / descriptor.runs());
    return FastSpace.open(
        new WholeMatrix(matrix),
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
      if (run.working().isFp64() && run.preconditioner().scaling() == Scaling.NONE) {
        constants.putAll(operator(run).describe());
      } else {
        constants.put(
            run.working().label() + "/" + run.preconditioner().label(), operator(run).describe());
      }
    }
    return constants;
  }
}
