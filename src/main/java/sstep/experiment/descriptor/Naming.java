package sstep.experiment.descriptor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import sstep.io.collection.MatrixSpec;
import sstep.support.InputException;
import sstep.support.Names;
import sstep.support.Numbers;

/** An experiment's name, which is one folder on any system, and what overrides add to it. */
final class Naming {
  private static final Set<String> RESERVED = Set.of("reference", "index.html");
  private static final Pattern UNSAFE =
      Pattern.compile("[/\\\\:*?\"<>|\\p{Cc}\\p{Cs}]|^[.\\s-]|[.\\s]\\z");
  private static final int MOST_BYTES = 200;
  private static final int LONGEST_MADE = 90;
  private static final int LONGEST_REMARK = 120;

  private Naming() {}

  static String checked(String name) {
    if (UNSAFE.matcher(name).find() || name.getBytes(UTF_8).length > MOST_BYTES) {
      throw new InputException(
          "the name "
              + Names.quote(name)
              + " cannot be a folder inside the output folder; use at most 200 bytes, none of"
              + " / \\ : * ? \" < > |, and no leading . or -; --out chooses another place");
    }
    if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
      throw new InputException(
          "the name " + Names.quote(name) + " is reserved; give the experiment another name");
    }
    return name;
  }

  /** The default name for a file with this stem. */
  static String fromStem(String stem) {
    String name = UNSAFE.matcher(stem).replaceAll("_");
    return name.isEmpty() ? "experiment" : name;
  }

  /** For example {@code fig7.2_s-4+8_basis-newton}. */
  static String name(String base, List<Key<?>> overridden, Descriptor resolved) {
    StringBuilder name = new StringBuilder(base);
    for (Key<?> key : overridden) {
      name.append('_');
      if (key != Keys.MATRIX && key != Keys.METHOD) {
        name.append(key.name()).append('-');
      }
      name.append(
          words(key, resolved).stream()
              .map(word -> word.replaceAll("[^\\p{L}\\p{N}._-]", "-"))
              .collect(joining("+")));
    }
    String whole = fromStem(name.substring(base.isEmpty() ? 1 : 0));
    if (overridden.isEmpty() || whole.getBytes(UTF_8).length <= LONGEST_MADE) {
      return whole;
    }
    String kept = whole;
    while (kept.getBytes(UTF_8).length > LONGEST_MADE - 9) {
      kept = cut(kept, Math.min(LONGEST_MADE, kept.length() - 1));
    }
    return kept + "_" + Integer.toHexString(whole.hashCode());
  }

  /** For example {@code Figure 7.2 (s = 4, 8; basis = newton)}. */
  static String title(String base, List<Key<?>> overridden, Descriptor resolved) {
    if (overridden.isEmpty()) {
      return base;
    }
    String remark =
        overridden.stream()
            .map(key -> key.name() + " = " + String.join(", ", words(key, resolved)))
            .collect(joining("; "));
    return Values.oneLine(brief(base, 800) + " (" + brief(remark, LONGEST_REMARK) + ")");
  }

  /** The title of an experiment that options alone describe. */
  static String subject(Descriptor resolved) {
    String matrices = brief(String.join(", ", words(Keys.MATRIX, resolved)), LONGEST_REMARK);
    String kind = resolved.s().isEmpty() ? "" : "s-step ";
    return Values.oneLine(kind + resolved.method().title() + " on " + matrices);
  }

  private static String brief(String text, int most) {
    if (text.length() <= most) {
      return text;
    }
    int space = text.lastIndexOf(' ', most);
    return space > 0 ? text.substring(0, space) + " ..." : cut(text, most) + "...";
  }

  private static String cut(String text, int end) {
    return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end);
  }

  private static List<String> words(Key<?> key, Descriptor resolved) {
    if (key == Keys.MATRIX) {
      return resolved.matrices().stream().map(MatrixSpec::label).toList();
    }
    if (key == Keys.INITIAL) {
      return resolved.problems().initial().stream().map(resolved::initialLabel).toList();
    }
    if (key == Keys.START || key == Keys.RHS || key == Keys.SOLUTION) {
      return resolved.vectors().stream().map(resolved::label).toList();
    }
    if (List.of(Keys.COORDINATES, Keys.NEAR_NULL_SPACE, Keys.NODE_MAP).contains(key)
        && key.write(resolved) instanceof String file) {
      return List.of(String.valueOf(Path.of(file).getFileName()));
    }
    if (key == Keys.PARAMETERS) {
      return resolved.parameters().words();
    }
    if (key == Keys.INTERVAL && resolved.intervals().size() > 1) {
      return resolved.intervals().stream().map(IntervalSpec::label).toList();
    }
    Object value = key.write(resolved);
    if (value instanceof List<?> items && !items.isEmpty()) {
      return items.stream().map(Naming::word).toList();
    }
    return List.of(value == null || value instanceof List<?> ? "none" : word(value));
  }

  private static String word(Object value) {
    if (value instanceof Map<?, ?> basis) {
      return String.valueOf(basis.get("name"));
    }
    return value instanceof Double x ? Numbers.exact(x) : value.toString();
  }
}
