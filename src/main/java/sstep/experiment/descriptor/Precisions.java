package sstep.experiment.descriptor;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.precision.DecimalFormat;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.precision.Stage;
import sstep.support.Names;

/**
 * The values of {@code precision}: names, pairs, ranges of digits or bits, and mappings with
 * stages.
 */
final class Precisions {
  private static final Pattern LENGTH = Pattern.compile("(digits|bits):([^:/+]*+)");
  private static final List<String> KEYS =
      Stream.concat(Stream.of("working", "gram"), Stream.of(Stage.values()).map(Names::of))
          .toList();

  private Precisions() {}

  static Codec<List<Precision>> codec() {
    Map<String, Object> formats = new LinkedHashMap<>();
    KEYS.forEach(key -> formats.put(key, Schema.type("string")));
    return new Codec<>(
        (key, node) -> Codec.expand(key, node, Typed.items(key, node), item -> read(key, item)),
        values -> values.stream().map(Precision::label).toList(),
        Schema.oneOrList(
            Schema.anyOf(
                Schema.oneOf(
                    List.of(
                        "uniform", "mixed", "fp64/quad", "fp32/fp64", "fp16/fp32", "bf16/fp32")),
                Schema.matching("[/,+]"),
                Schema.mapping(formats))),
        true);
  }

  private static List<Precision> read(String key, Node item) {
    return item instanceof Node.Mapping mapping
            && mapping.entries().stream()
                .noneMatch(entry -> entry.name().matches(".*(digits|bits)"))
        ? parse(text(mapping))
        : parse(Typed.one(key, Typed.rejoin(item)).text());
  }

  /** A mapping as it would be typed in one word. */
  private static String text(Node.Mapping mapping) {
    Map<String, String> formats = new LinkedHashMap<>();
    for (Node.Entry entry : mapping.entries()) {
      Node.Scalar typed = entry.key();
      String key =
          typed.origin().place(() -> Names.choose("key of precision", typed.text(), KEYS, k -> k));
      formats.put(key, Typed.one(key, Typed.rejoin(entry.value())).text());
    }
    String working = formats.getOrDefault("working", "fp64");
    List<String> parts =
        new ArrayList<>(List.of(working + "/" + formats.getOrDefault("gram", working)));
    formats.keySet().removeAll(List.of("working", "gram"));
    formats.forEach((stage, format) -> parts.add(stage + "=" + format));
    return String.join("+", parts);
  }

  /** Expands the first range, and then the others. A range that is written twice moves as one. */
  private static List<Precision> parse(String typed) {
    String text = Names.normalise(typed).replace(" ", "");
    Matcher length = LENGTH.matcher(text);
    while (length.find()) {
      boolean decimal = length.group(1).equals("digits");
      List<Integer> values =
          Typed.range(
              length.group(1),
              length.group(2),
              decimal ? 1 : Format.LEAST_DIGITS,
              decimal ? DecimalFormat.MOST_DIGITS : Format.MOST_DIGITS);
      if (!length.group(2).equals(values.get(0).toString())) {
        Matcher same = Pattern.compile(Pattern.quote(length.group()) + "(?![^:/+])").matcher(text);
        return values.stream()
            .flatMap(n -> parse(same.replaceAll(length.group(1) + ":" + n)).stream())
            .limit(Limits.RUNS + 1L)
            .toList();
      }
    }
    return List.of(Precision.parseAny(length.find(0) ? text : typed));
  }
}
