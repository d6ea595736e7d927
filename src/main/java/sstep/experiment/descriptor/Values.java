package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.regex.Pattern;
import sstep.basis.Interval;
import sstep.io.FilePart;
import sstep.krylov.cg.Replacement;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedNumbers;
import sstep.support.TypedPaths;

/**
 * The smaller kinds of value: baselines, replacement, tolerance, vectors, the interval and the
 * measures.
 */
final class Values {
  private static final int LONGEST_TITLE = 1000;

  private static final Pattern NUMBER = Pattern.compile("[^\\p{L},;\\s][^,;\\s]*+");

  /** A word, or what stands between words and brackets: {@code exact,[1,100]} has two. */
  private static final Pattern ONE_INTERVAL =
      Pattern.compile(
          "\\p{L}[^,;\\s\\[\\]()]*+|[^\\p{L},;\\s\\[\\]()](?:[^,;\\s\\[\\]()]++|[,;\\s]++(?!\\p{L}))*+");

  private Values() {}

  static Codec<String> title() {
    return Codec.single(
        (key, text) -> {
          if (text.length() > LONGEST_TITLE) {
            throw new InputException("a title has at most " + LONGEST_TITLE + " characters");
          }
          return oneLine(text);
        },
        text -> text,
        Schema.type("string"));
  }

  /** Text that is safe on a terminal and in a figure. */
  static String oneLine(String text) {
    String uncoloured = text.replaceAll("\\e\\[[\\d;]*+m", "");
    String line = uncoloured.replaceAll("[\\p{Cc}\\p{Cs}\\s\\u2028\\u2029]++", " ").strip();
    if (line.isEmpty()) {
      throw new InputException(Names.quote(text) + " has no visible character");
    }
    return line;
  }

  static Codec<List<Baseline>> baselines() {
    Codec<List<Baseline>> list = Codec.choice(Baseline.class).list();
    return new Codec<>(
        (key, node) -> Typed.isNone(node) ? List.of() : list.reader().apply(key, node),
        list.writer(),
        list.schema(),
        true);
  }

  static Codec<List<Replacement>> replacements() {
    String named = Names.of(Replacement.CARSON_DEMMEL);
    return Codec.single(
            (key, text) -> {
              if (Names.normalise(text).equals(named)) {
                return Replacement.CARSON_DEMMEL;
              }
              try {
                return Typed.flag(key, text) ? Replacement.EVERY_BLOCK : Replacement.NONE;
              } catch (InputException notAFlag) {
                throw Names.unknown("value of " + key, text, List.of("true", "false", named));
              }
            },
            Replacement::value,
            Schema.anyOf(Schema.type("boolean"), Schema.oneOf(List.of(named))))
        .list();
  }

  static Codec<OptionalDouble> tolerance() {
    return new Codec<>(
        (key, node) -> {
          if (Typed.isNone(node)) {
            return OptionalDouble.empty();
          }
          String text = Typed.one(key, node).text();
          double value = TypedNumbers.real(key, text);
          if (value <= 0 || value >= 1) {
            throw new InputException(
                "tolerance is a relative residual above 0 and below 1, such as 1e-8, or none; not "
                    + Names.quote(text));
          }
          return OptionalDouble.of(value);
        },
        value -> value.isPresent() ? value.getAsDouble() : null,
        Schema.anyOf(
            Schema.ordered("type", "number", "exclusiveMinimum", 0, "exclusiveMaximum", 1),
            Schema.matching("^(none|[0-9.]+[eE]-[0-9]+)$"),
            Schema.type("null")),
        false);
  }

  static Codec<List<Double>> thresholds() {
    return new Codec<>(
        (key, node) ->
            Typed.isNone(node)
                ? List.of()
                : Codec.expand(
                    key, node, Typed.reals(key, node), item -> List.of(threshold(key, item))),
        values -> values.isEmpty() ? null : values,
        Schema.oneOrList(
            Schema.anyOf(
                Schema.ordered("type", "number", "exclusiveMinimum", 0, "exclusiveMaximum", 1),
                Schema.type("string"))),
        true);
  }

  private static double threshold(String key, Node item) {
    String text = Typed.one(key, item).text();
    double value = TypedNumbers.real(key, text);
    if (value <= 0 || value >= 1) {
      throw new InputException(
          "a threshold is a relative A-norm error above 0 and below 1, such as 1e-5; not "
              + Names.quote(text));
    }
    return value;
  }

  static Codec<List<VectorSpec>> vectors(VectorSpec.Named... named) {
    List<VectorSpec.Named> choices = List.of(named);
    return new Codec<List<VectorSpec>>(
            (key, node) ->
                Codec.expand(
                    key,
                    node,
                    fileItems(key, node),
                    item -> List.of(vector(key, Typed.one(key, item), choices))),
            specs ->
                specs.stream()
                    .map(
                        spec ->
                            spec instanceof VectorSpec.File file
                                ? file.path().toString()
                                : spec.label())
                    .toList(),
            Schema.oneOrList(
                Schema.anyOf(
                    Schema.oneOf(choices.stream().map(Names::of).toList()), Schema.type("string"))),
            true)
        .bareIfSingle();
  }

  /** Commas part the values, unless they are in a file's name. */
  static List<Node> fileItems(String key, Node node) {
    List<Node> items = new ArrayList<>();
    for (Node leaf : Typed.flatten(node)) {
      boolean whole =
          leaf.origin().saved()
              || (leaf instanceof Node.Scalar text
                  && FilePart.exists(path(text.text().strip(), leaf.origin().base())));
      items.addAll(whole ? List.of(leaf) : Typed.items(key, leaf));
    }
    return items;
  }

  private static VectorSpec vector(String key, Node.Scalar value, List<VectorSpec.Named> choices) {
    String text = value.text();
    if (choices.stream().noneMatch(choice -> Names.of(choice).equals(Names.normalise(text)))) {
      Path path = path(text, value.origin().base());
      if (value.origin().saved()
          || text.contains(VectorSpec.File.MATRIX)
          || FilePart.exists(path)) {
        return new VectorSpec.File(path);
      }
      if (text.chars().anyMatch(c -> c == '.' || c == '/' || c == '\\')) {
        throw new InputException(
            "%s: there is no vector file %s (a relative path starts from %s)"
                .formatted(key, Names.quote(text), value.origin().base()));
      }
    }
    return Names.choose(key, text, choices, Names::of);
  }

  private static Path path(String text, Path base) {
    Path path = TypedPaths.resolve(text, base);
    // A link before a ".." can make the tidy path another file.
    return path.toString().contains("..") ? path : path.normalize();
  }

  static Codec<List<IntervalSpec>> intervals() {
    return new Codec<List<IntervalSpec>>(
            (key, node) ->
                Codec.expand(key, node, intervalItems(node), item -> List.of(interval(key, item))),
            specs ->
                specs.stream()
                    .map(
                        spec ->
                            spec instanceof IntervalSpec.Given given
                                ? List.of(given.interval().low(), given.interval().high())
                                : spec.label())
                    .toList(),
            Schema.oneOrList(
                Schema.anyOf(
                    Schema.oneOfNames(IntervalSpec.Named.class),
                    Schema.ordered(
                        "type",
                        "array",
                        "items",
                        Schema.type("number"),
                        "minItems",
                        2,
                        "maxItems",
                        2))),
            true)
        .bareIfSingle();
  }

  /** A list of bare numbers is one interval; any other list holds an interval in each item. */
  private static List<Node> intervalItems(Node node) {
    if (node instanceof Node.Scalar scalar) {
      return ONE_INTERVAL
          .matcher(scalar.text())
          .results()
          .<Node>map(found -> new Node.Scalar(found.group(), node.origin()))
          .toList();
    }
    if (node instanceof Node.Sequence list
        && !list.items().stream()
            .allMatch(
                item -> item instanceof Node.Scalar end && NUMBER.matcher(end.text()).matches())) {
      return list.items().stream().flatMap(item -> intervalItems(item).stream()).toList();
    }
    return List.of(node);
  }

  private static IntervalSpec interval(String key, Node node) {
    List<Node> items = Typed.numbers(key, node);
    if (items.size() == 1
        && items.get(0) instanceof Node.Scalar word
        && Character.isLetter(word.text().charAt(0))) {
      return Names.choose(key, word.text(), IntervalSpec.Named.class);
    }
    if (items.size() != 2) {
      throw new InputException("interval is exact, estimated, ritz, or two numbers [low, high]");
    }
    double low = TypedNumbers.real(key, Typed.one(key, items.get(0)).text());
    double high = TypedNumbers.real(key, Typed.one(key, items.get(1)).text());
    if (low >= high) {
      throw new InputException("interval is [low, high], with low below high");
    }
    return new IntervalSpec.Given(new Interval(low, high));
  }

  static Codec<Set<Measure>> measures() {
    Codec<List<Measure>> list = Codec.choice(Measure.class).list();
    return new Codec<>(
        (key, node) ->
            Typed.isNone(node)
                ? Set.of()
                : Collections.unmodifiableSet(EnumSet.copyOf(list.reader().apply(key, node))),
        values -> values.stream().sorted().map(Names::of).toList(),
        list.schema(),
        true);
  }
}
