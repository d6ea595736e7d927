package sstep.experiment.descriptor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;
import org.yaml.snakeyaml.parser.Parser;
import org.yaml.snakeyaml.parser.ParserImpl;
import org.yaml.snakeyaml.reader.ReaderException;
import org.yaml.snakeyaml.reader.StreamReader;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * Builds nodes from SnakeYAML's events. Tags construct nothing, and an alias counts towards the
 * limits as if it were written out.
 */
final class YamlTree {
  private static final String MERGE = "<<";
  private static final Set<String> NULLS = Set.of("~", "null", "Null", "NULL");

  private record Anchored(Node node, long size, int height) {}

  private final Parser parser;
  private final Origin file;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long size;
  private int deepest;

  private YamlTree(String text, Origin file) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE); // The file's size has been checked.
    this.parser = new ParserImpl(new StreamReader(text), options);
    this.file = file;
  }

  static Node parse(String text, Origin file) {
    try {
      return new YamlTree(text, file).document();
    } catch (MarkedYAMLException e) {
      throw syntaxError(e, text, file);
    } catch (ReaderException e) {
      int index = text.indexOf(e.getCodePoint());
      throw file.at(DescriptorText.lineAt(text, index))
          .error("the character U+%04X is not allowed in YAML".formatted(e.getCodePoint()));
    } catch (InputException e) {
      throw e;
    } catch (YAMLException | IllegalArgumentException e) {
      throw file.error("not valid YAML: " + Names.quote(String.valueOf(e.getMessage())));
    }
  }

  private static InputException syntaxError(MarkedYAMLException e, String text, Origin file) {
    String context = String.valueOf(e.getContext());
    String problem = String.valueOf(e.getProblem()).replaceAll("\\p{Cc}", "?");
    // An open bracket or quote is noticed lines later, but the mistake is where it opens.
    boolean unclosed = context.matches(".*(flow s|flow m|quoted scalar|simple key).*");
    Mark mark = unclosed && e.getContextMark() != null ? e.getContextMark() : e.getProblemMark();
    int line = mark == null ? 1 : mark.getLine() + 1;
    String advice = "";
    if (problem.contains("escape")) {
      advice = "; put text with a backslash in single quotes";
    } else if (problem.startsWith("mapping values")) {
      advice = "; quote a value that holds ': ', and check this line's indent and the line above";
    } else if (context.contains("simple key")) {
      advice = "; write 'key: value', with a space after the colon";
    } else if (unclosed) {
      advice = "; check that the bracket or quote on this line is closed";
    }
    String shown = text.lines().skip(line - 1L).findFirst().orElse("").strip();
    return file.at(line)
        .error("not valid YAML in %s: %s%s".formatted(Names.quote(shown), brief(problem), advice));
  }

  private static String brief(String problem) {
    return problem.length() > 120 ? problem.substring(0, 120) + "..." : problem;
  }

  private Node document() {
    Node found = new Node.Scalar("", file);
    parser.getEvent();
    while (!parser.getEvent().is(Event.ID.StreamEnd)) {
      Node next = node(1);
      parser.getEvent();
      if (isEmpty(found)) {
        found = next;
      } else if (!isEmpty(next)) {
        throw next.origin().error("a second document starts here; keep one experiment a file");
      }
    }
    return found;
  }

  private static boolean isEmpty(Node node) {
    return node instanceof Node.Scalar scalar && scalar.text().isEmpty();
  }

  private Node node(int depth) {
    NodeEvent event = (NodeEvent) parser.getEvent();
    Origin origin = file.at(event.getStartMark().getLine() + 1);
    if (event instanceof AliasEvent) {
      return alias(event.getAnchor(), depth, origin);
    }
    long sizeBefore = size;
    int deepestBefore = deepest;
    deepest = depth - 1;
    Node node =
        event instanceof ScalarEvent scalar
            ? scalar(scalar, origin)
            : collection(event, depth, origin);
    if (event.getAnchor() != null) {
      anchors.put(event.getAnchor(), new Anchored(node, size - sizeBefore, deepest - depth + 1));
    }
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private Node alias(String name, int depth, Origin origin) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw origin.error(
          "the alias %s has no anchor before it; quote a value that starts with *"
              .formatted(Names.quote(name)));
    }
    size += anchored.size();
    if (size > Limits.BYTES) {
      throw Limits.tooLarge("the aliases expand", origin);
    }
    deepest = Math.max(deepest, depth - 1 + anchored.height());
    Limits.checkDepth(deepest, origin);
    return anchored.node();
  }

  private Node scalar(ScalarEvent event, Origin origin) {
    size += event.getValue().length() + 1;
    boolean isNull = event.isPlain() && NULLS.contains(event.getValue());
    return new Node.Scalar(isNull ? "" : event.getValue(), origin);
  }

  private Node collection(Event start, int depth, Origin origin) {
    Limits.checkDepth(depth, origin);
    deepest = depth;
    size++;
    List<Node> children = new ArrayList<>();
    while (!parser.checkEvent(Event.ID.SequenceEnd) && !parser.checkEvent(Event.ID.MappingEnd)) {
      children.add(node(depth + 1));
    }
    parser.getEvent();
    if (start.is(Event.ID.SequenceStart)) {
      return new Node.Sequence(children, origin);
    }
    List<Node.Entry> entries = new ArrayList<>();
    Map<String, Node.Entry> merged = new LinkedHashMap<>();
    for (int k = 0; k < children.size(); k += 2) {
      if (!(children.get(k) instanceof Node.Scalar key)) {
        throw children.get(k).origin().error("a key must be a word, not a list or a mapping");
      }
      if (key.text().equals(MERGE)) {
        merge(children.get(k + 1), key, merged);
      } else {
        entries.add(new Node.Entry(key, children.get(k + 1)));
      }
    }
    entries.forEach(own -> merged.remove(own.name()));
    entries.addAll(0, merged.values());
    return new Node.Mapping(entries, origin);
  }

  /** A mapping's own keys outrank merged ones, and an earlier merged mapping a later. */
  private static void merge(Node value, Node.Scalar key, Map<String, Node.Entry> merged) {
    for (Node source : value instanceof Node.Sequence list ? list.items() : List.of(value)) {
      if (!(source instanceof Node.Mapping mapping)) {
        throw key.origin().error("'<<' merges a mapping or a list of mappings, as in '<<: *name'");
      }
      mapping.entries().forEach(entry -> merged.putIfAbsent(entry.name(), entry));
    }
  }
}
