package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import sstep.support.Names;

/** The keywords of Python's {@code run}: descriptor keys and figure options, side by side. */
public record Keywords(Overrides keys, FigureSpec figure) {
  /** From a JSON object, whose values are read as a descriptor's are. */
  public static Keywords parse(String json) {
    Map<Key<?>, Node> keys = new LinkedHashMap<>();
    List<Node.Entry> figure = new ArrayList<>();
    Origin here = new Origin("run", 0, Path.of("").toAbsolutePath(), false);
    Map<?, ?> controls =
        (Map<?, ?>) Objects.requireNonNull(FigureSpec.codec().schema().get("properties"));
    List<String> names =
        Stream.concat(
                Keys.ALL.stream().map(Key::name), controls.keySet().stream().map(String::valueOf))
            .toList();
    for (Node.Entry entry : ((Node.Mapping) JsonTree.parse(json, here)).entries()) {
      String name = Names.choose("keyword", entry.key().text(), names, known -> known);
      key(name).ifPresentOrElse(key -> keys.put(key, entry.value()), () -> figure.add(entry));
    }
    return new Keywords(new Overrides(keys), Keys.FIGURE.read(new Node.Mapping(figure, here)));
  }

  /** What stands for the key's value in its help, such as MATRIX or FILE; "" if it is no key. */
  public static String placeholder(String keyword) {
    return key(Names.normalise(keyword)).map(Key::placeholder).orElse("");
  }

  private static Optional<Key<?>> key(String name) {
    return Keys.ALL.stream().filter(key -> key.name().equals(name)).findFirst();
  }
}
