package sstep.precision;

import java.math.BigInteger;

/** An exact fraction, and rounding by its definition: the truth for the tests of arithmetic. */
record Rational(BigInteger top, BigInteger bottom) {
  static Rational of(double x) {
    int exponent = Math.max(Math.getExponent(x), -1022) - 52;
    BigInteger whole = BigInteger.valueOf((long) Math.scalb(x, -exponent));
    return new Rational(whole, BigInteger.ONE).shifted(exponent);
  }

  Rational plus(Rational b) {
    BigInteger common = bottom.max(b.bottom); // Only sums of doubles: both are powers of two.
    return new Rational(
        top.shiftLeft(common.bitLength() - bottom.bitLength())
            .add(b.top.shiftLeft(common.bitLength() - b.bottom.bitLength())),
        common);
  }

  Rational times(Rational b) {
    return new Rational(top.multiply(b.top), bottom.multiply(b.bottom));
  }

  Rational over(Rational b) {
    BigInteger numerator = top.multiply(b.bottom);
    return new Rational(
        b.top.signum() < 0 ? numerator.negate() : numerator, bottom.multiply(b.top.abs()));
  }

  /** The root to 120 bits or more, with a last 1 if it goes on. It rounds as the root does. */
  Rational root() {
    BigInteger square = top.multiply(bottom).shiftLeft(240);
    BigInteger root = square.sqrt();
    BigInteger marked = root.shiftLeft(1).add(BigInteger.valueOf(square.compareTo(root.pow(2))));
    return new Rational(marked, bottom.shiftLeft(121));
  }

  private Rational shifted(int by) {
    return by >= 0
        ? new Rational(top.shiftLeft(by), bottom)
        : new Rational(top, bottom.shiftLeft(-by));
  }

  /** For a mode that is not stochastic. An exact zero gives +0. */
  double rounded(Format format, Rounding mode) {
    if (top.signum() == 0) {
      return 0;
    }
    int exponent = top.abs().bitLength() - bottom.bitLength();
    Rational nearOne = shifted(-exponent);
    exponent -= nearOne.top.abs().compareTo(nearOne.bottom) < 0 ? 1 : 0;
    boolean flushed = exponent < format.minExponent() && !format.subnormals();
    int spacing = Math.max(exponent, format.minExponent()) - (flushed ? 0 : format.digits() - 1);
    Rational inSpacings = shifted(-spacing);
    BigInteger[] parts = inSpacings.top.abs().divideAndRemainder(inSpacings.bottom);
    int side = parts[1].shiftLeft(1).compareTo(inSpacings.bottom);
    boolean outward = mode == (top.signum() > 0 ? Rounding.UP : Rounding.DOWN);
    boolean up =
        mode == Rounding.NEAREST
            ? side > 0 || (side == 0 && (flushed || parts[0].testBit(0)))
            : outward && parts[1].signum() > 0;
    double size = Math.scalb((double) (parts[0].longValueExact() + (up ? 1 : 0)), spacing);
    if (size > format.largest()) {
      size = mode == Rounding.NEAREST || outward ? format.overflow() : format.largest();
    }
    return top.signum() * size;
  }
}
