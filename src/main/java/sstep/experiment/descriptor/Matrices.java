package sstep.experiment.descriptor;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import sstep.io.FilePart;
import sstep.io.collection.Generator;
import sstep.io.collection.MatrixSpec;
import sstep.support.Names;

/** The values of {@code matrix}: names, paths, and generators as text or as mappings. */
final class Matrices {
  /** What a comma cuts off a generator: name=value, or the digits after a decimal comma. */
  private static final Pattern PARAMETER =
      Pattern.compile("file\\s*+=.*+|[\\w -]++=[^/\\\\]*+|[\\d.eE+-]++");

  private static final Pattern NAME_AND_COLON = Pattern.compile("[^/\\\\:]{2,}+:");
  private static final int LONGEST = 4096;

  private Matrices() {}

  static Codec<List<MatrixSpec>> codec() {
    return new Codec<>(
        (key, node) -> Codec.expand(key, node, items(node), Matrices::read),
        specs -> specs.stream().map(MatrixSpec::text).toList(),
        Schema.oneOrList(schema()),
        true);
  }

  /** Splits at commas, as YAML has done inside brackets, and puts each generator together again. */
  private static List<Node> items(Node node) {
    List<Node> items = new ArrayList<>();
    for (Node leaf : Typed.flatten(node)) {
      if (Typed.rejoin(leaf) instanceof Node.Scalar scalar) {
        pieces(scalar).forEach(piece -> append(new Node.Scalar(piece, scalar.origin()), items));
      } else {
        items.add(leaf);
      }
    }
    return items;
  }

  private static void append(Node.Scalar piece, List<Node> items) {
    int last = items.size() - 1;
    if (last >= 0
        && !piece.origin().saved()
        && items.get(last) instanceof Node.Scalar earlier
        && PARAMETER.matcher(piece.text()).matches()
        && mayBeGenerator(earlier.text())) {
      String joined = earlier.text() + (earlier.text().contains(":") ? "," : ":") + piece.text();
      items.set(last, new Node.Scalar(withinLength(joined, earlier.origin()), earlier.origin()));
    } else {
      items.add(piece);
    }
  }

  /** A misspelt generator counts too, so that its error is about the name. */
  private static boolean mayBeGenerator(String text) {
    return NAME_AND_COLON.matcher(text).lookingAt()
        || MatrixSpec.generatorNames().contains(Names.normalise(text));
  }

  private static String withinLength(String text, Origin origin) {
    if (text.length() > LONGEST) {
      throw origin.error("the matrix " + Names.quote(text) + " has too long a name");
    }
    return text;
  }

  private static List<String> pieces(Node.Scalar scalar) {
    String text = withinLength(scalar.text().strip(), scalar.origin());
    if (text.contains(",") && !scalar.origin().saved() && !isFile(text, scalar.origin())) {
      return Pattern.compile(",")
          .splitAsStream(text)
          .map(String::strip)
          .filter(p -> !p.isEmpty())
          .toList();
    }
    return text.isEmpty() ? List.of() : List.of(text);
  }

  private static boolean isFile(String text, Origin origin) {
    try {
      return FilePart.exists(origin.base().resolve(text))
          || FilePart.exists(origin.base().resolve(text.replace('\\', '/')));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static List<MatrixSpec> read(Node item) {
    if (item instanceof Node.Mapping mapping) {
      List<MatrixSpec> specs = new ArrayList<>();
      for (Node.Entry entry : mapping.entries()) {
        specs.addAll(entry.key().origin().place(() -> generated(entry)));
        if (specs.size() > Limits.RUNS) {
          break;
        }
      }
      return specs;
    }
    return List.of(MatrixSpec.parse(Typed.one("matrix", item).text(), item.origin().base()));
  }

  /** Every combination of a generator's parameters; the last one written varies fastest. */
  private static List<MatrixSpec> generated(Node.Entry entry) {
    String name = entry.key().text();
    Path base = entry.key().origin().base();
    Generator generator =
        ((MatrixSpec.Generated) MatrixSpec.generator(name, Map.of(), base)).generator();
    if (Typed.isNone(entry.value())) {
      return List.of(MatrixSpec.generator(name, Map.of(), base));
    }
    if (!(entry.value() instanceof Node.Mapping parameters)) {
      throw entry
          .value()
          .origin()
          .error("write a generator's parameters as a mapping, such as {strakos: {n: 48}}");
    }
    List<Map<String, String>> cases = List.of(Map.of());
    for (Node.Entry parameter : parameters.entries()) {
      List<String> values = values(generator, parameter);
      if ((long) cases.size() * values.size() > Limits.RUNS) {
        throw Limits.tooManyRuns(
            generator.id() + "'s lists give over 10,000 matrices", parameter.key().origin());
      }
      List<Map<String, String>> crossed = new ArrayList<>();
      for (Map<String, String> earlier : cases) {
        for (String value : values) {
          Map<String, String> next = new HashMap<>(earlier);
          next.put(parameter.name(), value);
          crossed.add(next);
        }
      }
      cases = crossed;
    }
    return cases.stream().map(given -> MatrixSpec.generator(name, given, base)).toList();
  }

  private static List<String> values(Generator generator, Node.Entry entry) {
    if (generator == Generator.SPECTRUM && entry.name().equals(Generator.FILE)) {
      return Codec.expand(
          Generator.FILE,
          entry.value(),
          Typed.flatten(entry.value()),
          item -> List.of(Typed.one(Generator.FILE, item).text()));
    }
    Generator.Parameter parameter =
        entry
            .key()
            .origin()
            .place(
                () ->
                    Names.choose(
                        generator.id() + " parameter",
                        entry.key().text(),
                        generator.parameters(),
                        Generator.Parameter::name));
    String key = parameter.name();
    return Codec.expand(
        key,
        entry.value(),
        Typed.reals(key, entry.value()),
        item -> List.of(parameter.text(parameter.parse(generator, Typed.one(key, item).text()))));
  }

  private static Map<String, Object> schema() {
    Map<String, Object> generators = new LinkedHashMap<>();
    for (Generator generator : Generator.values()) {
      Map<String, Object> parameters = new LinkedHashMap<>();
      for (Generator.Parameter parameter : generator.parameters()) {
        Map<String, Object> value = Schema.type(parameter.integer() ? "integer" : "number");
        parameters.put(
            parameter.name(), Schema.described(parameter.description(), Schema.oneOrList(value)));
      }
      if (generator == Generator.SPECTRUM) {
        parameters.put(
            Generator.FILE,
            Schema.described("the eigenvalues", Schema.oneOrList(Schema.type("string"))));
      }
      generators.put(
          generator.id(), Schema.described(generator.description(), Schema.mapping(parameters)));
    }
    return Schema.anyOf(
        Schema.oneOf(MatrixSpec.generatorNames()),
        Schema.type("string"),
        Schema.mapping(generators));
  }
}
