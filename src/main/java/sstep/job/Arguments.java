package sstep.job;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;

/**
 * The options that a call gave.
 *
 * @param values each is text as it is typed, or an input in memory as {@link JobOption.Kind} says
 */
public record Arguments(Map<JobOption<?>, Object> values) {
  /** Refuses a text that its option cannot read. */
  public Arguments {
    values.forEach(
        (option, value) -> {
          if (value instanceof String text) {
            var unused = option.reader().apply(option.flag(), text);
          }
        });
  }

  /** Whether the option was given, as text or in memory. */
  public boolean has(JobOption<?> option) {
    return values.containsKey(option);
  }

  /** The option's value, if it was given as text. */
  public <T> Optional<T> get(JobOption<T> option) {
    return value(option, String.class).map(text -> option.reader().apply(option.flag(), text));
  }

  OptionalInt whole(JobOption<Integer> option) {
    return get(option).map(OptionalInt::of).orElse(OptionalInt.empty());
  }

  /** What was given for the option, if it is of this type. */
  <V> Optional<V> value(JobOption<?> option, Class<V> type) {
    return Optional.ofNullable(values.get(option)).filter(type::isInstance).map(type::cast);
  }

  public Arguments with(JobOption<?> option, String text) {
    Map<JobOption<?>, Object> all = new LinkedHashMap<>(values);
    all.put(option, text);
    return new Arguments(all);
  }

  public Arguments without(Predicate<JobOption<?>> dropped) {
    Map<JobOption<?>, Object> rest = new LinkedHashMap<>(values);
    rest.keySet().removeIf(dropped);
    return new Arguments(rest);
  }
}
