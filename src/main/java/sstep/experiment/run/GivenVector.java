package sstep.experiment.run;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.analysis.Spectrum;
import sstep.analysis.Vectors;
import sstep.experiment.descriptor.Method;
import sstep.experiment.descriptor.VectorSpec;
import sstep.io.VectorFiles;
import sstep.kernel.RandomEntries;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/** One of a descriptor's vectors for one matrix: the start vector, b, x* or x₀. */
final class GivenVector {
  private final Method method;
  private final long seed;
  private final double[] values;
  private final boolean mustBeSaved;

  /** Takes {@code saved}, from an earlier result folder, in place of making the vector. */
  GivenVector(
      Method method,
      VectorSpec given,
      long seed,
      SymmetricMatrix a,
      double @Nullable [] saved,
      Notices notices,
      Progress progress) {
    this.method = method;
    this.seed = seed;
    VectorSpec spec = given;
    if (spec == VectorSpec.Named.EIGEN_EQUAL && !Spectrum.isWithinReach(a)) {
      notices.notice(
          "rhs eigen-equal is limited to n <= " + Spectrum.DENSE_LIMIT + "; using rhs random");
      spec = VectorSpec.Named.RANDOM;
    }
    mustBeSaved = spec instanceof VectorSpec.File || spec == VectorSpec.Named.EIGEN_EQUAL;
    values = saved != null && saved.length == a.n() ? saved : make(spec, a, notices, progress);
    if (!Double.isFinite(Vectors.largest(values))) {
      throw new InputException("the right-hand side overflows; scale the matrix");
    }
    if (method != Method.CG && Vectors.largest(values) == 0) {
      String source = spec instanceof VectorSpec.File file ? file.path() + ": " : "";
      throw new InputException(source + "the start vector is zero; Lanczos needs a direction");
    }
  }

  /** The vector, if the manifest is not enough to make it again. */
  double @Nullable [] toSave() {
    return mustBeSaved ? values : null;
  }

  /** In fp64, and at its own scale. */
  double[] values() {
    return values;
  }

  /** The power of two that brings the largest entry near 1. */
  double normaliser() {
    return Vectors.normaliser(Vectors.largest(values));
  }

  /**
   * The vector in a working format. Lanczos's has unit length. b is first scaled by its {@link
   * #normaliser}, which changes no relative figure but keeps it in range.
   */
  double[] in(Format format, int repeat) {
    double[] x = method == Method.CG ? Vectors.times(normaliser(), values) : Vectors.unit(values);
    double[] rounded = Arrays.stream(x).map(format::round).toArray();
    Arrays.setAll(rounded, i -> moved(rounded[i], ulps(repeat, i), format));
    return rounded;
  }

  /** x*, which is not rounded. A repeat changes each entry by up to the format's ε of itself. */
  double[] solution(Format format, int repeat) {
    return filled(values.length, i -> values[i] * (1 + ulps(repeat, i) * format.epsilon()));
  }

  /** By how much a repeat moves an entry: −1, 0 or 1. */
  private int ulps(int repeat, int row) {
    return repeat == 0
        ? 0
        : Math.floorMod(RandomEntries.bits(RandomEntries.bits(seed, -repeat), row), 3) - 1;
  }

  /** x moved by −1, 0 or 1 units in its last place; zero stays. */
  private static double moved(double x, int ulps, Format format) {
    double binade = Math.max(Math.scalb(1.0, Math.getExponent(x)), format.smallestNormal());
    return x == 0 || ulps == 0 ? x : format.round(x + ulps * format.epsilon() * binade);
  }

  private double[] make(VectorSpec spec, SymmetricMatrix a, Notices notices, Progress progress) {
    if (spec instanceof VectorSpec.File file) {
      return VectorFiles.read(file.path(), a.n(), notices);
    }
    return switch ((VectorSpec.Named) spec) {
      case ZERO -> new double[a.n()];
      case ONES -> filled(a.n(), i -> 1);
      // Lanczos scales its vector itself.
      case EQUAL -> filled(a.n(), i -> method == Method.CG ? 1 / Math.sqrt(a.n()) : 1);
      case RANDOM -> filled(a.n(), i -> RandomEntries.normal(seed, i));
      case EIGEN_EQUAL -> Spectrum.eigenEqual(a, progress);
      case A_ONES -> {
        double[] b = new double[a.n()];
        a.multiply(filled(a.n(), i -> 1), b);
        yield b;
      }
    };
  }

  private static double[] filled(int n, IntToDoubleFunction entry) {
    double[] x = new double[n];
    Arrays.setAll(x, entry);
    return x;
  }
}
