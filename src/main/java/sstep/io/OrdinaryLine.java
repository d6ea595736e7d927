package sstep.io;

/** Parses, in the buffer and without allocating, a line that is nothing but its plain numbers. */
final class OrdinaryLine {
  private final Decimal decimal = new Decimal(false);
  private final int[] indices = new int[2];
  private double value;
  private int end;
  private boolean hasPoint;

  int index(int k) {
    return indices[k];
  }

  double value() {
    return value;
  }

  /** The position of the line's CR or LF. */
  int end() {
    return end;
  }

  /** Whether the value has a decimal point. */
  boolean hasPoint() {
    return hasPoint;
  }

  /** Whether the line from {@code start} is so many indices, and a finite value if valued. */
  boolean parse(byte[] text, int start, int indexCount, boolean valued) {
    int p = skipBlanks(text, start);
    byte firstSeparator = 0;
    for (int k = 0; k < indexCount; k++) {
      int indexEnd = parseIndex(text, p, k);
      if (indexEnd == p) {
        return false;
      }
      p = skipBlanks(text, indexEnd);
      if (valued || k + 1 < indexCount) {
        byte separator = text[p] == ',' || text[p] == ';' ? text[p++] : (byte) ' ';
        if (p == indexEnd || (k > 0 && separator != firstSeparator)) {
          return false;
        }
        firstSeparator = separator;
        p = skipBlanks(text, p);
      }
    }
    value = valued ? decimal.parse(text, p, text.length, 0) : 1;
    hasPoint = valued && decimal.hasPoint();
    end = valued ? skipBlanks(text, decimal.end()) : p;
    return Lines.isBreak(text[end]) && Double.isFinite(value);
  }

  /** Returns where the index ends, or {@code from} if there is none. */
  private int parseIndex(byte[] text, int from, int k) {
    long word = Digits.word(text, from, text.length);
    int count = Digits.count(word);
    if (count < Long.BYTES && text[from + count] != '.') {
      indices[k] = (int) Digits.append(0, word, count);
      return from + count;
    }
    // numpy and MATLAB save indices as they save values: 1.000000000000000000e+00.
    double real = decimal.parse(text, from, text.length, 0);
    indices[k] = (int) real;
    return indices[k] == real ? decimal.end() : from;
  }

  /** Most runs have no blank or one, and are over before the loop is set up. */
  static int skipBlanks(byte[] text, int p) {
    if (text[p] > ' ' || text[p] == '\n') {
      return p;
    }
    if (text[p] == ' ' && text[p + 1] > ' ') {
      return p + 1;
    }
    while (text[p] == ' ' || text[p] == '\t') {
      p++;
    }
    return p;
  }
}
