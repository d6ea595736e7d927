package sstep.experiment.run;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import sstep.analysis.Constants;
import sstep.analysis.Spectrum;
import sstep.analysis.Vectors;
import sstep.analysis.WideSpectrum;
import sstep.basis.Interval;
import sstep.experiment.descriptor.IntervalSpec;
import sstep.kernel.ScaledMatrix;
import sstep.support.Progress;

/** A matrix in one working format and scaling, with what its runs share. */
final class WorkingMatrix {
  private final ScaledMatrix matrix;
  private final boolean fits;
  private final Lazy<Spectrum> spectrum;
  private final Lazy<Spectrum> estimate;
  private final Lazy<WideSpectrum> wideSpectrum;
  private final Lazy<Constants> constants;
  private final Lazy<Double> lambdaMin;

  WorkingMatrix(ScaledMatrix matrix, boolean underflows, Progress progress) {
    this.matrix = matrix;
    fits = !underflows && Double.isFinite(Vectors.largest(matrix.scaled().values()));
    Lazy<Spectrum> whole = new Lazy<>(() -> Spectrum.of(matrix.scaled(), progress));
    spectrum = whole;
    estimate =
        new Lazy<>(
            () ->
                whole.get().estimated()
                    ? whole.get()
                    : Spectrum.estimate(matrix.scaled(), progress));
    wideSpectrum = new Lazy<>(() -> WideSpectrum.of(matrix.scaled(), progress));
    constants = new Lazy<>(() -> Constants.of(matrix.scaled(), whole.get(), progress));
    lambdaMin = new Lazy<>(() -> whole.get().refined(matrix.scaled(), progress).lowest());
  }

  /** The same matrix, with the spectrum of M⁻¹A in place of its own. */
  WorkingMatrix(WorkingMatrix plain, Supplier<Spectrum> exact, Supplier<Spectrum> estimated) {
    matrix = plain.matrix;
    fits = plain.fits;
    Lazy<Spectrum> whole = new Lazy<>(exact);
    spectrum = whole;
    estimate = new Lazy<>(() -> whole.get().estimated() ? whole.get() : estimated.get());
    wideSpectrum = plain.wideSpectrum;
    constants = plain.constants;
    lambdaMin = new Lazy<>(() -> whole.get().safe().low());
  }

  ScaledMatrix matrix() {
    return matrix;
  }

  /** Whether the matrix fits the working format. If not, nothing else may be asked. */
  boolean fits() {
    return fits;
  }

  Spectrum spectrum() {
    return spectrum.get();
  }

  /** As accurately as it can be had, which for a large matrix takes the eigensolver. */
  double lambdaMin() {
    return lambdaMin.get();
  }

  WideSpectrum wideSpectrum() {
    return wideSpectrum.get();
  }

  Constants constants() {
    return constants.get();
  }

  /** The interval on which a basis is built, where that is fixed beforehand. */
  Interval interval(IntervalSpec spec) {
    if (spec instanceof IntervalSpec.Given given) {
      return given.interval();
    }
    return (spec == IntervalSpec.Named.ESTIMATED ? estimate : spectrum).get().safe();
  }

  /** What the runs have used, for the manifest. */
  Map<String, Object> describe() {
    Map<String, Object> figures = new LinkedHashMap<>();
    Spectrum known = spectrum.peek();
    if (known != null) {
      figures.put("lambda_min", known.lowest());
      figures.put("lambda_max", known.highest());
      figures.put("sigma", known.safe().magnitude());
      Constants used = constants.peek();
      if (used != null) {
        figures.put("theta", used.theta());
      }
      figures.put("estimated", known.estimated());
      Spectrum estimated = known.estimated() ? known : estimate.peek();
      if (estimated != null) {
        figures.put("estimated_interval_low", estimated.safe().low());
        figures.put("estimated_interval_high", estimated.safe().high());
      }
    }
    return figures;
  }
}
