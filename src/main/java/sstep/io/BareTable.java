package sstep.io;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * Lines of numbers without a header, as a dense matrix or as vectors. A first pass finds the shape,
 * and whether the first row or column only numbers the others, as pandas and R write them.
 */
final class BareTable {
  /** MFEM's {@code Vector::Print} puts this many values on a line. */
  private static final int MFEM_WIDTH = 8;

  private static final int TELLING_LINES = 64;

  private final Content content;
  private final Headings headings;
  private final int firstExpected;
  private double[] first = {};
  private long rows;
  private long total;
  private long secondLine;
  private long lastLine;

  /** Of the second line, if there is one. */
  private int width;

  /** The first line after the second of another width, and that width. */
  private long raggedLine;

  private int raggedWidth;

  /** The second line's first number, and whether the first numbers count on from it. */
  private double secondLabel;

  private boolean countsOn = true;

  /** Finds the shape. For a {@code square} it stops once there are too many lines to be one. */
  private BareTable(Content content, Headings headings, int firstExpected, boolean square) {
    this.content = content;
    this.headings = headings;
    this.firstExpected = firstExpected;
    try (Lines lines = content.open()) {
      headings.skip(lines, Notices.IGNORED);
      Records records = new Records(lines, 0, true);
      for (; (!square || rows <= width + 2) && records.nextRow(expected(rows)); rows++) {
        lastLine = lines.number();
        total += records.width();
        if (rows == 0) {
          first = IntStream.range(0, records.width()).mapToDouble(records::cell).toArray();
        }
        if (rows <= 1) {
          width = records.width();
          secondLabel = records.cell(0);
          secondLine = lastLine;
        } else if (records.width() != width && raggedLine == 0) {
          raggedLine = lastLine;
          raggedWidth = records.width();
        }
        countsOn &= rows == 0 || records.cell(0) == secondLabel + (double) (rows - 1);
      }
      records.finish(Notices.IGNORED);
    }
  }

  private int expected(long row) {
    return row < 2 ? firstExpected : width;
  }

  /**
   * Three numbers on a line are triplets, unless three such lines cannot all start with indices.
   */
  static boolean isTriplets(Headings headings, List<String> head) {
    List<List<String>> top =
        head.stream()
            .skip(headings.lastLine())
            .map(line -> Fields.split(line, 3))
            .filter(fields -> !fields.isEmpty())
            .limit(5)
            .toList();
    boolean wider =
        !top.isEmpty() && Fields.split(head.get((int) headings.lastLine()), Fields.ANY).size() > 3;
    if (headings.first().size() != 3 || wider) {
      return false;
    }
    boolean numbered = top.size() == 4 && top.get(0).equals(List.of("0", "1", "2"));
    return (top.size() != 3 && !numbered)
        || top.stream().anyMatch(row -> row.size() < 3 || !row.stream().allMatch(Fields::isNumeric))
        || top.stream()
            .allMatch(
                row ->
                    isIndex(row.get(0)) && isIndex(row.get(1)) && (row.size() == 3 || !numbered));
  }

  private static boolean isIndex(String field) {
    double number = Fields.number(field);
    return number >= 0 && number == Math.rint(number);
  }

  static StoredArray matrix(Content content, Headings headings) {
    BareTable table =
        new BareTable(content, headings, headings.first().size() == 2 ? 2 : Fields.ANY, true);
    boolean abaqus = Abaqus.isEntry(table.first) && table.width == table.first.length;
    for (int skipped = 0; skipped < 4 && table.raggedLine == 0; skipped++) {
      int top = skipped & 1;
      int left = skipped >> 1;
      if (table.fits(top, left) && table.rows - top == table.width - left) {
        StoredArray dense = table.array(top, left);
        if (!abaqus || isSymmetric(dense)) {
          return dense;
        }
      }
    }
    if (abaqus) {
      return Abaqus.matrix(content, headings.lastLine());
    }
    return (table.width == 1
            ? Mfem.compressed(content, headings.lastLine())
            : Optional.<StoredArray>empty())
        .orElseThrow(table::notSquare);
  }

  /** Only five lines of five numbers can be both a dense matrix and Abaqus's. */
  private static boolean isSymmetric(StoredArray small) {
    double[][] a = new double[(int) small.rows()][(int) small.rows()];
    small.entries().accept((i, j, value, line) -> a[i][j] = value, Notices.IGNORED);
    return IntStream.range(0, a.length)
        .allMatch(i -> IntStream.range(0, i).allMatch(j -> (float) a[i][j] == (float) a[j][i]));
  }

  private InputException notSquare() {
    if (Abaqus.isElementEntry(first) && width == first.length && rows > width) {
      return error(
          "the matrix is not square, and seems to be "
              + Abaqus.ELEMENTS
              + "; for other triplets, name the columns 'row', 'col' and 'value' in a heading");
    }
    if (!fits(0, 0)) {
      return ragged();
    }
    return error(
        ("the matrix is not square: it has %s line(s) of %s number(s); for triplets, give three, or"
                + " name the columns 'row', 'col' and 'value' in a heading")
            .formatted(rows > width + 2 ? "more than " + (width + 2) : rows, width));
  }

  private InputException ragged() {
    boolean second = first.length != width && !fits(1, 1);
    return InputException.at(
        content.name(),
        second ? secondLine : raggedLine == 0 ? secondLine : raggedLine,
        "expected %s number(s) as on the line before, but found %s"
            .formatted(second ? first.length : width, second ? width : raggedWidth));
  }

  static StoredArray vectors(Content content, int n) {
    Headings headings =
        Headings.find(content, 1, "a vector in one of the formats that sstep reads");
    boolean pairs =
        (headings.names().size() == 2 && headings.indexColumn(2) >= 0)
            || content.head().stream()
                .skip(headings.lastLine())
                .limit(TELLING_LINES)
                .anyMatch(BareTable::isPair);
    return new BareTable(content, headings, pairs ? 2 : Fields.ANY, false).vectors(n);
  }

  /** Whether a line shows that the table's lone commas are no decimal points, as 3,0.5 does. */
  private static boolean isPair(String line) {
    String[] parts = line.split(",", 3);
    return parts.length == 2
        && !Fields.mayBeOneNumber(line)
        && Arrays.stream(parts).map(String::strip).allMatch(Fields::isNumeric);
  }

  private StoredArray vectors(int n) {
    refuseDamagedFirstRow(n);
    int index = headings.indexColumn(width);
    if (index == 0 && width > 1 && fits(0, 1)) {
      return array(0, 1);
    }
    if (index >= 0) {
      throw fits(0, 0)
          ? error(
              "an index must be the first column, count up from 0 or 1, and have values beside it")
          : ragged();
    }
    if (width > 1 && rows > 2 && fits(0, 1)) {
      throw error(
          ("expected one number on each line, but found %s fields, of which the first may be row"
                  + " numbers or a vector; remove it, or head it 'index'")
              .formatted(width));
    }
    if (fits(0, 0) && (rows == n || rows == 1)) {
      return array(0, 0);
    }
    if (width > 1 && rows > 1 && fits(1, 1) && first.length < width) {
      return array(1, 1);
    }
    if (rows == n + 1L && (width > 1 ? fits(1, 0) : fits(0, 0) && first[0] == n)) {
      return array(1, 0);
    }
    boolean wrapped =
        first.length > 1
            && rows > 1
            && (rows == 2 ? width <= first.length : width == first.length)
            && (raggedLine == 0 || (raggedLine == lastLine && raggedWidth < width));
    if (wrapped && (total == n || first.length == MFEM_WIDTH)) {
      StoredArray vector = array(total, 1, 0, 0);
      return first.length == MFEM_WIDTH
          ? vector
          : vector.noting(at() + "read as one vector, with " + first.length + " values on a line");
    }
    if (!fits(0, 0)) {
      throw ragged();
    }
    return array(0, 0);
  }

  /** A first row with a bad cell passes for a heading, and then only the length gives it away. */
  private void refuseDamagedFirstRow(int n) {
    int titles = headings.notices().size();
    if (rows >= n || rows + titles < n || !fits(0, 0)) {
      return;
    }
    List<String> cells = width == 1 ? List.of(headings.lastText().strip()) : headings.names();
    boolean row =
        cells.size() == width
            && (width == 1
                || cells.stream().anyMatch(cell -> Fields.isNumeric(cell) || Fields.isMissing(cell))
                || (titles > 1 && total != n));
    if (row) {
      String bad = cells.stream().filter(cell -> !Fields.isNumeric(cell)).findFirst().orElse("");
      throw InputException.at(
          content.name(),
          headings.lastLine(),
          "%s is not a number; if it is a heading, the vector has %s entries, but the matrix has %s rows"
              .formatted(Names.quote(bad), rows, n));
    }
  }

  /**
   * Whether the lines have one width, and the {@code top} first rows and {@code left} first columns
   * are consecutive numbers.
   */
  private boolean fits(int top, int left) {
    boolean topCounts =
        (first[0] == 0 || first[0] == 1)
            && IntStream.range(0, first.length).allMatch(k -> first[k] == first[0] + k);
    double firstLabel = top == 1 ? secondLabel : first[0];
    boolean leftCounts =
        countsOn
            && (firstLabel == 0 || firstLabel == 1)
            && (top == 1 || secondLabel == first[0] + 1);
    return raggedLine == 0
        && first.length == width - top * left
        && (top == 0 || topCounts)
        && (left == 0 || leftCounts);
  }

  private StoredArray array(int top, int left) {
    StoredArray array = array(rows - top, width - left, top, left);
    if (top == 1) {
      array =
          array.noting(at() + (width == 1 ? "read as the length" : "skipped as column numbers"));
    }
    return left == 1 ? array.noting(at() + "the first column is skipped as row numbers") : array;
  }

  private StoredArray array(long height, int columns, int top, int left) {
    Origin origin = new Origin(content.name(), true, lastLine);
    BiConsumer<Sink, Notices> entries =
        (sink, notices) -> {
          try (Lines lines = content.open()) {
            headings.skip(lines, notices);
            PrintedDigits digits = new PrintedDigits();
            Records records = new Records(lines, 0, true).sampledBy(digits);
            long k = 0;
            for (long row = 0; records.nextRow(expected(row)); row++) {
              for (int cell = left; row >= top && cell < records.width(); cell++, k++) {
                sink.entry(
                    (int) (k / columns), (int) (k % columns), records.cell(cell), lines.number());
              }
            }
            records.finish(notices);
            digits.noticeIfRounded(content.name(), first.length == MFEM_WIDTH, notices);
          }
        };
    return new StoredArray("", height, columns, Storage.GENERAL, origin, 0, entries);
  }

  private String at() {
    return content.name() + ":" + (headings.lastLine() + 1) + ": ";
  }

  private InputException error(String cause) {
    return new InputException(at() + cause);
  }
}
