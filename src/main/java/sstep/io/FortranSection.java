package sstep.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import sstep.support.Names;
import sstep.support.Notices;
import sstep.support.Numbers;

/**
 * A run of numbers in a Harwell-Boeing file. A line that fits the declared columns is read by them,
 * since its fields may touch or be blank. Any other is split at blanks and at signs, as many
 * writers miscount the width.
 */
final class FortranSection {
  /** Columns 73 to 80 of a punched card may hold its sequence number. */
  private static final int CARD = 72;

  private final Lines lines;
  private final FortranFormat format;
  private final long count;
  private final String what;
  private final long sizeLine;
  private final boolean fullLines;
  private final long firstLine;
  private final Decimal decimal = new Decimal(true);
  private double[] numbers;
  private int inLine;
  private int next;
  private long parsed;
  private boolean alwaysAligned = true;
  private long rescaledLine;
  private long blankLine;

  /** With {@code fullLines}, the header vouches that a short line has lost only blank fields. */
  FortranSection(
      Lines lines,
      FortranFormat format,
      long count,
      String what,
      long sizeLine,
      boolean fullLines) {
    this.fullLines = fullLines;
    firstLine = lines.number() + 1;
    this.lines = lines;
    this.format = format;
    this.count = count;
    this.what = what;
    this.sizeLine = sizeLine;
    numbers = new double[format.perLine()];
  }

  double next() {
    while (next == inLine) {
      readLine();
    }
    return numbers[next++];
  }

  long nextWhole() {
    double number = next();
    if (number != Math.rint(number)) {
      throw lines.error(what + " must be whole numbers, not " + Numbers.exact(number));
    }
    return (long) number;
  }

  void skipAll() {
    while (parsed < count) {
      readLine();
    }
  }

  /** Tells how the values were understood, and reads on to a compressed file's CRC. */
  void finish(Notices notices) {
    if (rescaledLine > 0) {
      notices.notice(
          "%s:%s: values without a point or an exponent are scaled as their Fortran format says"
              .formatted(lines.name(), rescaledLine));
    }
    if (blankLine > 0) {
      notices.notice(
          "%s:%s: a blank field is read as 0, as Fortran reads it"
              .formatted(lines.name(), blankLine));
    }
    if (!alwaysAligned) {
      LastNumber.check(lines, firstLine, lines.number(), notices);
    }
    lines.drain();
  }

  private void readLine() {
    if (!lines.next()) {
      throw MatrixFile.tooFew(lines, parsed, count, what, sizeLine);
    }
    byte[] text = lines.buffer();
    int from = lines.start();
    int to = trim(text, from, lines.end());
    next = 0;
    inLine = 0;
    int fields = (int) Math.min(format.perLine(), count - parsed);
    int width = fields * format.width();
    boolean endsBlank =
        fullLines
            && to - from < width
            && (to - from) % format.width() == 0
            && (lines.end() - from >= width || (to > from && !lines.stopsInLine()));
    if (to == from && !endsBlank) {
      return;
    }
    boolean numbered =
        to - from > CARD
            && to - from <= CARD + 8
            && format.perLine() * format.width() <= CARD
            && trim(text, from, from + CARD) == from + width;
    if (!((to - from == width || numbered || endsBlank) && byColumns(text, from, to, fields))) {
      if (lines.stopsInLine() && to - from < width && alwaysAligned && parsed > 0) {
        throw lines.error("the file is cut short in the middle of its " + what);
      }
      alwaysAligned = false;
      byBlanks(text, from, to);
    }
    parsed += inLine;
  }

  private static int trim(byte[] text, int from, int to) {
    while (to > from && isBlank(text[to - 1])) {
      to--;
    }
    return to;
  }

  private static boolean isBlank(byte b) {
    return b == ' ' || b == '\t' || b == 0x1a;
  }

  private boolean byColumns(byte[] text, int from, int to, int fields) {
    boolean rescaled = false;
    boolean blank = false;
    for (int k = 0; k < fields; k++) {
      int p = from + k * format.width();
      int end = p + format.width();
      while (p < Math.min(end, to) && text[p] == ' ') {
        p++;
      }
      if (p >= Math.min(end, to)) {
        numbers[k] = 0;
        blank = true;
        continue;
      }
      numbers[k] = decimal.parse(text, p, end, 0);
      if (decimal.end() != end || !Double.isFinite(numbers[k])) {
        return false;
      }
      int shift =
          (decimal.hasPoint() ? 0 : -format.decimals())
              - (decimal.hasExponent() ? 0 : format.scale());
      if (shift != 0 && numbers[k] != 0) {
        numbers[k] = decimal.parse(text, p, end, shift);
        rescaled = true;
        if (Double.isInfinite(numbers[k])) {
          throw lines.error("non-finite value: the format's scale factor makes it overflow");
        }
      }
    }
    if (rescaled && rescaledLine == 0) {
      rescaledLine = lines.number();
    }
    blankLine = blank && blankLine == 0 ? lines.number() : blankLine;
    inLine = fields;
    return true;
  }

  private void byBlanks(byte[] text, int p, int to) {
    while (p < to) {
      if (isBlank(text[p])) {
        p++;
        continue;
      }
      int end = p;
      while (end < to && !isBlank(text[end])) {
        end++;
      }
      double number = decimal.parse(text, p, end, 0);
      // SciPy leaves no blank before a negative number whose exponent has three digits.
      if (decimal.hasExponent() && (text[decimal.end()] == '-' || text[decimal.end()] == '+')) {
        end = decimal.end();
      }
      number = decimal.end() == end ? number : Double.NaN;
      if (!Double.isFinite(number)) {
        throw Fields.notFinite(lines, new String(text, p, end - p, UTF_8), number);
      }
      if (parsed + inLine == count) {
        throw lines.error(
            "more entries than declared: line %s declares %s %s, but %s goes on past them"
                .formatted(sizeLine, count, what, Names.quote(lines.text().strip())));
      }
      if (inLine == numbers.length) {
        numbers = Arrays.copyOf(numbers, 2 * inLine);
      }
      numbers[inLine++] = number;
      p = end;
    }
  }
}
