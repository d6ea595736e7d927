package sstep.experiment.run;

import java.util.List;
import sstep.analysis.Sampling;
import sstep.analysis.Trace;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Kernels;
import sstep.experiment.descriptor.Measure;
import sstep.experiment.descriptor.Method;
import sstep.kernel.Scaling;
import sstep.kernel.fast.FastSpace;
import sstep.matrix.MatrixSource;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.preconditioner.Preconditioner;
import sstep.script.value.Effort;
import sstep.support.Memory;

/**
 * The bytes that the runs on one matrix need, estimated before any is allocated.
 *
 * @param shared the matrix in each format, true solutions, and the experiment's tables
 * @param perRun a run at work: its basis, a copy for measuring Γ, and a few more vectors
 */
record Footprint(double shared, double perRun, Trace.Extent extent) {
  private static final double TABLE_ROW = 160;
  private static final double ROW_AT_WORK = 700;
  private static final double RITZ_ROW = 130;
  private static final double INNER_PRODUCT = 36;

  /** Refuses what does not fit even with one run at a time. */
  static Footprint require(Descriptor descriptor, MatrixSource matrix, String label) {
    ExactRuns.requireWithinReach(descriptor, matrix, label);
    double vector = 8.0 * matrix.n();
    double values = 8.0 * (double) matrix.estimatedNonzeros();
    double iterations = descriptor.iterations();
    int s = descriptor.s().stream().max(Integer::compare).orElse(1);
    boolean cg = descriptor.method() == Method.CG;

    boolean equilibrated = descriptor.problems().equilibrate().contains(true);
    List<Format> working =
        descriptor.precisions().stream()
            .flatMap(p -> descriptor.rules().stream().map(rules -> p.with(rules).working()))
            .distinct()
            .toList();
    double formats = (double) working.size() * descriptor.problems().equilibrate().size();
    boolean narrow = equilibrated || !working.stream().allMatch(Format::isFp64);
    double copies = (narrow ? formats : 0) * descriptor.preconditioners().size();
    copies +=
        descriptor.preconditioners().stream().anyMatch(p -> p.scaling() != Scaling.NONE)
            ? formats
            : 0;
    double ritzRows = descriptor.measures().contains(Measure.RITZ) ? ritzRows(iterations) : 0;
    double shared =
        SymmetricMatrix.bytes(matrix.n(), matrix.estimatedNonzeros())
            + copies * values
            + vector
                * descriptor.vectors().size()
                * descriptor.seeds().size()
                * descriptor.problems().initial().size()
                * (1 + formats * (2 + (cg ? 3.0 * descriptor.repeats() : 0)))
            + (double) descriptor.runs() * (TABLE_ROW * iterations + RITZ_ROW * ritzRows);

    // Before a run starts, |A| or the scaled matrix of the true solution may take its place.
    double perRun = Math.max(vector * (2 * (2 * s + 2) + 10), values + 14 * vector);
    perRun += ROW_AT_WORK * iterations + RITZ_ROW * ritzRows;
    // An M doubles the basis.
    perRun +=
        descriptor.preconditioners().stream()
            .filter(Preconditioner::hasInverse)
            .mapToDouble(
                p -> p.bytes(matrix.n(), matrix.estimatedNonzeros()) + vector * (2 * s + 2))
            .max()
            .orElse(0);
    // The interpreter's copies of A and the basis. A file's own histories are limited as they grow.
    perRun +=
        descriptor.precisions().stream()
            .filter(p -> p.extended().isPresent() || !descriptor.methods().isEmpty())
            .mapToDouble(p -> Effort.bytes(p.gram()) / 8 * (2 * values + vector * (6 * s + 20)))
            .max()
            .orElse(0);
    if (LanczosRun.keepsAllVectors(descriptor)) {
      perRun += iterations * (vector + iterations * (8 + INNER_PRODUCT / 2));
    }
    if (descriptor.method() == Method.EIGS) {
      // The basis, the locked vectors, and two copies of the basis for measuring it.
      double columns = EigsRun.largestSubspace(descriptor, matrix.n());
      perRun += columns * (4 * vector + INNER_PRODUCT * columns);
    }
    if (descriptor.kernels() == Kernels.FAST) {
      perRun +=
          Math.max(
              0,
              FastSpace.bytes(matrix.n(), matrix.estimatedNonzeros(), 2 * s + 6)
                  - vector * (2 * s + 4));
    }
    Retention kept = Retention.require(descriptor, matrix, label);
    if (Retention.isOptional(descriptor)
        && shared + perRun + kept.bytesAtWork() > Memory.budget()) {
      kept = Retention.NONE;
    }
    shared += (double) descriptor.runs() * kept.bytesExported();
    perRun += kept.bytesAtWork();
    Memory.require(
        shared + perRun,
        "%s with n = %d, s = %d and %d runs of %d iterations"
            .formatted(label, matrix.n(), s, descriptor.runs(), descriptor.iterations()));
    return new Footprint(shared, perRun, kept.extent());
  }

  /** How many runs can be at work at once. */
  int parallelRuns() {
    double fitting = (Memory.budget() - shared) / perRun;
    return (int) Math.max(1, Math.min(Runtime.getRuntime().availableProcessors(), fitting));
  }

  /** Every row up to a point, then a geometric series with ratio 1.05. */
  private static double ritzRows(double iterations) {
    double dense = Math.min(iterations, Sampling.EVERY_STEP);
    return dense * (dense + 1) / 2 + 22 * (iterations - dense);
  }
}
