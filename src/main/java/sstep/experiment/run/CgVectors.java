package sstep.experiment.run;

import java.util.Arrays;
import java.util.Optional;
import sstep.analysis.Vectors;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.Format;
import sstep.precision.Rounding;
import sstep.precision.Rules;
import sstep.precision.SummationMethod;
import sstep.support.InputException;

/**
 * b and x₀ of a CG run in its working format, and x* if it was given. All three are scaled by the
 * one power of two that brings b's largest entry near 1.
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
record CgVectors(double[] b, double[] x0, Optional<double[]> solution) {
  CgVectors {
    if (Vectors.largest(b) == 0 && Vectors.largest(x0) != 0) {
      throw new InputException(
          "b is zero, so there is no relative error to measure from a first guess");
    }
  }

  static CgVectors ofRhs(GivenVector rhs, GivenVector initial, Format format, int repeat) {
    return new CgVectors(
        rhs.in(format, repeat), rounded(rhs.normaliser(), initial, format), Optional.empty());
  }

  /** b = Ax*, each entry exact and then rounded to nearest. A is already in the format. */
  static CgVectors ofSolution(
      SymmetricMatrix a, GivenVector solution, GivenVector initial, Format format, int repeat) {
    double[] unit = Vectors.times(solution.normaliser(), solution.solution(format, repeat));
    double factor = Vectors.normaliser(Vectors.largest(product(a, unit, Format.FP64)));
    double[] x = Vectors.times(factor, unit);
    return new CgVectors(
        product(a, x, format),
        rounded(solution.normaliser() * factor, initial, format),
        Optional.of(x));
  }

  private static double[] product(SymmetricMatrix a, double[] x, Format format) {
    Rules once = new Rules(Rounding.NEAREST, SummationMethod.EXACT, format.subnormals());
    Arithmetic exact = Arithmetic.of(format, once, 0);
    double[] b = new double[a.n()];
    int[] start = a.rowStart();
    Arrays.setAll(b, i -> exact.sparseDot(a.values(), a.columns(), start[i], start[i + 1], x));
    return b;
  }

  private static double[] rounded(double factor, GivenVector initial, Format format) {
    double[] x0 =
        Arrays.stream(initial.values()).map(x -> x == 0 ? 0 : format.round(factor * x)).toArray();
    if (!Double.isFinite(Vectors.largest(x0))) {
      throw new InputException(
          "the first guess overflows %s once b is scaled to entries near 1; give a smaller one"
              .formatted(format.label()));
    }
    return x0;
  }
}
