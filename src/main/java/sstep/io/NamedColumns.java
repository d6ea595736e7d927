package sstep.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * A table of triplets whose heading puts row, column and value in another order, or among further
 * columns.
 *
 * @param places of the row, the column and the value
 * @param width the number of fields on a line
 */
record NamedColumns(Headings headings, char separator, List<Integer> places, int width) {
  private static final int LONGEST_HEADING = 1 << 12;
  private static final String SUFFIX = "s?(index|indices|idx|ind|id|no|number)?";
  private static final List<Pattern> NAMES =
      Stream.of(
              "(i|ii|r|i?row|from|source|src)" + SUFFIX,
              "(j|jj|c|[ij]?col|column|to|target|dst)" + SUFFIX,
              "(v|x|s|a|k|aij|kij|val|value|data|entry|weight|coef+|coefficient|real|re)s?")
          .map(Pattern::compile)
          .toList();

  /** Empty if no heading names them, or if it names them alone and in the usual order. */
  static Optional<NamedColumns> find(Content content, List<String> head) {
    for (int k = 0; k < Math.min(head.size(), 2 * Headings.MOST); k++) {
      if (head.get(k).length() > LONGEST_HEADING) {
        continue;
      }
      // numpy.savetxt writes its heading as a comment.
      String line = head.get(k).replaceFirst("^ *+[#%]++", "");
      boolean remark = line.length() < head.get(k).length();
      char separator = Fields.separator(line);
      List<String> cells = Fields.cells(line, separator);
      if (!remark && line.matches("[\\s\"]*+[-+.\\d].*") && matching(cells, 0).isEmpty()) {
        break;
      }
      if (matching(cells, 0).isEmpty() || matching(cells, 1).isEmpty() || cells.size() < 3) {
        continue;
      }
      for (int next = k + 1; next < head.size(); next++) {
        if (!Fields.split(head.get(next), Fields.ANY).isEmpty()) {
          char own = Fields.separator(head.get(next));
          List<String> first = Fields.cells(head.get(next), remark ? own : separator);
          boolean fits =
              first.size() == cells.size() || (!remark && first.size() == cells.size() + 1);
          if (fits && first.stream().filter(Fields::isNumeric).count() >= (remark ? 3 : 2)) {
            return named(content, k + 1, cells, remark ? own : separator, first);
          }
          break;
        }
      }
    }
    return Optional.empty();
  }

  private static Optional<NamedColumns> named(
      Content content, int line, List<String> names, char separator, List<String> first) {
    if (names.stream().anyMatch(name -> plain(name).matches("im(ag(inary)?)?"))) {
      throw InputException.at(content.name(), line, MatrixFile.COMPLEX);
    }
    List<Integer> places = new ArrayList<>();
    for (int role = 0; role < NAMES.size(); role++) {
      List<Integer> found = matching(names, role);
      if (role == 2 && found.isEmpty()) {
        found =
            IntStream.range(0, names.size())
                .filter(k -> !places.contains(k) && !names.get(k).isEmpty())
                .boxed()
                .toList();
      }
      if (found.size() != 1) {
        throw InputException.at(
            content.name(),
            line,
            "the heading does not say which column is the %s; name the three 'row', 'col' and 'value'"
                .formatted(List.of("row", "column", "value").get(role)));
      }
      places.add(found.get(0));
    }
    // R names no column for its row names.
    int shift = first.size() > names.size() && !first.get(names.size()).isEmpty() ? 1 : 0;
    if (places.equals(List.of(0, 1, 2)) && first.size() == 3) {
      return Optional.empty();
    }
    String notice =
        "%s:%s: row, column and value are read from the columns %s"
            .formatted(
                content.name(),
                line,
                String.join(", ", places.stream().map(names::get).map(Names::quote).toList()));
    return Optional.of(
        new NamedColumns(
            new Headings(line, first, "", List.of(notice)),
            separator,
            places.stream().map(k -> k + shift).toList(),
            first.size()));
  }

  /** The columns whose name fits a role. A full word outranks a letter, as 'value' does 'x'. */
  private static List<Integer> matching(List<String> names, int role) {
    List<Integer> all =
        IntStream.range(0, names.size())
            .filter(k -> NAMES.get(role).matcher(plain(names.get(k))).matches())
            .filter(k -> !plain(names.get(k)).matches("[ic]id"))
            .boxed()
            .toList();
    List<Integer> words = all.stream().filter(k -> plain(names.get(k)).length() > 2).toList();
    return words.isEmpty() ? all : words;
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_.()-]", "");
  }

  /** A line's row, column and value; none if it is blank or a comment. */
  List<String> pick(Lines lines) {
    List<String> cells = Fields.cells(lines.text(), separator);
    if (cells.stream().allMatch(String::isEmpty)) {
      return List.of();
    }
    if (cells.size() != width) {
      throw lines.error(
          "expected the %s fields of line %s, but found %s: %s"
              .formatted(
                  width, headings.lastLine(), cells.size(), Names.quote(lines.text().strip())));
    }
    return places.stream().map(cells::get).toList();
  }
}
