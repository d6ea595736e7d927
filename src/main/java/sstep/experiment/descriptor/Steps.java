package sstep.experiment.descriptor;

import java.util.ArrayList;
import java.util.List;

/** The values of {@code s}, and whether a range among them makes the experiment a sweep. */
record Steps(List<Integer> values, boolean sweep) {
  static Codec<Steps> codec() {
    return new Codec<>(
        Steps::read,
        Steps::write,
        Schema.oneOrList(
            Schema.anyOf(
                Schema.integer(1, Limits.LARGEST_S), Schema.matching("^([0-9 ,.]+|none)$"))),
        true);
  }

  private static Steps read(String key, Node node) {
    if (Typed.numbers(key, node).size() == 1 && Typed.isNone(Typed.numbers(key, node).get(0))) {
      return new Steps(List.of(), false);
    }
    List<Node> items = Typed.numbers(key, node);
    List<Integer> values =
        Codec.expand(
            key,
            node,
            items,
            item -> Typed.range(key, Typed.one(key, item).text(), 1, Limits.LARGEST_S));
    return new Steps(
        values,
        items.stream().anyMatch(item -> item instanceof Node.Scalar s && Typed.isRange(s.text())));
  }

  /** A sweep keeps at least one range, so that it reads back as a sweep. */
  private List<Object> write() {
    if (values.isEmpty()) {
      return List.of("none");
    }
    if (!sweep) {
      return List.copyOf(values);
    }
    List<Object> items = new ArrayList<>();
    int from = 0;
    for (int to = 0; to < values.size(); to++) {
      if (to + 1 == values.size() || values.get(to + 1) != values.get(to) + 1) {
        items.add(from == to ? values.get(to) : values.get(from) + ".." + values.get(to));
        from = to + 1;
      }
    }
    if (items.size() == values.size()) {
      items.set(0, values.get(0) + ".." + values.get(0));
    }
    return items;
  }
}
