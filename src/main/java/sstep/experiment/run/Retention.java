package sstep.experiment.run;

import sstep.analysis.RitzHistory;
import sstep.analysis.Spectrum;
import sstep.analysis.Trace;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Measure;
import sstep.experiment.descriptor.Method;
import sstep.io.MatlabOutput;
import sstep.matrix.MatrixSource;
import sstep.preconditioner.Preconditioner;
import sstep.support.InputException;
import sstep.support.Names;

/** What the measures and the export make a run keep, and the sizes that they refuse. */
record Retention(Trace.Extent extent, double bytesAtWork, double bytesExported) {
  static final Retention NONE = new Retention(new Trace.Extent(0, false), 0, 0);

  static Retention require(Descriptor descriptor, MatrixSource matrix, String label) {
    boolean dense = false;
    for (Measure measure : descriptor.measures()) {
      dense |= measure.needsSpectrum();
      if (measure.needsSpectrum() && matrix.n() > Spectrum.DENSE_LIMIT) {
        throw new InputException(
            "%s has %d rows, past the limit of %d for measure %s, which needs every eigenvalue; measure ritz works at any size"
                .formatted(label, matrix.n(), Spectrum.DENSE_LIMIT, Names.of(measure)));
      }
    }
    boolean ritz = descriptor.measures().contains(Measure.RITZ);
    int measured =
        dense
            ? descriptor.iterations()
            : ritz ? Math.min(descriptor.iterations(), RitzHistory.MOST_VECTOR_STEPS) : 0;
    double vector = 8.0 * matrix.n();
    // V and F, and CG's residuals; the dense measures add Q, AQ and E, partly in double-double.
    double copies = (descriptor.method() == Method.CG ? 3 : 2) + (dense ? 5 : 0);
    double atWork =
        measured * (copies * vector + 32.0 * measured) + (dense ? vector * matrix.n() : 0);
    if (!descriptor.export()) {
      return new Retention(new Trace.Extent(measured, false), atWork, 0);
    }
    double bases =
        descriptor.s().stream().mapToDouble(s -> bases(descriptor, s, vector)).max().orElse(0);
    double largest = Math.max(bases, 12.0 * (double) matrix.estimatedNonzeros() + vector);
    if (largest > MatlabOutput.MOST_BYTES) {
      throw new InputException(
          "the export of %s would need %.1f GB for one variable, past the limit of 2 GB of a MATLAB 5 file; take fewer iterations"
              .formatted(label, largest / (1 << 30)));
    }
    boolean withZ = descriptor.preconditioners().stream().anyMatch(Preconditioner::hasInverse);
    return new Retention(
        new Trace.Extent(descriptor.iterations(), true),
        atWork,
        (withZ ? 2 : 1) * bases + 2 * vector * descriptor.iterations());
  }

  /** Whether only the Ritz vectors need what is kept. The Ritz values can do without. */
  static boolean isOptional(Descriptor descriptor) {
    return !descriptor.export() && descriptor.measures().stream().noneMatch(Measure::needsSpectrum);
  }

  /** The bytes of every block's Y and G. An adaptive block may end after one step. */
  private static double bases(Descriptor descriptor, int s, double vector) {
    int shortest = descriptor.adaptive().contains(true) ? 1 : s;
    double columns = 2 * s + 2;
    return Math.ceil((double) descriptor.iterations() / shortest)
        * columns
        * (vector + 32 * columns);
  }
}
