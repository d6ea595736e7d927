package sstep.experiment.descriptor;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import sstep.script.Script;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Numbers;
import sstep.support.TypedNumbers;

/** The values of {@code parameters}: a mapping, or text such as {@code l=1,2,3 tol=1e-8}. */
public record MethodParameters(Map<String, List<Double>> values) {
  private static final Pattern NEXT_NAME = Pattern.compile("[,;\\s]++(?=[A-Za-z]\\w*+ *+=)");

  /** Each parameter gets a column, and these are the short names that columns already have. */
  private static final List<String> COLUMNS =
      List.of(
          ("run matrix variant gram preconditioner adaptive replacement repeat scheme stages rhs start"
                  + " seed interval rounding summation subnormals equilibrate solution initial"
                  + " iteration alpha beta gamma outcome reductions matvecs replacements note"
                  + " behaviour verdict explanation orthogonality normality informative quantity"
                  + " slope intercept points index value precision digits folder parameters")
              .split(" ", -1));

  static Codec<MethodParameters> codec() {
    return new Codec<>(
        (key, node) -> read(node),
        parameters -> parameters.values.isEmpty() ? null : parameters.values,
        Schema.anyOf(
            Schema.type("string"),
            Schema.ordered(
                "type",
                "object",
                "additionalProperties",
                Schema.oneOrList(Schema.anyOf(Schema.type("number"), Schema.type("string"))))),
        true);
  }

  /** From the texts of an option. */
  public static MethodParameters parse(List<String> options) {
    Origin origin = new Origin("--parameters", 0, Path.of(""), false);
    return origin.place(
        () ->
            read(
                new Node.Sequence(
                    options.stream().<Node>map(text -> new Node.Scalar(text, origin)).toList(),
                    origin)));
  }

  private static MethodParameters read(Node node) {
    Map<String, List<Double>> values = new LinkedHashMap<>();
    for (Node leaf : Typed.isNone(node) ? List.<Node>of() : Typed.flatten(node)) {
      for (Node.Entry entry : entries(leaf)) {
        String name = checked(entry.key());
        Node given = entry.value();
        List<Double> numbers =
            Codec.expand(name, given, Typed.numbers(name, given), item -> numbers(name, item));
        if (values.put(name, numbers) != null) {
          throw entry.key().origin().error("the parameter " + name + " is given twice");
        }
      }
    }
    return new MethodParameters(Collections.unmodifiableMap(values));
  }

  private static List<Node.Entry> entries(Node leaf) {
    if (leaf instanceof Node.Mapping mapping) {
      return mapping.entries();
    }
    List<Node.Entry> entries = new ArrayList<>();
    for (String setting : NEXT_NAME.split(Typed.one("parameters", leaf).text(), -1)) {
      String[] sides = setting.split("=", 2);
      if (sides.length < 2) {
        throw leaf.origin()
            .error(
                "parameters are written as l=1,2,3 or {l: [1, 2, 3]}, not " + Names.quote(setting));
      }
      entries.add(
          new Node.Entry(
              new Node.Scalar(sides[0], leaf.origin()), new Node.Scalar(sides[1], leaf.origin())));
    }
    return entries;
  }

  private static String checked(Node.Scalar key) {
    String name = key.text().strip();
    if (!name.matches("[A-Za-z]\\w{0,62}")) {
      throw key.origin()
          .error(
              "a parameter is named as a MATLAB variable is, which "
                  + Names.quote(name)
                  + " is not");
    }
    if (Script.isReserved(name) || COLUMNS.contains(name)) {
      throw key.origin()
          .error(
              "%s has a meaning in sstep already; give the parameter another name".formatted(name));
    }
    return name;
  }

  private static List<Double> numbers(String name, Node item) {
    String text = Typed.one(name, item).text();
    return Typed.isRange(text)
        ? Typed.range(name, text, 0, Limits.RUNS).stream().map(Integer::doubleValue).toList()
        : List.of(TypedNumbers.real(name, text));
  }

  /** One case, as in {@code l=2 m=3}; or {@code none}. */
  public static String label(Map<String, Double> chosen) {
    StringJoiner label = new StringJoiner(" ").setEmptyValue("none");
    chosen.forEach((name, x) -> label.add(name + "=" + Numbers.exact(x)));
    return label.toString();
  }

  /** Such as l=1, l=2. */
  List<String> words() {
    List<String> words = new ArrayList<>();
    values.forEach((name, all) -> all.forEach(x -> words.add(name + "=" + Numbers.exact(x))));
    return words.isEmpty() ? List.of("none") : words;
  }

  /** How many cases a file has. */
  double count(Script script) {
    return values.keySet().stream()
        .filter(script::uses)
        .mapToDouble(name -> values.getOrDefault(name, List.of()).size())
        .reduce(1, (a, b) -> a * b);
  }

  /** Each combination of the parameters that a file uses. */
  public List<Map<String, Double>> cases(Script script) {
    List<Map<String, Double>> cases = List.of(Map.of());
    for (Map.Entry<String, List<Double>> parameter : values.entrySet()) {
      if (script.uses(parameter.getKey())) {
        List<Map<String, Double>> longer = new ArrayList<>();
        for (Map<String, Double> earlier : cases) {
          for (double value : parameter.getValue()) {
            Map<String, Double> next = new LinkedHashMap<>(earlier);
            next.put(parameter.getKey(), value);
            longer.add(next);
          }
        }
        cases = longer;
      }
    }
    return cases;
  }

  /** Refuses a parameter that none of these files uses, which is likely to be misspelt. */
  public void requireUsed(List<Script> scripts) {
    for (String name : values.keySet()) {
      if (scripts.stream().noneMatch(script -> script.uses(name))) {
        throw new InputException(
            "no method file uses the parameter %s; a file takes it by reading it before assigning to it"
                .formatted(name));
      }
    }
  }
}
