package sstep.experiment.descriptor;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import sstep.script.BundledMethods;
import sstep.script.Script;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.TypedPaths;
import sstep.support.Utf8;

/**
 * The values of {@code methods}: files, bundled names, or a name with its text. A manifest has the
 * last kind, so a result folder does not depend on the files.
 */
public final class MethodFiles {
  private static final String ENDING = ".m";
  private static final int LONGEST_NAME = 100;

  /** The variants of built-in runs. A file of such a name keeps its ending in the tables. */
  private static final List<String> TAKEN =
      Stream.concat(
              Stream.of("uniform", "mixed", "s-step", "none"),
              Stream.of(Baseline.values()).map(Names::of))
          .toList();

  private MethodFiles() {}

  static Codec<List<Script>> codec() {
    Map<String, Object> text = Schema.type("string");
    return new Codec<>(
        (key, node) ->
            Typed.isNone(node)
                ? List.of()
                : distinctNames(
                    Codec.expand(
                        key, node, Values.fileItems(key, node), item -> List.of(read(key, item)))),
        scripts ->
            scripts.isEmpty() ? null : scripts.stream().map(MethodFiles::writtenOut).toList(),
        Schema.oneOrList(
            Schema.anyOf(
                Schema.oneOf(BundledMethods.NAMES),
                text,
                Schema.mapping(Schema.ordered("name", text, "text", text)))),
        true);
  }

  private static Object writtenOut(Script script) {
    return Schema.ordered("name", script.name(), "text", script.text());
  }

  /** For a command line, which needs the text only of those that are not bundled. */
  static List<Object> asOptions(List<Script> scripts) {
    return scripts.stream()
        .map(
            s ->
                BundledMethods.NAMES.contains(s.name()) && BundledMethods.get(s.name()).equals(s)
                    ? s.name()
                    : writtenOut(s))
        .toList();
  }

  private static Script read(String key, Node item) {
    if (!(item instanceof Node.Mapping mapping)) {
      return find(Typed.one(key, item).text(), item.origin().base());
    }
    if (!mapping.entries().stream()
        .map(Node.Entry::name)
        .sorted()
        .toList()
        .equals(List.of("name", "text"))) {
      throw new InputException("a method that is written out has the keys name and text");
    }
    String name = "";
    String text = "";
    for (Node.Entry entry : mapping.entries()) {
      String value = Typed.one(entry.name(), entry.value()).text();
      if (entry.name().equals("name")) {
        name = value;
      } else {
        // Its blank lines count in messages.
        text = entry.value() instanceof Node.Scalar whole ? whole.text() : value;
      }
    }
    return new Script(label(name), name.endsWith(ENDING) ? name : name + ENDING, text);
  }

  /** A bundled method by its bare name; otherwise a file, whose ending may be left out. */
  public static Script find(String typed, Path base) {
    if (BundledMethods.NAMES.contains(Names.normalise(typed))) {
      return BundledMethods.get(Names.normalise(typed));
    }
    Path written = TypedPaths.resolve(typed, base);
    Path path = Files.exists(written) ? written : TypedPaths.resolve(typed + ENDING, base);
    if (!Files.exists(path)) {
      throw new InputException(
          "there is no method file %s, and no bundled method of that name%s ('sstep list' shows them)"
              .formatted(written, Names.suggestion(typed, BundledMethods.NAMES)));
    }
    try (InputStream in = Utf8.of(Files.newInputStream(path))) {
      byte[] bytes = in.readNBytes(Script.MOST_BYTES + 1);
      if (bytes.length > Script.MOST_BYTES) {
        throw Script.tooLarge(typed);
      }
      String text = new String(bytes, StandardCharsets.UTF_8);
      return new Script(
          label(String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)\\.m$", "")),
          typed,
          text);
    } catch (IOException e) {
      throw FileErrors.cannot("read", path, e);
    }
  }

  private static String label(String stem) {
    if (stem.length() > LONGEST_NAME || !stem.matches("\\P{Cc}+")) {
      throw new InputException(
          "a method's name is one line of at most "
              + LONGEST_NAME
              + " characters, not "
              + Names.quote(stem));
    }
    return TAKEN.contains(Names.normalise(stem)) ? stem + ENDING : stem;
  }

  /** Two files in different folders may have one name. */
  private static List<Script> distinctNames(List<Script> scripts) {
    Set<String> taken = new HashSet<>();
    List<Script> named = new ArrayList<>();
    for (Script script : scripts) {
      String name = script.name();
      for (int copy = 2; !taken.add(name); copy++) {
        name = script.name() + "-" + copy;
      }
      named.add(
          name.equals(script.name()) ? script : new Script(name, script.file(), script.text()));
    }
    return List.copyOf(named);
  }
}
