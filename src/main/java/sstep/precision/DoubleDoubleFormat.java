package sstep.precision;

/** Double-double: an unevaluated sum of two doubles, 106 bits with the range of fp64. */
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
  public Gram gram(GramFactors columns, Format working) {
    return DoubleDoubleGram.of(columns, working);
  }
}
