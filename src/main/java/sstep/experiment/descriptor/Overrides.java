package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Descriptor keys that were given as options. */
public final class Overrides {
  public static final Overrides NONE = new Overrides(Map.of());

  private final Map<Key<?>, Node> values;

  Overrides(Map<Key<?>, Node> values) {
    this.values = values;
  }

  /** From each key's name to its option's values; relative paths start from {@code base}. */
  public static Overrides of(Map<String, List<String>> options, Path base) {
    Map<Key<?>, Node> values = new LinkedHashMap<>();
    for (Key<?> key : Keys.ALL) {
      List<String> texts = options.getOrDefault(key.name(), List.of());
      Origin origin = new Origin("--" + key.name(), 0, base.toAbsolutePath(), false);
      if (texts.size() > 1 && !key.many()) {
        throw origin.error("the option is repeated; give it once");
      }
      List<Node> nodes = texts.stream().map(text -> node(key, text, origin)).toList();
      if (!nodes.isEmpty()) {
        values.put(key, nodes.size() == 1 ? nodes.get(0) : new Node.Sequence(nodes, origin));
      }
    }
    return new Overrides(values);
  }

  /** A value in brackets or braces is YAML, as in a file. */
  private static Node node(Key<?> key, String text, Origin origin) {
    boolean structured =
        (key.many() || key == Keys.FIGURE)
            && (text.startsWith("{") || text.startsWith("["))
            // A file's name may start so, and intervals are read with their brackets.
            && !List.of(Keys.RHS, Keys.START, Keys.INTERVAL).contains(key);
    return structured ? YamlTree.parse(text, origin) : new Node.Scalar(text, origin);
  }

  public boolean isEmpty() {
    return values.isEmpty();
  }

  Map<Key<?>, Node> values() {
    return values;
  }
}
