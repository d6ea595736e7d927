package sstep.io;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sstep.matrix.Assembly;
import sstep.matrix.MatrixSource;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * Lines of {@code row column value} with no header. A first pass finds what a header would say: the
 * size, whether indices count from 0, and whether the first line is a size line after all.
 */
final class Triplets {
  private static final int CHECKED_EVERY = 1 << 16;

  private final Content content;
  private final Headings headings;
  private final @Nullable Function<Lines, List<String>> splitter;
  private final List<String> guesses = new ArrayList<>();

  /** The first three records. */
  private final double[][] first = new double[3][];

  private long count;
  private long zeroLine;

  /** The largest index after the first record, and its line. */
  private long largest = -1;

  private long largestLine;
  private boolean firstRepeats;
  private boolean sizeLine;

  private Triplets(
      Content content, Headings headings, @Nullable Function<Lines, List<String>> splitter) {
    this.content = content;
    this.headings = headings;
    this.splitter = splitter;
  }

  /**
   * A file that is to be held {@code whole} is refused as soon as it cannot fit the heap.
   *
   * @param splitter picks the three fields of a line, if they are not all that it has
   */
  static StoredArray open(
      Content content,
      Headings headings,
      @Nullable Function<Lines, List<String>> splitter,
      boolean whole) {
    Triplets file = new Triplets(content, headings, splitter);
    file.survey(whole);
    return file.conclude();
  }

  private void survey(boolean whole) {
    try (Lines lines = content.open()) {
      headings.skip(lines, Notices.IGNORED);
      Records records = new Records(lines, 2, true).splitBy(splitter);
      for (; records.next(); count++) {
        note(lines, records.index(0), records.index(1), records.value());
        if (whole && count % CHECKED_EVERY == 0) {
          long expected = (long) ((double) count / content.shareRead());
          Assembly.requireRoom(content.name(), largest, count / 2, expected);
        }
      }
    }
  }

  private void note(Lines lines, long row, long column, double value) {
    long low = Math.min(row, column);
    long high = Math.max(row, column);
    if (low < 0 || high >= MatrixSource.MOST_ROWS) {
      throw lines.error(
          "index out of range: %s is not from 1 to the limit of %s"
              .formatted(low < 0 ? low : high, MatrixSource.MOST_ROWS - 1));
    }
    if (low == 0 && zeroLine == 0) {
      zeroLine = lines.number();
    }
    if (count < first.length) {
      first[(int) count] = new double[] {(double) row, (double) column, value};
    }
    if (count > 0) {
      firstRepeats |= row == (long) first[0][0] && column == (long) first[0][1];
      if (high > largest) {
        largest = high;
        largestLine = lines.number();
      }
    }
  }

  private StoredArray conclude() {
    if (count == 0) {
      throw errorAtFirst("the file holds no numbers");
    }
    if (splitter == null
        && count == 3
        && first[0][1] == first[1][0]
        && first[0][2] == first[2][0]
        && first[1][2] == first[2][1]) {
      throw errorAtFirst(
          "these three lines may be triplets or a dense 3 x 3 matrix; add a Matrix Market header");
    }
    long firstLine = headings.lastLine() + 1;
    int shift = zeroLine > 0 ? 1 : 0;
    long rows = (long) first[0][0];
    long columns = (long) first[0][1];
    double entries = first[0][2];
    long size = Math.max(rows, columns);
    boolean couldBeSize =
        splitter == null && count > 1 && size >= largest + shift && entries == Math.rint(entries);
    sizeLine = couldBeSize && entries == (double) (count - 1) && rows == columns;
    if (sizeLine) {
      guess(firstLine, "read as the size line 'rows columns entries', not as an entry");
    } else if (couldBeSize && size > 1 && entries >= (double) size && isSuspect(shift)) {
      throw errorAtFirst(
          ("this may be an entry or a size line, but %s entries follow, not %s; correct it, or add a"
                  + " Matrix Market banner")
              .formatted(count - 1, (long) entries));
    }
    if (zeroLine > 0) {
      guess(zeroLine, "an index is 0, so all indices are read as counting from 0");
    }
    long n = sizeLine ? size : Math.max(size, largest) + shift;
    Origin origin = new Origin(content.name(), true, size >= largest ? firstLine : largestLine);
    return new StoredArray("", n, n, Storage.UNSTATED, origin, count, this::entries);
  }

  /**
   * Whether the first line looks like the size line of a file with another count. A cut file has
   * usually lost entry (n,n), so any count that an n x n matrix could have is suspect.
   */
  private boolean isSuspect(int shift) {
    double n = first[0][0];
    return n == first[0][1]
        && (first[0][2] <= n * n
            || firstRepeats
            || (shift == 1 && (long) n == largest + 1 && count > largest + 2));
  }

  private void entries(Sink sink, Notices notices) {
    try (Lines lines = content.open()) {
      headings.skip(lines, notices);
      guesses.forEach(notices::notice);
      lines.skipTo(headings.lastLine() + (sizeLine ? 1 : 0));
      Records records = new Records(lines, 2, true).splitBy(splitter);
      int base = zeroLine > 0 ? 0 : 1;
      while (records.next()) {
        int row = (int) records.index(0) - base;
        sink.entry(row, (int) records.index(1) - base, records.value(), lines.number());
      }
      records.finish(notices);
    }
  }

  private void guess(long line, String what) {
    guesses.add(content.name() + ":" + line + ": " + what);
  }

  private InputException errorAtFirst(String cause) {
    return InputException.at(content.name(), headings.lastLine() + 1, cause);
  }
}
