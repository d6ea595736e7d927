package sstep.io;

import static sstep.matrix.StoredEntries.NO_PARTS;

import java.util.ArrayList;
import java.util.List;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Notices;

/**
 * The lines of a text file that list an array of a stated size, with indices counted from 1.
 *
 * @param declared how many entries the lines hold
 * @param sizeLine the line that says so
 */
record Listing(
    Content content, Layout layout, long rows, long columns, long declared, long sizeLine) {
  /** For a listing that runs to the end of the file. */
  static final long END = Long.MAX_VALUE;

  enum Layout {
    /** {@code row column value}. */
    TRIPLETS(2),
    /** {@code row column}, each standing for a 1. */
    PATTERN(2),
    /** {@code row value}. */
    PAIRS(1),
    /** {@code row}, each standing for a 1. */
    ROWS(1),
    BY_ROWS(0),
    BY_COLUMNS(0),
    /** The lower triangle by columns, a value on each line: with more, it might run by rows. */
    TRIANGLE(0),
    DIAGONAL(0);

    private final int indices;

    Layout(int indices) {
      this.indices = indices;
    }
  }

  /** The array that the lines after {@code before} list, up to and with {@code last}. */
  StoredArray array(String name, long before, long last) {
    return new StoredArray(
        name,
        rows,
        columns,
        Storage.GENERAL,
        new Origin(content.name(), true, sizeLine),
        layout.indices > 0 ? declared : 0,
        new Divisible(
            (sink, notices) -> entries(before, last, sink, notices),
            (part, parts, sink, notices) ->
                layout.indices == 2 && last == END
                    ? TextParts.open(content, before, part, parts)
                        .map(lines -> part(lines, sink, notices))
                        .orElse(NO_PARTS)
                    : NO_PARTS));
  }

  private long part(Lines lines, Sink sink, Notices notices) {
    try (lines) {
      Records records = new Records(lines, 2, layout == Layout.TRIPLETS);
      coordinates(lines, records, sink);
      boolean surplus = records.next();
      // A notice needs a true line number, and what a comma means depends on the whole file.
      List<String> remarks = new ArrayList<>();
      records.finish(remarks::add);
      if (layout == Layout.PATTERN) {
        notices.notice(MatrixFile.patternNotice(content.name()));
      }
      return remarks.isEmpty() && !surplus ? declared : NO_PARTS;
    }
  }

  private void entries(long before, long last, Sink sink, Notices notices) {
    boolean pattern = layout == Layout.PATTERN || layout == Layout.ROWS;
    try (Lines lines = content.open()) {
      lines.skipTo(before);
      Records records = new Records(lines, layout.indices, !pattern).until(last);
      long found =
          layout.indices > 0 ? coordinates(lines, records, sink) : values(lines, records, sink);
      if (found < declared) {
        throw MatrixFile.tooFew(lines, found, declared, "entries", sizeLine);
      }
      refuseSurplus(lines, records);
      records.finish(notices);
    }
    if (pattern) {
      notices.notice(MatrixFile.patternNotice(content.name()));
    }
  }

  private long coordinates(Lines lines, Records records, Sink sink) {
    long found = 0;
    for (; found < declared && records.next(); found++) {
      long row = records.index(0);
      long column = layout.indices == 1 ? 1 : records.index(1);
      if (row < 1 || row > rows) {
        throw MatrixFile.badIndex(lines, "row", row, rows, columns);
      }
      if (column < 1 || column > columns) {
        throw MatrixFile.badIndex(lines, "column", column, rows, columns);
      }
      sink.entry((int) row - 1, (int) column - 1, records.value(), lines.number());
    }
    return found;
  }

  private long values(Lines lines, Records records, Sink sink) {
    long found = 0;
    int row = 0;
    int column = 0;
    for (; found < declared && next(records); found++) {
      sink.entry(row, column, records.value(), lines.number());
      if (layout == Layout.DIAGONAL) {
        column = ++row;
      } else if (layout == Layout.BY_ROWS) {
        column = column + 1 == columns ? 0 : column + 1;
        row += column == 0 ? 1 : 0;
      } else if (++row == rows) {
        column++;
        row = layout == Layout.TRIANGLE ? column : 0;
      }
    }
    return found;
  }

  private boolean next(Records records) {
    return (layout.indices > 0 || layout == Layout.TRIANGLE) ? records.next() : records.nextValue();
  }

  private void refuseSurplus(Lines lines, Records records) {
    if (!next(records)) {
      return;
    }
    long first = lines.number();
    long present = declared + 1;
    while (next(records)) {
      present++;
    }
    throw InputException.at(
        lines.name(),
        first,
        "more entries than declared: line %s declares %s, but there are %s; the surplus starts here"
            .formatted(sizeLine, declared, present));
  }
}
