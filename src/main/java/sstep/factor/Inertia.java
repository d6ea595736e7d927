package sstep.factor;

/**
 * How many eigenvalues of a matrix are positive, negative and zero, by the signs of its pivots. The
 * counts are exact for a matrix that differs from it by the factorisation's rounding errors.
 */
public record Inertia(int positive, int negative, int zero) {
  public boolean isDefinite() {
    return negative == 0 && zero == 0;
  }
}
