package sstep.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.matrix.StoredEntries.Origin;
import sstep.matrix.StoredEntries.Sink;
import sstep.matrix.StoredEntries.Storage;
import sstep.support.Notices;

/**
 * A Harwell-Boeing or Rutherford-Boeing file: a header, and then sections of numbers. A sparse
 * array has three, of column pointers, row indices and values. They are read side by side through
 * three readers, so none is held in memory. Right-hand sides follow the matrix in Harwell-Boeing,
 * and have a file of their own in Rutherford-Boeing.
 */
final class HarwellBoeing {
  private static final Pattern TYPE_LINE =
      Pattern.compile("(?i)\\s*+[RCPIQ][SUHZR][AE](\\s*+-?\\d++){3}");
  private static final Pattern SUPPLEMENT =
      Pattern.compile(
          "(?i)\\s*+(rhs|sln|est|evl|svl|evc|svc|sbv|sbm|sbp|geo|avl|ord|ipt|icv)[lrs ]([sde ])"
              + ".{0,12}?\\s([rcip])\\s++(\\d{1,18})\\s++(\\d{1,18})(?:\\s++(\\d{1,18}))?\\s*+");
  private static final Pattern RIGHT_HAND_SIDES =
      Pattern.compile("(?i)\\s*+([FM])([GN ]?)([XN ]?)\\s*+(\\d{1,9})?(?:\\s++(\\d{1,18}))?.*");
  private static final int LAST_TYPE_LINE = 12;

  private record Section(FortranFormat format, long count, String what) {}

  private final Content content;
  private final long sizeLine;
  private final List<Section> sections = new ArrayList<>();
  private final Candidates arrays;
  private long lastHeaderLine;

  /** The numbers in the second line, which count the sections' lines and are often wrong. */
  private List<String> lineCounts = List.of();

  private HarwellBoeing(Content content, long sizeLine) {
    this.content = content;
    this.sizeLine = sizeLine;
    arrays = new Candidates(content);
  }

  static Optional<Candidates> open(Content content, List<String> head) {
    for (int k = 1; k < Math.min(LAST_TYPE_LINE, head.size()); k++) {
      Matcher supplement = SUPPLEMENT.matcher(head.get(k));
      if (TYPE_LINE.matcher(head.get(k)).lookingAt() || supplement.matches()) {
        HarwellBoeing file = new HarwellBoeing(content, k + 1);
        try (Lines lines = content.open()) {
          lines.skipTo(k + 1);
          if (supplement.matches()) {
            file.supplement(lines, supplement);
          } else {
            file.lineCounts = Fields.split(head.get(k - 1), Fields.ANY);
            file.matrix(lines);
          }
        }
        return Optional.of(file.arrays);
      }
    }
    return Optional.empty();
  }

  private void matrix(Lines lines) {
    String text = lines.text().strip().toUpperCase(Locale.ROOT);
    String type = text.substring(0, 3);
    String[] words = (text.substring(3).strip() + " ? ?").split("\\s+", -1);
    refuseType(lines, type);
    long rows = size(lines, words[0], "the number of rows");
    long columns = size(lines, words[1], "the number of columns");
    long declared = size(lines, words[2], "the number of entries");
    int needed = type.charAt(0) == 'P' || type.charAt(0) == 'Q' ? 2 : 3;
    List<FortranFormat> formats = formats(lines, needed);
    boolean symmetric = type.charAt(1) == 'S' || type.charAt(1) == 'H';
    arrays.add(
        sparse("A", rows, columns, declared, formats.subList(0, needed))
            .stored(symmetric ? Storage.SYMMETRIC : Storage.GENERAL));
    Matcher sides = RIGHT_HAND_SIDES.matcher(nextText(lines));
    if (sides.matches()) {
      lastHeaderLine = lines.number();
      if (formats.size() > needed && sides.group(4) != null) {
        rightHandSides(sides, rows, formats);
      }
    }
  }

  /** Full or sparse right-hand sides, and perhaps as many guesses and exact solutions. */
  private void rightHandSides(Matcher type, long rows, List<FortranFormat> formats) {
    FortranFormat values = formats.get(formats.size() - 1);
    long count = Long.parseLong(type.group(4));
    if (type.group(1).equalsIgnoreCase("F")) {
      arrays.add(dense("rhs", rows, count, values));
    } else {
      long declared = Long.parseLong(Objects.toString(type.group(5), "0"));
      arrays.add(
          sparse("rhs", rows, count, declared, List.of(formats.get(0), formats.get(1), values)));
    }
    if (type.group(2).equalsIgnoreCase("G")) {
      arrays.add(dense("guess", rows, count, values));
    }
    if (type.group(3).equalsIgnoreCase("X")) {
      arrays.add(dense("solution", rows, count, values));
    }
  }

  private void supplement(Lines lines, Matcher header) {
    String kind = header.group(1).toLowerCase(Locale.ROOT);
    String layout = kind.equals("rhs") ? header.group(2).toLowerCase(Locale.ROOT) : "d";
    if (header.group(3).equalsIgnoreCase("c")) {
      throw lines.error(MatrixFile.COMPLEX);
    }
    if (layout.equals("e")
        || header.group(3).equalsIgnoreCase("p")
        || kind.matches("ord|ipt|icv")) {
      throw lines.error("this Rutherford-Boeing file holds elemental data or indices, not vectors");
    }
    long rows = Long.parseLong(header.group(4));
    long count = Long.parseLong(header.group(5));
    long declared = Long.parseLong(Objects.toString(header.group(6), "0"));
    arrays.add(
        layout.equals("s")
            ? sparse(kind, rows, count, declared, formats(lines, 3).subList(0, 3))
            : dense(kind, rows, count, formats(lines, 1).get(0)));
  }

  private static long size(Lines lines, String word, String what) {
    long size = Fields.whole(lines, word, what);
    if (size < 0) {
      throw lines.error("a size cannot be negative: " + size);
    }
    return size;
  }

  private List<FortranFormat> formats(Lines lines, int needed) {
    List<FortranFormat> formats = FortranFormat.all(nextText(lines));
    if (formats.size() < needed) {
      throw lines.error(
          "expected %s Fortran formats, such as (16I5) (16I5) (4E20.12), but found %s"
              .formatted(needed, formats.size()));
    }
    lastHeaderLine = lines.number();
    return formats;
  }

  private static void refuseType(Lines lines, String type) {
    if (type.charAt(2) == 'E') {
      throw lines.error("the matrix is elemental (type " + type + "); assemble it first");
    }
    if (type.charAt(0) == 'C') {
      throw lines.error(MatrixFile.COMPLEX);
    }
    if (type.charAt(1) == 'Z') {
      throw MatrixFile.skew(lines);
    }
  }

  private static String nextText(Lines lines) {
    while (lines.next()) {
      if (!lines.text().isBlank()) {
        return lines.text();
      }
    }
    throw lines.error("the file ends in its Harwell-Boeing header");
  }

  private StoredArray array(
      String name, long rows, long columns, long declared, BiConsumer<Sink, Notices> entries) {
    Origin origin = new Origin(content.name(), true, sizeLine);
    return new StoredArray(name, rows, columns, Storage.GENERAL, origin, declared, entries);
  }

  private StoredArray dense(String name, long rows, long columns, FortranFormat format) {
    int index = sections.size();
    sections.add(new Section(format, rows * columns, "values"));
    return array(
        name,
        rows,
        columns,
        0,
        (sink, notices) -> {
          try (Lines lines = content.open()) {
            FortranSection values = section(lines, index);
            StoredArray.dense(
                rows,
                columns,
                false,
                values::next,
                (i, j, value) -> sink.entry((int) i, (int) j, value, lines.number()));
            values.finish(notices);
          }
        });
  }

  /** Without a format for its values it is a pattern. */
  private StoredArray sparse(
      String name, long rows, long columns, long declared, List<FortranFormat> formats) {
    int first = sections.size();
    for (int k = 0; k < formats.size(); k++) {
      String what = List.of("column pointers", "row indices", "values").get(k);
      sections.add(new Section(formats.get(k), k == 0 ? columns + 1 : declared, what));
    }
    return array(
        name,
        rows,
        columns,
        declared,
        (sink, notices) -> {
          checkPointers(first, columns, declared);
          entries(first, formats.size() == 2, rows, columns, sink, notices);
        });
  }

  private void entries(
      int first, boolean pattern, long rows, long columns, Sink sink, Notices notices) {
    try (Lines pointerLines = content.open();
        Lines indexLines = content.open();
        Lines valueLines = content.open()) {
      FortranSection pointers = section(pointerLines, first);
      FortranSection indices = section(indexLines, first + 1);
      FortranSection values = pattern ? indices : section(valueLines, first + 2);
      Lines last = pattern ? indexLines : valueLines;
      long k = pointers.nextWhole();
      for (int column = 0; column < columns; column++) {
        for (long end = pointers.nextWhole(); k < end; k++) {
          long row = indices.nextWhole();
          if (row < 1 || row > rows) {
            throw MatrixFile.badIndex(indexLines, "row", row, rows, columns);
          }
          double value = pattern ? 1 : values.next();
          sink.entry((int) row - 1, column, value, last.number());
        }
      }
      values.finish(notices);
      if (pattern) {
        notices.notice(MatrixFile.patternNotice(content.name()));
      }
    }
  }

  /** Comes first, because a wrong count shifts the later sections and garbles their errors. */
  private void checkPointers(int index, long columns, long declared) {
    try (Lines lines = content.open()) {
      FortranSection pointers = section(lines, index);
      long previous = pointers.nextWhole();
      if (previous != 1) {
        throw lines.error(
            "the first column pointer must be 1, not "
                + (previous == 0 ? "0; 0-based indices are not part of this format" : previous));
      }
      for (int column = 0; column < columns; column++) {
        long pointer = pointers.nextWhole();
        if (pointer < previous) {
          throw lines.error("the column pointers fall from " + previous + " to " + pointer);
        }
        previous = pointer;
      }
      if (previous - 1 != declared) {
        throw lines.error(
            "%s entries than declared: the column pointers count %s, but line %s declares %s"
                .formatted(
                    previous > declared ? "more" : "fewer", previous - 1, sizeLine, declared));
      }
    }
  }

  /** Moves a fresh reader to a section. */
  private FortranSection section(Lines lines, int index) {
    if (index == 0) {
      lines.skipTo(lastHeaderLine);
    } else {
      section(lines, index - 1).skipAll();
    }
    Section section = sections.get(index);
    String full = Long.toString((section.count - 1) / section.format.perLine() + 1);
    boolean fullLines = index == 2 && lineCounts.size() > 3 && lineCounts.get(3).equals(full);
    return new FortranSection(
        lines, section.format, section.count, section.what, sizeLine, fullLines);
  }
}
