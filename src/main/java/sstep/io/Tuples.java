package sstep.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.matrix.MatrixSource;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * A sparse matrix printed with brackets, counted from 0 and without its size: deal.II's {@code
 * (row,column) value} or {@code row,column:value}, and MFEM's {@code [row i]} above {@code
 * (column,value)}.
 */
final class Tuples {
  private static final String INDEX = "\\s*+(\\d{1,10})\\s*+";
  private static final String VALUE = "\\s*+([^\\s()]++)\\s*+";
  private static final Pattern ROW = Pattern.compile("\\s*+\\[row" + INDEX + "]\\s*+");
  private static final Pattern IN_ROW =
      Pattern.compile("\\s*+\\(()" + INDEX + "," + VALUE + "\\)\\s*+");
  private static final Pattern BRACKETED =
      Pattern.compile("\\s*+\\(" + INDEX + "," + INDEX + "\\)" + VALUE);
  private static final Pattern ACROSS = Pattern.compile(INDEX + "," + INDEX + ":" + VALUE);

  private static final Pattern INDICES = Pattern.compile("^.?\\d*+,\\s*+\\d");

  private final Content content;
  private final Pattern entry;
  private final long before;

  private Tuples(Content content, Pattern entry, long before) {
    this.content = content;
    this.entry = entry;
    this.before = before;
  }

  static Optional<StoredArray> open(Content content, List<String> head) {
    for (int k = 0; k < Math.min(head.size(), Headings.MOST + 1); k++) {
      String line = head.get(k);
      for (Pattern start : List.of(ROW, BRACKETED, ACROSS)) {
        if (start.matcher(line).lookingAt()) {
          Tuples file = new Tuples(content, start.equals(ROW) ? IN_ROW : start, k);
          return Optional.of(file.underHeadings(head.subList(0, k)));
        }
      }
      if (line.matches("\\s*+[-+.\\d].*")) {
        break;
      }
    }
    return Optional.empty();
  }

  /** A damaged entry must be refused, not skipped. */
  private StoredArray underHeadings(List<String> headings) {
    StoredArray array = array();
    for (int line = headings.size(); line > 0; line--) {
      String text = headings.get(line - 1).strip();
      if (!Fields.split(text, Fields.ANY).isEmpty()) {
        if (INDICES.matcher(text).find()) {
          throw InputException.at(content.name(), line, Names.quote(text) + " is no entry");
        }
        array = array.noting(Headings.skipped(content.name(), line, text));
      }
    }
    return array;
  }

  private StoredArray array() {
    long[] count = {0};
    long n = entries((row, column, value, line) -> count[0]++, Notices.IGNORED);
    Origin origin = new Origin(content.name(), true, before + 1, 0);
    return new StoredArray("", n, n, Storage.UNSTATED, origin, count[0], this::entries);
  }

  /** Returns the number of rows. */
  private long entries(Sink sink, Notices notices) {
    long largest = -1;
    int row = 0;
    PrintedDigits digits = new PrintedDigits();
    Decimal decimal = new Decimal(false);
    try (Lines lines = content.open()) {
      lines.skipTo(before);
      while (lines.next()) {
        String text = lines.text();
        Matcher m = ROW.matcher(text);
        if (entry.equals(IN_ROW) && m.matches()) {
          row = index(lines, m.group(1));
          largest = Math.max(largest, row);
          continue;
        }
        m.usePattern(entry);
        for (int at = 0; at < text.length(); at = m.end()) {
          if (!m.region(at, text.length()).lookingAt()) {
            if (Fields.split(text.substring(at), Fields.ANY).isEmpty()) {
              break;
            }
            throw lines.error(
                "expected an entry like those from line %s on, but found %s"
                    .formatted(before + 1, Names.quote(text.substring(at).strip())));
          }
          row = m.group(1).isEmpty() ? row : index(lines, m.group(1));
          int column = index(lines, m.group(2));
          double value = decimal.parse(m.group(3));
          if (!Double.isFinite(value)) {
            throw Fields.notFinite(lines, m.group(3), value);
          }
          if (digits.wantsMore()) {
            digits.add(m.group(3));
          }
          largest = Math.max(largest, Math.max(row, column));
          sink.entry(row, column, value, lines.number());
        }
      }
      LastNumber.check(lines, before + 1, lines.number(), notices);
    }
    digits.noticeIfRounded(content.name(), true, notices);
    return largest + 1;
  }

  private static int index(Lines lines, String digits) {
    long index = Long.parseLong(digits);
    if (index >= MatrixSource.MOST_ROWS) {
      throw lines.error("index out of range: " + index + " is past the limit on rows");
    }
    return (int) index;
  }
}
