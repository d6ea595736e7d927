package sstep.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apfloat.Apfloat;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;

/**
 * Lanczos without rounding, for a stored matrix and vector. Two runs go side by side, one with 256
 * more bits. While they agree, the longer one is right to far more than a double can show; when
 * they part, both start again with twice the bits. Reorthogonalising does not make this check
 * needless, for rounding splits a multiple eigenvalue.
 */
public final class ExactLanczos {
  /** The most steps times nonzeros, which is some minutes of work. */
  public static final double MOST_WORK = 1e7;

  private static final int SPARE_BITS = 256;
  private static final int AGREEING_BITS = 32;
  private static final int MOST_BITS = 1 << 15;

  /**
   * The coefficients and vectors, each rounded once to fp64.
   *
   * @param vectors from v₁; there is one more than steps, unless the Krylov space was exhausted
   */
  public record Result(List<Double> alpha, List<Double> beta, List<double[]> vectors) {}

  /** Takes the steps that are certain. */
  interface Follower {
    /** Returns whether to go on. If {@code exhausted}, β is zero and there is no new vector. */
    boolean step(boolean exhausted);
  }

  private ExactLanczos() {}

  public static Result of(SymmetricMatrix a, double[] start, int iterations) {
    return run(a, start, lanczos -> new Collector(lanczos, iterations)).result;
  }

  /** Returns the follower of the run that had enough bits. */
  static <F extends Follower> F run(
      SymmetricMatrix a, double[] start, Function<LongLanczos, F> followers) {
    for (int bits = SPARE_BITS; bits <= MOST_BITS; bits *= 2) {
      LongLanczos longer = new LongLanczos(a, start, bits + SPARE_BITS);
      F follower = followers.apply(longer);
      if (agreeToTheEnd(new LongLanczos(a, start, bits), longer, follower)) {
        return follower;
      }
    }
    throw new InputException(
        "the exact baseline needs over " + MOST_BITS + " bits here; take fewer iterations");
  }

  private static boolean agreeToTheEnd(LongLanczos shorter, LongLanczos longer, Follower follower) {
    while (true) {
      long lastBeta = exponent(longer.beta());
      shorter.step();
      longer.step();
      long beta = exponent(longer.beta());
      long size = Math.max(exponent(longer.alpha()), Math.max(lastBeta, beta));
      // What shrinks as the bits grow is rounding error.
      long noise = Math.max(exponent(shorter.beta()), size - shorter.bits()) - SPARE_BITS / 2;
      boolean exhausted = longer.beta().signum() == 0 || beta < noise;
      if (!agree(shorter.alpha(), longer.alpha(), size)
          || !(exhausted || agree(shorter.beta(), longer.beta(), beta))) {
        return false;
      }
      if (!follower.step(exhausted) || exhausted) {
        return true;
      }
    }
  }

  private static boolean agree(Apfloat x, Apfloat y, long size) {
    Apfloat difference = x.subtract(y);
    return difference.signum() == 0 || difference.scale() < size - AGREEING_BITS;
  }

  private static long exponent(Apfloat x) {
    return x.signum() == 0 ? Integer.MIN_VALUE : x.scale();
  }

  private static final class Collector implements Follower {
    final Result result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    private final LongLanczos lanczos;
    private final int iterations;

    Collector(LongLanczos lanczos, int iterations) {
      this.lanczos = lanczos;
      this.iterations = iterations;
      result.vectors.add(LongLanczos.narrow(lanczos.vector()));
    }

    @Override
    public boolean step(boolean exhausted) {
      result.alpha.add(LongLanczos.narrow(lanczos.alpha()));
      result.beta.add(exhausted ? 0 : LongLanczos.narrow(lanczos.beta()));
      if (!exhausted) {
        result.vectors.add(LongLanczos.narrow(lanczos.vector()));
      }
      return result.alpha.size() < iterations;
    }
  }
}
