package sstep.experiment.descriptor;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import sstep.support.Names;
import sstep.support.TypedNumbers;

/**
 * One kind of value: how it is read, how a manifest writes it, and what the schema says of it.
 *
 * @param reader is given the key's name, for its messages
 * @param writer gives strings, numbers, booleans, lists and maps that the reader reads back
 * @param many whether the value is a list, whose option may be repeated
 */
record Codec<T>(
    BiFunction<String, Node, T> reader,
    Function<T, @Nullable Object> writer,
    Map<String, Object> schema,
    boolean many) {

  /** Bounds the work on a list whose items overlap, and so stay few. */
  private static final int MOST_BEFORE_MERGING = 10 * Limits.RUNS;

  /** A value that is one piece of text. */
  static <T> Codec<T> single(
      BiFunction<String, String, T> parser,
      Function<T, @Nullable Object> writer,
      Map<String, Object> schema) {
    return new Codec<>(
        (key, node) -> {
          Node.Scalar scalar = Typed.one(key, node);
          return scalar.origin().place(() -> parser.apply(key, scalar.text()));
        },
        writer,
        schema,
        false);
  }

  static <E extends Enum<E>> Codec<E> choice(Class<E> type) {
    return single((key, text) -> Names.choose(key, text, type), Names::of, Schema.oneOfNames(type));
  }

  static Codec<Integer> whole(int least, int most) {
    return single(
        (key, text) -> (int) TypedNumbers.whole(key, text, least, most),
        value -> value,
        Schema.integer(least, most));
  }

  static Codec<Boolean> flag() {
    return single(Typed::flag, value -> value, Schema.type("boolean"));
  }

  /** One such value or several, in a list or between commas. */
  Codec<List<T>> list() {
    return new Codec<>(
        (key, node) ->
            expand(key, node, Typed.items(key, node), item -> List.of(reader.apply(key, item))),
        values -> values.stream().map(writer).toList(),
        Schema.oneOrList(schema),
        true);
  }

  /** Writes a list of one as that value, and an empty one not at all. */
  Codec<T> bareIfSingle() {
    return new Codec<>(
        reader,
        value -> {
          Object written = writer.apply(value);
          return written instanceof List<?> items && items.size() <= 1
              ? items.stream().findFirst().orElse(null)
              : written;
        },
        schema,
        many);
  }

  /** The values that a list's items stand for, in order and without repeats. */
  static <T> List<T> expand(
      String key, Node whole, List<? extends Node> items, Function<Node, List<T>> reader) {
    Set<T> values = new LinkedHashSet<>();
    Set<String> texts = new HashSet<>();
    long count = 0;
    for (Node item : items) {
      if (item instanceof Node.Scalar scalar && !texts.add(scalar.text())) {
        continue;
      }
      List<T> more = item.origin().place(() -> reader.apply(item));
      values.addAll(more);
      count += more.size();
      if (values.size() > Limits.RUNS || count > MOST_BEFORE_MERGING) {
        throw Limits.tooManyRuns(key + " has over 10,000 values", whole.origin());
      }
    }
    if (values.isEmpty()) {
      throw whole.origin().error(key + " has no value; give one, or leave the key out");
    }
    return List.copyOf(values);
  }
}
