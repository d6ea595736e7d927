package sstep.io;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * Lines of numbers in free format, among blank lines and comments. Ordinary lines come parsed from
 * {@link ReadAhead}; any other goes through {@link Fields}.
 */
final class Records {
  private final Lines lines;
  private final int indexCount;
  private final boolean valued;
  private final ReadAhead ahead;
  private final long[] indices = new long[2];
  private double value;
  private final Decimal decimal = new Decimal(false);
  private long bound = Listing.END;
  private @Nullable Function<Lines, List<String>> splitter;
  private @Nullable PrintedDigits digits;
  private long firstLine;
  private long lastLine;

  /** The numbers of a line without indices, and how many {@link #nextValue} has given out. */
  private double[] cells = new double[8];

  private int width;
  private int taken;
  private long pointLine;
  private long commaLine;
  private String firstWithComma = "";
  private boolean commaIsDecimal;
  private long commas;

  /** Whether the numbers before the commas count up from 0 or 1, as a table's row numbers do. */
  private boolean rowsAreNumbered = true;

  /** Each record is so many indices and then a value, which is 1 unless {@code valued}. */
  Records(Lines lines, int indexCount, boolean valued) {
    this.lines = lines;
    this.indexCount = indexCount;
    this.valued = valued;
    ahead = new ReadAhead(lines, indexCount, valued);
  }

  /** Reads no further than this line. */
  Records until(long line) {
    bound = line;
    return this;
  }

  /** Takes the fields of every line from a format's own rule, which gives none to skip it. */
  Records splitBy(@Nullable Function<Lines, List<String>> rule) {
    splitter = rule;
    return this;
  }

  /** Shows the sample its lines, from the first one with a decimal point. */
  Records sampledBy(PrintedDigits sample) {
    digits = sample;
    return this;
  }

  /** The index in field k of the current record, as written. */
  long index(int k) {
    return indices[k];
  }

  double value() {
    return value;
  }

  /** Reads the next line that is neither blank nor a comment. */
  boolean next() {
    while (nextLine()) {
      if (takeOrdinary() || parseFields()) {
        return found();
      }
    }
    return false;
  }

  private boolean nextLine() {
    return lines.number() < bound && lines.next();
  }

  private boolean found() {
    if (digits != null && pointLine > 0 && digits.wantsMore()) {
      digits.add(lines.text());
    }
    lastLine = lines.number();
    firstLine = firstLine == 0 ? lastLine : firstLine;
    return true;
  }

  /** Reads the next value of lines without indices, which may hold several. */
  boolean nextValue() {
    if (taken == width && !nextRow(Fields.ANY)) {
      return false;
    }
    value = cells[taken++];
    return true;
  }

  /** Reads the next line without indices; {@code expected} only tells what its commas mean. */
  boolean nextRow(int expected) {
    taken = 0;
    width = 0;
    while (width == 0 && nextLine()) {
      if (takeOrdinary()) {
        append(value);
      } else if (splitter != null || !takePlainRow(expected)) {
        width = 0;
        fields(expected).forEach(field -> append(number(field)));
      }
    }
    return width > 0 && found();
  }

  int width() {
    return width;
  }

  double cell(int k) {
    return cells[k];
  }

  private void append(double number) {
    if (width == cells.length) {
      cells = Arrays.copyOf(cells, 2 * width);
    }
    cells[width++] = number;
  }

  /** Parses, in the buffer, a line of plain numbers with one kind of separator. */
  private boolean takePlainRow(int expected) {
    byte[] text = lines.buffer();
    byte kind = 0;
    boolean point = false;
    for (int p = OrdinaryLine.skipBlanks(text, lines.start()); !Lines.isBreak(text[p]); ) {
      double number = decimal.parse(text, p, text.length, 0);
      if (!Double.isFinite(number)) {
        return false;
      }
      append(number);
      point |= decimal.hasPoint();
      p = OrdinaryLine.skipBlanks(text, decimal.end());
      if (!Lines.isBreak(text[p])) {
        byte separator = text[p] == ',' || text[p] == ';' ? text[p++] : (byte) ' ';
        if (p == decimal.end() || (kind != 0 && separator != kind)) {
          return false;
        }
        kind = separator;
        p = OrdinaryLine.skipBlanks(text, p);
      }
    }
    if (kind == ',' && width == 2 && expected != 2 && Fields.mayBeOneNumber(lines.text())) {
      return false;
    }
    pointLine = pointLine == 0 && point ? lines.number() : pointLine;
    return true;
  }

  private List<String> fields(int expected) {
    return splitter == null ? Fields.split(lines.text(), expected) : splitter.apply(lines);
  }

  private boolean takeOrdinary() {
    if (splitter != null || !ahead.take()) {
      return false;
    }
    indices[0] = ahead.index(0);
    indices[1] = ahead.index(1);
    value = ahead.value();
    if (pointLine == 0 && ahead.hasPoint()) {
      pointLine = lines.number();
    }
    return true;
  }

  private boolean parseFields() {
    int expected = indexCount + (valued ? 1 : 0);
    List<String> fields = fields(expected);
    if (fields.isEmpty()) {
      return false;
    }
    if (fields.size() != expected) {
      throw lines.error(
          "expected %s, but found %s field%s: %s"
              .formatted(
                  indexCount == 0 ? "one number" : valued ? "'row column value'" : "'row column'",
                  fields.size(),
                  fields.size() == 1 ? "" : "s",
                  Names.quote(lines.text().strip())));
    }
    for (int k = 0; k < indexCount; k++) {
      indices[k] = Fields.whole(lines, fields.get(k), "an index");
    }
    value = valued ? number(fields.get(indexCount)) : 1;
    return true;
  }

  private double number(String field) {
    double number = Fields.number(field);
    if (!Double.isFinite(number)) {
      throw Fields.notFinite(lines, field, number);
    }
    if (field.contains(",")) {
      commaIsDecimal |= !Fields.mayBeGrouped(field);
      if (commaLine == 0) {
        commaLine = lines.number();
        firstWithComma = field;
      }
      long row = commas++ + (firstWithComma.startsWith("1,") ? 1 : 0);
      rowsAreNumbered &= indexCount == 0 && field.startsWith(row + ",");
    } else if (pointLine == 0 && field.contains(".")) {
      pointLine = lines.number();
    }
    return number;
  }

  /** Settles what only the whole file shows: whether it is cut, and what the commas meant. */
  void finish(Notices notices) {
    LastNumber.check(lines, firstLine, lastLine, notices);
    if (commaLine == 0) {
      return;
    }
    if (pointLine > 0) {
      throw ambiguous("line " + pointLine + " has a point");
    }
    if (!commaIsDecimal) {
      throw ambiguous("it may mark decimals or thousands");
    }
    if (rowsAreNumbered && commas > 1) {
      throw ambiguous("it may mark decimals or follow a row number");
    }
    notices.notice(
        "%s:%s: commas are read as decimal points, as in %s"
            .formatted(lines.name(), commaLine, Names.quote(firstWithComma)));
  }

  private InputException ambiguous(String why) {
    return InputException.at(
        lines.name(),
        commaLine,
        "the comma in %s is ambiguous: %s; write the values with a decimal point and no comma"
            .formatted(Names.quote(firstWithComma), why));
  }
}
