package sstep.analysis;

import sstep.precision.DecimalFormat;
import sstep.precision.GramFormat;
import sstep.script.value.Calculator;
import sstep.script.value.Elementary;
import sstep.script.value.Sums;
import sstep.script.value.Value;

/** Arithmetic in which the errors of an extended format can be measured. */
final class FineArithmetic {
  /** Beyond the format's own: 16 for a condition number, and the rest for the error's digits. */
  static final int MORE_DIGITS = 40;

  final Calculator calculator = Calculator.forMeasuring();
  private final Sums sums = new Sums(calculator);
  private final GramFormat format;

  FineArithmetic(GramFormat measured) {
    format = DecimalFormat.of(digits(measured) + MORE_DIGITS);
  }

  static int digits(GramFormat format) {
    return (int) Math.round(format.bits() * StrictMath.log10(2));
  }

  Value of(Value x) {
    return calculator.to(format, x);
  }

  Value of(double[] x) {
    return calculator.vector(format, x);
  }

  Value plus(Value x, Value y) {
    return calculator.apply(Elementary.ADD, x, y);
  }

  Value minus(Value x, Value y) {
    return calculator.apply(Elementary.SUBTRACT, x, y);
  }

  Value times(Value x, Value y) {
    return sums.times(x, y);
  }

  Value over(Value x, Value y) {
    return calculator.apply(Elementary.DIVIDE, x, y);
  }

  Value dot(Value x, Value y) {
    return sums.dots(x, y);
  }

  Value norm(Value x) {
    return calculator.apply(Elementary.SQRT, dot(x, x));
  }
}
