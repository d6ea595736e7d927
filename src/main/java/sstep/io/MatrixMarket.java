package sstep.io;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import sstep.io.Listing.Layout;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.Names;

/** The banner and the size line of a real Matrix Market file of any shape. */
final class MatrixMarket {
  /** A misspelt first word counts too: as a comment, the banner would lose its symmetry. */
  private static final Pattern BANNER =
      Pattern.compile(
          "(?i)[\\h\"]*+(%%\\h*+matrixmarket\\b"
              + "|[%#]*+\\h*+(matrix\\h?market|\\w++)[\\h,;]++(matrix|vector)[\\h,;]++"
              + "(coordinate|array)\\b)");

  private static final List<String> FIELDS =
      List.of("real", "double", "float", "integer", "unsigned-integer", "pattern", "complex");
  private static final List<String> SYMMETRIES =
      List.of("general", "symmetric", "hermitian", "skew-symmetric");

  private MatrixMarket() {}

  /** The number of the line that holds the banner, or 0. Only text may come before it. */
  static int bannerLine(List<String> head) {
    for (int k = 0; k < head.size(); k++) {
      if (BANNER.matcher(head.get(k)).lookingAt()) {
        return k + 1;
      }
      String line = head.get(k).strip();
      if (!line.isEmpty() && Character.isDigit(line.charAt(0))) {
        break;
      }
    }
    return 0;
  }

  static StoredArray open(Content content, int bannerLine) {
    try (Lines lines = content.open()) {
      lines.skipTo(bannerLine);
      String banner =
          lines.text().toLowerCase(Locale.ROOT).replaceFirst("matrix\\hmarket", "matrixmarket");
      List<String> words = Fields.split(banner.replaceAll("[%#,;\"]", " "), Fields.ANY);
      if (words.size() < 4) {
        throw lines.error(
            "the banner is incomplete; expected one like"
                + " '%%MatrixMarket matrix coordinate real symmetric'");
      }
      boolean vector = word(lines, "object", words.get(1), List.of("matrix", "vector")) == 1;
      boolean coordinate = word(lines, "format", words.get(2), List.of("array", "coordinate")) == 1;
      String field = FIELDS.get(word(lines, "field", words.get(3), FIELDS));
      String symmetry =
          SYMMETRIES.get(words.size() == 4 ? 0 : word(lines, "symmetry", words.get(4), SYMMETRIES));
      if (field.equals("complex")) {
        throw lines.error(MatrixFile.COMPLEX);
      }
      if (symmetry.equals("skew-symmetric")) {
        throw MatrixFile.skew(lines);
      }
      if (field.equals("pattern") && !coordinate) {
        throw lines.error("an array cannot be a pattern; its field must be 'real' or 'integer'");
      }
      boolean symmetric = !symmetry.equals("general");
      long[] size = size(lines, vector, coordinate);
      long declared = coordinate ? size[2] : arrayLength(size[0], size[1], symmetric);
      Layout layout = layout(vector, coordinate, field.equals("pattern"), symmetric);
      return new Listing(content, layout, size[0], size[1], declared, lines.number())
          .array("", lines.number(), Listing.END)
          .stored(symmetric ? Storage.SYMMETRIC : Storage.GENERAL);
    }
  }

  private static Layout layout(
      boolean vector, boolean coordinate, boolean pattern, boolean symmetric) {
    if (!coordinate) {
      return symmetric ? Layout.TRIANGLE : Layout.BY_COLUMNS;
    }
    if (vector) {
      return pattern ? Layout.ROWS : Layout.PAIRS;
    }
    return pattern ? Layout.PATTERN : Layout.TRIPLETS;
  }

  private static int word(Lines lines, String what, String word, List<String> valid) {
    int index = valid.indexOf(Names.normalise(word));
    if (index < 0) {
      throw lines.error("in the banner: " + Names.unknown(what, word, valid).getMessage());
    }
    return index;
  }

  /** Rows, columns and entries. A {@code vector} object gives no columns. */
  private static long[] size(Lines lines, boolean vector, boolean coordinate) {
    String expected = "rows" + (vector ? "" : " columns") + (coordinate ? " entries" : "");
    int count = (vector ? 1 : 2) + (coordinate ? 1 : 0);
    while (lines.next()) {
      List<String> fields = Fields.split(lines.text(), count);
      if (fields.isEmpty()) {
        continue;
      }
      if (fields.size() != count) {
        throw lines.error(
            "expected the size line '%s', but found %s"
                .formatted(expected, Names.quote(lines.text().strip())));
      }
      long[] size = {0, 1, 0};
      for (int k = 0; k < count; k++) {
        long number = Fields.whole(lines, fields.get(k), "each of '" + expected + "'");
        if (number < 0) {
          throw lines.error("a size cannot be negative: " + number);
        }
        size[vector && k > 0 ? 2 : k] = number;
      }
      return size;
    }
    throw lines.error("the file ends before the size line '" + expected + "'");
  }

  /** May wrap for sizes that every caller refuses before it reads the entries. */
  private static long arrayLength(long rows, long columns, boolean symmetric) {
    return symmetric ? rows * (rows + 1) / 2 : rows * columns;
  }
}
