package sstep.io;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.io.Listing.Layout;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.Notices;

/** A sparse matrix from MFEM's {@code PrintMatlab}, {@code PrintCSR} or {@code PrintCSR2}. */
final class Mfem {
  private static final Pattern HEADER =
      Pattern.compile("% size (\\d{1,10}) (\\d{1,10})\n% Non Zeros (\\d{1,18})");

  private Mfem() {}

  /** Triplets under two comments. Newer versions add a zero at (m,n), which is not counted. */
  static Optional<StoredArray> matlab(Content content, List<String> head) {
    Matcher header =
        HEADER.matcher(head.size() < 2 ? "" : head.get(0).strip() + "\n" + head.get(1).strip());
    if (!header.matches()) {
      return Optional.empty();
    }
    String last = "";
    long count = 0;
    try (Lines lines = content.open()) {
      long declared = Long.parseLong(header.group(3));
      while (lines.next()) {
        if (lines.firstCharacter() > '%' && ++count == declared + 1) {
          last = lines.text().strip();
        }
      }
      boolean padded = last.matches(header.group(1) + "\\s+" + header.group(2) + "\\s+0[.,]?0*");
      long rows = Long.parseLong(header.group(1));
      long columns = Long.parseLong(header.group(2));
      return Optional.of(
          new Listing(content, Layout.TRIPLETS, rows, columns, declared + (padded ? 1 : 0), 2)
              .array("", 2, Listing.END)
              .stored(Storage.UNSTATED));
    }
  }

  /**
   * A number on each line: the rows, the pointers, the columns and the values, counted from 1; or
   * the rows, the columns and the same three, counted from 0. The format is recognised by its total
   * count of numbers.
   */
  static Optional<StoredArray> compressed(Content content, long before) {
    try (Lines lines = content.open()) {
      lines.skipTo(before);
      Records records = new Records(lines, 0, true);
      long rows = whole(records);
      long second = whole(records);
      long third = whole(records);
      int base = second == 1 && third != 0 ? 1 : 0;
      if (rows < 1 || (base == 0 && (second != rows || third != 0))) {
        return Optional.empty();
      }
      long pointer = third;
      for (long k = base; k < rows && pointer >= 0; k++) {
        pointer = whole(records);
      }
      long count = pointer - base;
      long rest = 0;
      while (records.next()) {
        rest++;
      }
      if (count < 1) {
        return Optional.empty();
      }
      if (rest != 2 * count) {
        throw lines.error(
            "as MFEM's CSR, %s entries need %s more numbers after the pointers, but there are %s"
                .formatted(count, 2 * count, rest));
      }
      Origin origin = new Origin(content.name(), true, before + 1, base);
      return Optional.of(
          new StoredArray(
              "",
              rows,
              rows,
              Storage.GENERAL,
              origin,
              count,
              (sink, notices) -> entries(content, origin, rows, count, sink, notices)));
    }
  }

  /** The next number, or −1 if there is none or it is no index. */
  private static long whole(Records records) {
    return records.next() && records.value() == Math.rint(records.value())
        ? (long) Math.max(-1, Math.min(records.value(), 1e15))
        : -1;
  }

  private static void entries(
      Content content, Origin origin, long n, long count, Sink sink, Notices notices) {
    int base = origin.base();
    try (Lines pointerLines = content.open();
        Lines indexLines = content.open();
        Lines valueLines = content.open()) {
      Records pointers = after(pointerLines, origin, 2 - base);
      Records indices = after(indexLines, origin, 3 - base + n);
      PrintedDigits digits = new PrintedDigits();
      Records values = after(valueLines, origin, 3 - base + n + count).sampledBy(digits);
      StoredArray.compressed(
          origin,
          n,
          count,
          () -> whole(pointers) - base,
          row -> {
            long column = whole(indices) - base;
            if (column < 0 || column >= n || !values.next()) {
              throw indexLines.error("index out of range in a %s x %<s matrix".formatted(n));
            }
            sink.entry((int) row, (int) column, values.value(), valueLines.number());
          });
      values.finish(notices);
      digits.noticeIfRounded(content.name(), true, notices);
    }
  }

  private static Records after(Lines lines, Origin origin, long numbers) {
    lines.skipTo(origin.sizePlace() - 1);
    Records records = new Records(lines, 0, true);
    for (long k = 0; k < numbers; k++) {
      records.next();
    }
    return records;
  }
}
