package sstep.experiment.run;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import sstep.analysis.Spectrum;
import sstep.analysis.Vectors;
import sstep.experiment.descriptor.Descriptor;
import sstep.experiment.descriptor.Method;
import sstep.experiment.descriptor.VectorSpec;
import sstep.io.VectorFiles;
import sstep.kernel.RandomEntries;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Format;
import sstep.support.InputException;
import sstep.support.Notices;
import sstep.support.Progress;

/** The start vector of Lanczos or the right-hand side of CG, for one matrix. */
final class GivenVector {
  private final Descriptor descriptor;
  private final long seed;
  private final double[] values;
  private final boolean mustBeSaved;

  /** Takes {@code saved}, from an earlier result folder, in place of making the vector. */
  GivenVector(
      Descriptor descriptor,
      Run.Input input,
      SymmetricMatrix a,
      double @Nullable [] saved,
      Notices notices,
      Progress progress) {
    this.descriptor = descriptor;
    seed = input.seed();
    VectorSpec spec = input.vector();
    if (spec == VectorSpec.Named.EIGEN_EQUAL && !Spectrum.isWithinReach(a)) {
      notices.notice(
          "rhs eigen-equal is limited to n <= " + Spectrum.DENSE_LIMIT + "; using rhs random");
      spec = VectorSpec.Named.RANDOM;
    }
    mustBeSaved = spec instanceof VectorSpec.File || spec == VectorSpec.Named.EIGEN_EQUAL;
    values =
        saved != null && saved.length == a.n() ? saved : make(spec, a, seed, notices, progress);
    if (!Double.isFinite(Vectors.largest(values))) {
      throw new InputException("the right-hand side overflows; scale the matrix");
    }
    if (descriptor.method() == Method.LANCZOS && Vectors.largest(values) == 0) {
      String source = spec instanceof VectorSpec.File file ? file.path() + ": " : "";
      throw new InputException(source + "the start vector is zero; Lanczos needs a direction");
    }
  }

  /** The vector, if the manifest is not enough to make it again. */
  double @Nullable [] toSave() {
    return mustBeSaved ? values : null;
  }

  /**
   * The vector in a working format. Lanczos's has unit length. b is first scaled by a power of two
   * to a largest entry near 1, which changes no relative figure but keeps it in range.
   */
  double[] in(Format format, int repeat) {
    double[] x =
        descriptor.method() == Method.LANCZOS
            ? Vectors.unit(values)
            : Vectors.times(Vectors.normaliser(Vectors.largest(values)), values);
    double[] rounded = Arrays.stream(x).map(format::round).toArray();
    if (repeat > 0) {
      long moves = RandomEntries.bits(seed, -repeat);
      Arrays.setAll(
          rounded,
          i -> moved(rounded[i], Math.floorMod(RandomEntries.bits(moves, i), 3) - 1, format));
    }
    return rounded;
  }

  /** x moved by −1, 0 or 1 units in its last place; zero stays. */
  private static double moved(double x, int ulps, Format format) {
    double binade = Math.max(Math.scalb(1.0, Math.getExponent(x)), format.smallestNormal());
    return x == 0 ? 0 : format.round(x + ulps * format.epsilon() * binade);
  }

  private static double[] make(
      VectorSpec spec, SymmetricMatrix a, long seed, Notices notices, Progress progress) {
    if (spec instanceof VectorSpec.File file) {
      return VectorFiles.read(file.path(), a.n(), notices);
    }
    return switch ((VectorSpec.Named) spec) {
      case EQUAL, ONES -> filled(a.n(), i -> 1);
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
