package sstep.experiment.descriptor;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One key of a descriptor, which is also an option of {@code run}. {@link Keys} lists them. */
public final class Key<T> {
  private final String name;
  private final String placeholder;
  private final String help;
  private final Map<Method, String> defaults;
  private final Codec<T> codec;
  private final Function<Descriptor, T> getter;

  /**
   * Describes a key.
   *
   * @param defaults for each method that the key applies to, its default as a user would type it,
   *     or "" where there is none
   */
  Key(
      String name,
      String placeholder,
      String help,
      Map<Method, String> defaults,
      Codec<T> codec,
      Function<Descriptor, T> getter) {
    this.name = name;
    this.placeholder = placeholder;
    this.help = help;
    this.defaults = defaults;
    this.codec = codec;
    this.getter = getter;
  }

  public String name() {
    return name;
  }

  /** What stands for the value in the usage text. */
  public String placeholder() {
    return placeholder;
  }

  /** Whether the key takes several values. */
  public boolean many() {
    return codec.many();
  }

  /** The words that a shell can offer for it. */
  public List<String> suggestions() {
    return Schema.words(codec.schema());
  }

  /** The key's meaning, with the method that it is for and its default. */
  public String description() {
    List<Method> methods = Arrays.stream(Method.values()).filter(this::appliesTo).toList();
    String only =
        methods.size() == Method.values().length
            ? ""
            : String.join(" and ", methods.stream().map(Method::title).toList()) + " only. ";
    List<String> values = methods.stream().map(defaults::get).distinct().toList();
    if (values.size() == 1) {
      return only + help + (values.get(0).isEmpty() ? "" : " Default: " + values.get(0) + ".");
    }
    List<String> each = methods.stream().map(m -> defaults.get(m) + " for " + m.title()).toList();
    return help + " Default: " + String.join(", ", each) + ".";
  }

  boolean appliesTo(Method method) {
    return defaults.containsKey(method);
  }

  /** The default; for a method that the key does not apply to, the first other method's. */
  Optional<String> fallback(Method method) {
    String text = defaults.getOrDefault(method, new TreeMap<>(defaults).firstEntry().getValue());
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }

  T read(Node node) {
    return node.origin().place(() -> codec.reader().apply(name, node));
  }

  /** This key's value in a form for JSON. */
  @Nullable Object write(Descriptor descriptor) {
    return codec.writer().apply(getter.apply(descriptor));
  }

  Map<String, Object> schema() {
    return Schema.described(description(), codec.schema());
  }
}
