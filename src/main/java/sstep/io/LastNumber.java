package sstep.io;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import sstep.support.Names;
import sstep.support.Notices;

/**
 * Notices a file that was cut inside its last number, which leaves a valid but wrong one. The signs
 * are that the file lacks its last line end, that the values before were printed in one fixed
 * format, and that the last is a part of that format. With a shortest format there are none.
 */
final class LastNumber {
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?+\\d*+(?:\\.(\\d*+))?+(?:[eEdD]([-+]?+)(\\d{1,9}))?");
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;:|]++|(?<=\\d)(?=-\\d?\\.)");

  private LastNumber() {}

  /** How a number was printed; its exponent is empty if it has none. */
  private record Shape(String decimals, String sign, String exponent) {
    static Optional<Shape> of(String word) {
      Matcher m = NUMBER.matcher(word);
      return m.matches() && !word.isEmpty()
          ? Optional.of(new Shape(group(m, 1), group(m, 2), group(m, 3)))
          : Optional.empty();
    }

    private static String group(Matcher m, int group) {
      return Objects.toString(m.group(group), "");
    }

    /** A shortest format would have printed this number in another way. */
    boolean isPadded() {
      return (decimals.endsWith("0") && decimals.length() > 1)
          || (!exponent.isEmpty() && Integer.parseInt(exponent) <= (sign.equals("-") ? 3 : 5));
    }
  }

  /** Call it when all values are read; they stood on the lines from the first to the last. */
  static void check(Lines lines, long firstLine, long lastLine, Notices notices) {
    if (lines.next() || lines.number() != lastLine || !lines.openEnding().matches("(?s).*[\\d.]")) {
      return;
    }
    List<String> ending = lines.openEnding().lines().toList();
    // The ending may start within a line, or within a word.
    int earlier = (int) Math.min(lastLine - firstLine, ending.size() - 2);
    List<String> words =
        earlier > 0
            ? ending.stream()
                .skip(ending.size() - 1L - earlier)
                .flatMap(line -> lastWord(line).stream())
                .toList()
            : words(ending.get(ending.size() - 1)).skip(ending.size() > 1 ? 0 : 1).toList();
    if (words.size() < 2) {
      return;
    }
    String last = words.get(words.size() - 1);
    List<Shape> others =
        words.stream().limit(words.size() - 1L).flatMap(word -> Shape.of(word).stream()).toList();
    // MFEM, and those who follow MATLAB's advice, end triplets with a zero that gives the size.
    if (last.matches("0(\\.0)?") && others.stream().noneMatch(shape -> shape.exponent.isEmpty())) {
      return;
    }
    if (!others.isEmpty() && Shape.of(last).filter(shape -> isCut(shape, others)).isPresent()) {
      notices.notice(
          ("%s:%s: the file may be cut short: it stops without a line end at %s, where the values"
                  + " before it look like %s")
              .formatted(
                  lines.name(),
                  lines.number(),
                  Names.quote(last),
                  Names.quote(words.get(words.size() - 2))));
    }
  }

  private static Stream<String> words(String line) {
    return SEPARATORS.splitAsStream(line.strip()).filter(word -> !word.isEmpty());
  }

  private static Optional<String> lastWord(String line) {
    return words(line).reduce((first, second) -> second);
  }

  private static boolean isCut(Shape last, List<Shape> others) {
    int decimals = others.get(0).decimals.length();
    boolean alike = others.stream().allMatch(shape -> shape.decimals.length() == decimals);
    boolean padded = others.stream().anyMatch(Shape::isPadded);
    int exponent = others.stream().mapToInt(shape -> shape.exponent.length()).min().orElse(0);
    if (exponent == 0) {
      return alike && padded && last.exponent.isEmpty() && last.decimals.length() < decimals;
    }
    boolean fixed = padded || (alike && decimals > 2 && others.size() > 1);
    // Where all exponents have three digits by their size, two are still a whole one.
    boolean wide =
        others.stream()
            .anyMatch(s -> s.exponent.length() == exponent && s.exponent.startsWith("0"));
    return fixed && last.exponent.length() < (wide ? exponent : Math.min(exponent, 2));
  }
}
