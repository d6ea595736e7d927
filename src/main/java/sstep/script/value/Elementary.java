package sstep.script.value;

/** The elementary operations. A format rounds each result once. */
public enum Elementary {
  ADD,
  SUBTRACT,
  MULTIPLY,
  DIVIDE,
  /** Of the first operand. */
  SQRT,
  /** Of the first operand. */
  NEGATE;

  double inFp64(double a, double b) {
    return switch (this) {
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case SQRT -> Math.sqrt(a);
      case NEGATE -> -a;
    };
  }
}
