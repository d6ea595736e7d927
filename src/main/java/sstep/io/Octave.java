package sstep.io;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import sstep.io.Listing.Layout;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * The variables of Octave's text format. Each starts with {@code # name:} and further such lines; a
 * struct or a cell array is followed by as many variables as it has parts.
 */
final class Octave {
  private static final Pattern KEY = Pattern.compile("\\s*+[#%]\\s*+(\\w++):\\s*+(.*)");

  /** A struct or cell array of which parts are still to come. */
  private static final class Parent {
    private final String name;
    private final long parts;
    private long seen;

    Parent(String name, long parts) {
      this.name = name;
      this.parts = parts;
    }
  }

  private final Content content;
  private final Lines lines;
  private final Candidates variables;
  private final Deque<Parent> parents = new ArrayDeque<>();

  /** The keys of the current variable, its first line of data, and the last line before that. */
  private final Map<String, String> keys = new HashMap<>();

  private String data = "";
  private long lastKeyLine;

  private Octave(Content content, Lines lines) {
    this.content = content;
    this.lines = lines;
    variables = new Candidates(content);
  }

  static Optional<Candidates> open(Content content, List<String> head) {
    Set<String> keys = new HashSet<>();
    for (String line : head.subList(0, Math.min(head.size(), 64))) {
      Matcher key = KEY.matcher(line);
      keys.add(key.matches() ? key.group(1) : line.contains("Created by Octave") ? "rows" : "");
    }
    if (!keys.containsAll(List.of("name", "type", "rows"))) {
      return Optional.empty();
    }
    try (Lines lines = content.open()) {
      return Optional.of(new Octave(content, lines).scan());
    }
  }

  private Candidates scan() {
    boolean blank = false;
    while (lines.next()) {
      blank = Lines.isBreak((byte) lines.firstCharacter());
      boolean remark = lines.firstCharacter() == '#' || lines.firstCharacter() == '%';
      Matcher key = KEY.matcher(remark ? lines.text().strip() : "");
      if (remark && key.matches()) {
        note(key.group(1), key.group(2));
      } else if (!remark && data.isEmpty()) {
        data = lines.text().strip();
      }
    }
    finish(Listing.END);
    if (!blank) {
      variables.noteOnAll(
          "%s:%s: the file may be cut short: Octave ends one with blank lines, and this has none"
              .formatted(content.name(), lines.number()));
    }
    return variables;
  }

  private void note(String key, String value) {
    if (key.equals("name")) {
      finish(lines.number() - 1);
      keys.clear();
      data = "";
    }
    if (data.isEmpty() || key.equals("length")) {
      lastKeyLine = lines.number();
      if (List.of("name", "type", "rows", "columns", "nnz", "ndims", "length").contains(key)) {
        keys.put(key, value);
      }
    }
    // A string may hold anything, lines that look like keys too.
    if (key.equals("length") && type().endsWith("string")) {
      for (long left = size("length"); left >= 0 && lines.next(); ) {
        left -= lines.end() - lines.start() + 1;
      }
    }
  }

  private String type() {
    return keys.getOrDefault("type", "");
  }

  private long size(String key) {
    return size(keys.getOrDefault(key, ""), key);
  }

  private long size(String text, String what) {
    if (!text.matches("\\d{1,10}")) {
      throw InputException.at(
          content.name(),
          lastKeyLine,
          "expected the variable's %s as a whole number, but found %s"
              .formatted(what, Names.quote(text)));
    }
    return Long.parseLong(text);
  }

  private void finish(long last) {
    if (!keys.containsKey("name")) {
      return;
    }
    String name = fullName(keys.get("name"));
    String type = type();
    if (type.endsWith("cell")) {
      parents.push(new Parent(name, Arrays.stream(shape()).reduce(1, (a, b) -> a * b)));
    } else if (keys.containsKey("length") && !type.endsWith("string")) {
      parents.push(new Parent(name, size("length")));
    } else if (type.endsWith("range")) {
      variables.add(range(name));
    } else if (type.matches(".*(matrix|scalar)") && !type.matches(".*(permutation|null).*")) {
      long[] shape = type.endsWith("scalar") ? new long[] {1, 1} : shape();
      if (shape.length == 2) {
        StoredArray array = array(name, shape[0], shape[1], last);
        variables.add(type.contains("complex") ? array.refused(MatrixFile.COMPLEX) : array);
      }
    }
  }

  private String fullName(String own) {
    while (!parents.isEmpty() && parents.element().seen >= parents.element().parts) {
      parents.pop();
    }
    Parent parent = parents.peek();
    if (parent == null) {
      return StoredArray.shown(own);
    }
    parent.seen++;
    return StoredArray.shown(
        parent.name + (own.equals("<cell-element>") ? "{" + parent.seen + "}" : "." + own));
  }

  private long[] shape() {
    return keys.containsKey("ndims")
        ? Arrays.stream(data.split("\\s+")).mapToLong(word -> size(word, "dimensions")).toArray()
        : new long[] {size("rows"), size("columns")};
  }

  private StoredArray array(String name, long rows, long columns, long last) {
    Layout layout = keys.containsKey("ndims") ? Layout.BY_COLUMNS : Layout.BY_ROWS;
    long count = rows * columns;
    if (type().contains("sparse")) {
      layout = Layout.TRIPLETS;
      count = size("nnz");
    } else if (type().contains("diagonal")) {
      layout = Layout.DIAGONAL;
      count = Math.min(rows, columns);
    }
    return new Listing(content, layout, rows, columns, count, lastKeyLine)
        .array(name, lastKeyLine + (layout == Layout.BY_COLUMNS ? 1 : 0), last);
  }

  /** The base, the limit and the increment; with an increment of 0, the length for the limit. */
  private StoredArray range(String name) {
    double[] words = Arrays.stream(data.split("\\s+")).mapToDouble(Fields::number).toArray();
    double[] range = Arrays.copyOf(words, 3);
    boolean whole = words.length >= 3 && Arrays.stream(range).noneMatch(Double::isNaN);
    // The limit is reached if rounding alone keeps it out of reach.
    double steps = (range[1] - range[0]) / range[2] * (1 + 3 * Math.ulp(1.0));
    long length = Math.max(0, (long) (range[2] == 0 ? range[1] : Math.floor(steps) + 1));
    StoredArray array =
        StoredArray.binary(
            name,
            1,
            length,
            StoredArray.origin(content, name, 1),
            0,
            sink ->
                LongStream.range(0, length)
                    .forEach(k -> sink.entry(0, k, range[0] + (double) k * range[2])));
    return whole ? array : array.refused("the range is cut short or damaged");
  }
}
