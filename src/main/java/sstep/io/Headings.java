package sstep.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * The lines above the numbers in a file without a header: titles, or the names of columns.
 *
 * @param lastLine the line before the first record
 * @param first the fields of that record
 * @param lastText the last heading, or empty
 */
record Headings(long lastLine, List<String> first, String lastText, List<String> notices) {
  static final int MOST = 8;

  private static final int TELLING_FIELDS = 16;
  private static final Pattern INDEX = Pattern.compile("(?i)i|id|idx|index|row|node|dof");
  private static final Pattern STARTS_AS_NUMBER = Pattern.compile("[-+.,]*+\\d");

  /** Finds the first record of {@code expected} fields; {@code formats} is for the refusal. */
  static Headings find(Content content, int expected, String formats) {
    try (Lines lines = content.open()) {
      List<String> notices = new ArrayList<>();
      String lastText = "";
      InputException refusal = lines.error("the file holds no numbers");
      while (notices.size() <= MOST && lines.next()) {
        List<String> fields = Fields.split(lines.text(), expected);
        if (fields.isEmpty()) {
          continue;
        }
        if (isRecord(fields, expected)
            || isDecimalCommas(lines.text(), fields)
            || Arrays.stream(lines.text().split(","))
                .map(String::strip)
                .allMatch(Fields::isNumeric)) {
          return new Headings(lines.number() - 1, fields, lastText, notices);
        }
        lastText = lines.text();
        String quoted = Names.quote(lines.text().strip());
        if (notices.isEmpty()) {
          refusal = lines.error("unknown format: expected " + formats + ", but found " + quoted);
        }
        notices.add(skipped(lines.name(), lines.number(), lastText));
      }
      throw refusal;
    }
  }

  /** A damaged record counts too: it must be refused, not skipped. */
  private static boolean isRecord(List<String> fields, int expected) {
    long numbers = fields.stream().limit(TELLING_FIELDS).filter(Fields::isNumeric).count();
    return 2 * numbers > Math.min(TELLING_FIELDS, fields.size())
        || fields.stream().allMatch(Fields::isMissing)
        || (fields.size() <= Math.max(1, expected)
            && STARTS_AS_NUMBER.matcher(fields.get(0)).lookingAt());
  }

  /** A row of more numbers than were expected, each with a decimal comma. */
  private static boolean isDecimalCommas(String line, List<String> fields) {
    return fields.stream().anyMatch(field -> field.contains(" "))
        && isRecord(Fields.split(line, Fields.ANY), 1);
  }

  static String skipped(String file, long line, String text) {
    return file + ":" + line + ": skipped as a heading: " + Names.quote(text.strip());
  }

  /** The last heading as the names of columns. */
  List<String> names() {
    return Fields.cells(lastText, Fields.separator(lastText));
  }

  /** The column that the last heading calls an index, or −1. pandas and R leave its name empty. */
  int indexColumn(int width) {
    List<String> names = names();
    if (names.size() < Math.max(2, width)) {
      return -1;
    }
    return names.size() == width && names.get(0).isEmpty()
        ? 0
        : IntStream.range(0, names.size())
            .filter(k -> INDEX.matcher(names.get(k)).matches())
            .filter(k -> names.size() == width || Fields.separator(lastText) != ' ')
            .findFirst()
            .orElse(-1);
  }

  /** Moves past the headings, and tells of them. */
  void skip(Lines lines, Notices listener) {
    notices.forEach(listener::notice);
    lines.skipTo(lastLine);
  }
}
