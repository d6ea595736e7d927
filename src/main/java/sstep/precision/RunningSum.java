package sstep.precision;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A sum of numbers wider than a double, which takes its terms one at a time. */
final class RunningSum<T> {
  private final SummationMethod method;
  private final BinaryOperator<T> add;
  private final UnaryOperator<T> negate;

  /** The latest first. Pairwise summation has one for each 1 bit of the count; the others one. */
  private final Deque<T> partial = new ArrayDeque<>(1);

  private long count;

  /** Kahan's c. */
  private @Nullable T excess;

  RunningSum(SummationMethod method, BinaryOperator<T> add, UnaryOperator<T> negate) {
    this.method = method;
    this.add = add;
    this.negate = negate;
  }

  void add(T term) {
    count++;
    if (count == 1) {
      partial.push(term);
    } else if (method == SummationMethod.PAIRWISE) {
      T sum = term;
      for (int level = Long.numberOfTrailingZeros(count); level > 0; level--) {
        sum = add.apply(partial.pop(), sum);
      }
      partial.push(sum);
    } else if (method == SummationMethod.COMPENSATED) {
      T y = excess == null ? term : subtract(term, excess);
      T sum = partial.pop();
      T next = add.apply(sum, y);
      excess = subtract(subtract(next, sum), y);
      partial.push(next);
    } else {
      partial.push(add.apply(partial.pop(), term));
    }
  }

  /** Empty if there was no term. */
  Optional<T> value() {
    return partial.stream().reduce((later, earlier) -> add.apply(earlier, later));
  }

  private T subtract(T a, T b) {
    return add.apply(a, negate.apply(b));
  }
}
