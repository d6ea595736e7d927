package sstep.precision;

import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;

/**
 * How many terms are added: chapter 4 of N. Higham, Accuracy and Stability of Numerical Algorithms,
 * second edition.
 */
public enum SummationMethod {
  /** From the first term to the last. */
  RECURSIVE,
  /** Neighbours in pairs, then those sums in pairs, and so on. An odd last one waits a level. */
  PAIRWISE,
  /** Kahan's: y = term − c, t = sum + y, c = (t − sum) − y, sum = t. */
  COMPENSATED,
  /** The exact sum of exact products, rounded once. */
  EXACT;

  /** The sum of one term or more, of any type. For {@link #EXACT}, {@code add} must be exact. */
  public <T> T sum(List<T> terms, BinaryOperator<T> add, UnaryOperator<T> negate) {
    RunningSum<T> sum = new RunningSum<>(this, add, negate);
    terms.forEach(sum::add);
    return sum.value().orElseThrow();
  }
}
