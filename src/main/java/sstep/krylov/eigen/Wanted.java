package sstep.krylov.eigen;

import sstep.support.InputException;
import sstep.support.Numbers;
import sstep.support.TypedNumbers;

/** Which eigenvalues a search is for. */
public sealed interface Wanted
    permits EigenGoal.Which, Wanted.Near, Wanted.Between, Wanted.Buckling {

  /** The k nearest to a number. */
  record Near(double target) implements Wanted {
    public Near {
      if (!Double.isFinite(target)) {
        throw new InputException("the target must be finite, not " + Numbers.exact(target));
      }
    }
  }

  /** All in a closed interval. */
  record Between(double low, double high) implements Wanted {
    public Between {
      if (!(low <= high && Double.isFinite(high - low))) {
        throw new InputException(
            "the interval needs two finite ends, the lower one first, not %s,%s"
                .formatted(Numbers.exact(low), Numbers.exact(high)));
      }
    }

    /** From LOW,HIGH. */
    public static Between parse(String option, String typed) {
      String[] ends = typed.split(",", -1);
      if (ends.length != 2) {
        throw new InputException(option + " takes LOW,HIGH, such as 0,1e4, not '" + typed + "'");
      }
      return new Between(
          TypedNumbers.real(option, ends[0].strip()), TypedNumbers.real(option, ends[1].strip()));
    }
  }

  /**
   * The k values λ of least magnitude with Kx = λGx, for a definite K. The search itself sees the
   * pencil Gx = (1/λ)Kx, in which K has the part of the mass matrix.
   */
  record Buckling() implements Wanted {}

  /** Whether it lies inside the spectrum, where only a factorisation reaches. */
  default boolean isInterior() {
    return this instanceof Near || this instanceof Between;
  }
}
