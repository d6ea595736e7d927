package sstep.precision;

/**
 * Double-double: an unevaluated sum of two doubles, 106 bits with the range of fp64. Its own
 * operations round to nearest under any rules.
 */
public record DoubleDoubleFormat() implements GramFormat {
  public static final DoubleDoubleFormat DD = new DoubleDoubleFormat();

  @Override
  public String label() {
    return "dd";
  }

  @Override
  public double bits() {
    return 106;
  }

  @Override
  public Gram gram(GramFactors columns, Arithmetic working) {
    return DoubleDoubleGram.of(columns, working);
  }
}
