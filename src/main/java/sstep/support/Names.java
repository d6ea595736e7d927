package sstep.support;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;

/** Names as people type them: any letter case, and {@code _} for {@code -}. */
public final class Names {
  private static final int LONGEST_QUOTE = 60;

  private Names() {}

  public static String normalise(String typed) {
    return Normalizer.normalize(typed, Normalizer.Form.NFKC)
        .strip()
        .toLowerCase(Locale.ROOT)
        .replace('_', '-');
  }

  /** The name that users type for an enum constant. */
  public static String of(Enum<?> constant) {
    return normalise(constant.name());
  }

  /** The constant that was typed, or an error with the nearest valid name. */
  public static <E extends Enum<E>> E choose(String what, String typed, Class<E> type) {
    return choose(what, typed, List.of(type.getEnumConstants()), Names::of);
  }

  /** The choice that was typed, or an error with the nearest valid name. */
  public static <T> T choose(String what, String typed, List<T> choices, Function<T, String> name) {
    for (T choice : choices) {
      if (name.apply(choice).equals(normalise(typed))) {
        return choice;
      }
    }
    throw unknown(what, typed, choices.stream().map(name).toList());
  }

  public static InputException unknown(String what, String typed, Collection<String> valid) {
    return new InputException(
        "unknown %s %s%s (valid: %s)"
            .formatted(what, quote(typed), suggestion(typed, valid), String.join(", ", valid)));
  }

  /**
   * "; did you mean 'name'?", or "" if no valid name is near. One that the text abbreviates comes
   * first. Otherwise a typing error may change two letters, or a third of a long name.
   */
  public static String suggestion(String typed, Collection<String> valid) {
    String word = normalise(shorten(typed));
    int slip = Math.max(2, word.length() / 3);
    return valid.stream()
        .filter(v -> isPartOf(word, v) || extendsName(word, v) || distance(word, v) <= slip)
        .min(
            Comparator.comparing((String v) -> !v.startsWith(word))
                .thenComparingInt(v -> distance(word, v)))
        .map(v -> "; did you mean '" + v + "'?")
        .orElse("");
  }

  /** A letter or two lie inside too many names. */
  private static boolean isPartOf(String word, String name) {
    return word.length() > 2 ? name.contains(word) : name.startsWith(word);
  }

  /**
   * As "--max-iterations" does "--iterations". Short names are left out, as too many words contain
   * them.
   */
  private static boolean extendsName(String word, String name) {
    String bare = name.replaceFirst("^-+", "");
    return bare.length() > 3 && word.contains(bare);
  }

  /** A user's text in quotes, short and free of control characters, for a message. */
  public static String quote(String typed) {
    return "'" + shorten(typed).replaceAll("\\p{Cc}", "?") + "'";
  }

  private static String shorten(String text) {
    return text.length() <= LONGEST_QUOTE ? text : text.substring(0, LONGEST_QUOTE) + "...";
  }

  private static int distance(String a, String b) {
    int[] row = new int[b.length() + 1];
    Arrays.setAll(row, j -> j);
    for (int i = 0; i < a.length(); i++) {
      int diagonal = row[0]++;
      for (int j = 0; j < b.length(); j++) {
        int replace = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
        diagonal = row[j + 1];
        row[j + 1] = Math.min(replace, 1 + Math.min(row[j], diagonal));
      }
    }
    return row[b.length()];
  }
}
