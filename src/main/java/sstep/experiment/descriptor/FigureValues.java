package sstep.experiment.descriptor;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.report.figure.AxisRange;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedNumbers;

/** The kinds of value under {@code figure}. */
final class FigureValues {
  private static final String AUTO = "auto";
  private static final int LONGEST_TEXT = 200;
  private static final Pattern HEX = Pattern.compile("#?([0-9a-fA-F]{6})|#([0-9a-fA-F]{3})");

  /** As CSS defines them. */
  private static final Map<String, Integer> COLOURS =
      new TreeMap<>(
          Map.ofEntries(
              Map.entry("black", 0x000000),
              Map.entry("gray", 0x808080),
              Map.entry("grey", 0x808080),
              Map.entry("red", 0xFF0000),
              Map.entry("green", 0x008000),
              Map.entry("blue", 0x0000FF),
              Map.entry("orange", 0xFFA500),
              Map.entry("purple", 0x800080),
              Map.entry("brown", 0xA52A2A),
              Map.entry("pink", 0xFFC0CB),
              Map.entry("cyan", 0x00FFFF),
              Map.entry("magenta", 0xFF00FF),
              Map.entry("yellow", 0xFFFF00),
              Map.entry("teal", 0x008080),
              Map.entry("olive", 0x808000),
              Map.entry("navy", 0x000080),
              Map.entry("maroon", 0x800000)));

  private FigureValues() {}

  static Codec<Map<String, String>> labels() {
    return bySeries("mixed=Ours", FigureValues::text, text -> text);
  }

  static Codec<Map<String, Integer>> colours() {
    return bySeries("mixed=red", FigureValues::colour, rgb -> "#%06x".formatted(rgb));
  }

  /** A mapping from series to values, or items such as {@code mixed=red}. */
  private static <T> Codec<Map<String, T>> bySeries(
      String example, Function<String, T> parser, Function<T, String> writer) {
    return new Codec<>(
        (key, node) -> {
          Map<String, T> values = new LinkedHashMap<>();
          for (Node item : Typed.flatten(node)) {
            if (item instanceof Node.Mapping mapping) {
              for (Node.Entry entry : mapping.entries()) {
                Node value = entry.value();
                if (value instanceof Node.Scalar empty && empty.text().isEmpty()) {
                  throw value
                      .origin()
                      .error(
                          key
                              + " has no value for "
                              + Names.quote(entry.key().text())
                              + "; quote one that starts with #");
                }
                values.put(
                    entry.key().text(),
                    value.origin().place(() -> parser.apply(Typed.one(key, value).text())));
              }
              continue;
            }
            String[] parts = Typed.one(key, item).text().split("=", 2);
            if (parts.length < 2 || parts[0].isBlank()) {
              throw new InputException(
                  "%s is a series, = and its value, such as %s".formatted(key, example));
            }
            values.put(parts[0].strip(), parser.apply(parts[1].strip()));
          }
          return values;
        },
        values -> {
          Map<String, String> written = new LinkedHashMap<>();
          values.forEach((series, value) -> written.put(series, writer.apply(value)));
          return written;
        },
        Schema.ordered("type", "object", "additionalProperties", Schema.type("string")),
        true);
  }

  private static int colour(String text) {
    Matcher hex = HEX.matcher(text);
    if (hex.matches()) {
      return Integer.parseInt(
          hex.group(1) != null ? hex.group(1) : hex.group(2).replaceAll("\\w", "$0$0"), 16);
    }
    Integer named = COLOURS.get(Names.normalise(text));
    if (named == null) {
      throw Names.unknown(
          "colour", text, Stream.concat(COLOURS.keySet().stream(), Stream.of("#RRGGBB")).toList());
    }
    return named;
  }

  /** A list's items stay whole. Text is parted at its commas, except those after a backslash. */
  static Codec<List<String>> titles() {
    return new Codec<>(
        (key, node) -> {
          Stream<String> titles =
              node instanceof Node.Sequence list
                  ? list.items().stream()
                      .map(
                          item ->
                              item instanceof Node.Scalar one
                                  ? one.text()
                                  : Typed.one(key, item).text())
                  : Stream.of(Typed.one(key, node).text().split("(?<!\\\\),", -1))
                      .map(title -> title.replace("\\,", ","));
          return titles.map(title -> title.isBlank() ? "" : text(title)).toList();
        },
        titles -> titles,
        Schema.oneOrList(Schema.type("string")),
        true);
  }

  private static String text(String typed) {
    if (typed.length() > LONGEST_TEXT) {
      throw new InputException(
          "a label or a panel's title has at most " + LONGEST_TEXT + " characters");
    }
    return Values.oneLine(typed);
  }

  static Codec<List<String>> twoKeys() {
    Codec<List<String>> list = column().list();
    return new Codec<>(
        (key, node) -> {
          List<String> keys = list.reader().apply(key, node);
          if (keys.size() != 2) {
            throw new InputException(
                key + " is two different keys, across and up, such as s,digits");
          }
          return keys;
        },
        list.writer(),
        list.schema(),
        true);
  }

  /** Which columns there are is known only with the tables. */
  static Codec<String> column() {
    return Codec.single(
        (key, text) -> Names.normalise(text).replace('-', '_'),
        name -> name,
        Schema.type("string"));
  }

  static Codec<AxisRange> range() {
    return new Codec<>(
        (key, node) -> {
          List<Node> ends = Typed.numbers(key, node);
          if (ends.size() != 2) {
            throw new InputException(
                key + " is two numbers, such as 0,100 or 1e-16,1; one may be auto");
          }
          AxisRange range = new AxisRange(end(key, ends.get(0)), end(key, ends.get(1)));
          if (range.low() >= range.high()) {
            throw new InputException(key + " is low,high, with low below high");
          }
          return range;
        },
        range ->
            Stream.of(range.low(), range.high())
                .<Object>map(end -> end.isNaN() ? AUTO : end)
                .toList(),
        Schema.ordered("type", "array", "minItems", 2, "maxItems", 2),
        false);
  }

  private static double end(String key, Node node) {
    String text = Typed.one(key, node).text();
    return Names.normalise(text).equals(AUTO) ? Double.NaN : TypedNumbers.real(key, text);
  }
}
