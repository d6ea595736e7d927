package sstep.control;

import java.util.function.IntToDoubleFunction;

/**
 * A right-hand side, of which only owned rows are asked for.
 *
 * @param magnitude roughly its largest entry, the same on every rank; 0 only if b is 0
 */
public record Rhs(IntToDoubleFunction byGlobalRow, double magnitude) {
  public static final Rhs ONES = new Rhs(row -> 1, 1);
}
