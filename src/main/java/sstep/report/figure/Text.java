package sstep.report.figure;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A line of lettering, with italics, subscripts and superscripts. */
public record Text(List<Span> spans) {
  public static final Text EMPTY = new Text(List.of());

  private static final String RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  private static final String LOWERED = "₀₁₂₃₄₅₆₇₈₉₋₊";
  private static final Pattern UNPRINTABLE =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}\\uFFFE\\uFFFF]");
  private static final Pattern WORD = Pattern.compile("\\{[a-z]{3,}}");
  private static final String LEVEL = "0123456789−+";

  /** Where a span stands. A subscript and a superscript that follow each other are stacked. */
  public enum Level {
    BASE,
    SUB,
    SUPER
  }

  /** Characters in one style. A combining macron among them puts a bar over the one before. */
  public record Span(String characters, boolean italic, Level level) {
    public Stream<Span> letters() {
      return characters.codePoints().mapToObj(c -> new Span(Character.toString(c), italic, level));
    }
  }

  public Text {
    spans = merged(spans);
  }

  /** Text taken literally, as users' text must be. Control characters become spaces. */
  public static Text plain(String text) {
    List<Span> spans = new ArrayList<>();
    String printable = UNPRINTABLE.matcher(text).replaceAll(" ");
    for (int c : Normalizer.normalize(printable, Normalizer.Form.NFC).codePoints().toArray()) {
      int raised = RAISED.indexOf(c);
      int lowered = LOWERED.indexOf(c);
      Level level = raised >= 0 ? Level.SUPER : lowered >= 0 ? Level.SUB : Level.BASE;
      int shown = level == Level.BASE ? c : LEVEL.charAt(Math.max(raised, lowered));
      spans.add(new Span(Character.toString(shown), false, level));
    }
    return new Text(spans);
  }

  /**
   * The program's own text, with formulas between dollar signs as in TeX: letters other than Greek
   * capitals are italic, and {@code _} and {@code ^} take one character or a group in braces. A
   * group that is a word, such as {@code {max}}, stays upright.
   */
  public static Text tex(String markup) {
    Text text = EMPTY;
    String[] parts = markup.split("\\$", -1);
    for (int p = 0; p < parts.length; p++) {
      text = text.plus(p % 2 == 0 ? plain(parts[p]) : formula(parts[p]));
    }
    return text;
  }

  public Text plus(Text more) {
    return new Text(Stream.concat(spans.stream(), more.spans.stream()).toList());
  }

  public Text plus(String plain) {
    return plus(plain(plain));
  }

  /** The texts that are not empty, with a separator between them. */
  public static Text join(String separator, List<Text> texts) {
    return texts.stream()
        .filter(text -> !text.isEmpty())
        .reduce((a, b) -> a.plus(separator).plus(b))
        .orElse(EMPTY);
  }

  public boolean isEmpty() {
    return spans.isEmpty();
  }

  /** The characters, with {@code _} and {@code ^} before subscripts and superscripts. */
  @Override
  public String toString() {
    return spans.stream()
        .map(
            span ->
                switch (span.level()) {
                  case BASE -> span.characters();
                  case SUB -> "_" + span.characters();
                  case SUPER -> "^" + span.characters();
                })
        .collect(Collectors.joining());
  }

  private static Text formula(String markup) {
    List<Span> spans = new ArrayList<>();
    Level level = Level.BASE;
    boolean grouped = false;
    int group = 0;
    for (int i = 0; i < markup.length(); i++) {
      char c = markup.charAt(i);
      if (c == '_' || c == '^') {
        level = c == '_' ? Level.SUB : Level.SUPER;
      } else if (c == '{') {
        grouped = true;
        group = i;
      } else if (c == '}') {
        grouped = false;
        level = Level.BASE;
      } else {
        boolean word = grouped && WORD.matcher(markup).region(group, markup.length()).lookingAt();
        boolean italic = Character.isLetter(c) && (c < 'Α' || c > 'Ω') && !word;
        spans.add(new Span(String.valueOf(c), italic, level));
        level = grouped ? level : Level.BASE;
      }
    }
    return new Text(spans);
  }

  private static List<Span> merged(List<Span> spans) {
    List<Span> merged = new ArrayList<>();
    for (Span span : spans) {
      Span last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
      if (last != null && last.italic() == span.italic() && last.level() == span.level()) {
        merged.set(
            merged.size() - 1,
            new Span(last.characters() + span.characters(), span.italic(), span.level()));
      } else {
        merged.add(span);
      }
    }
    return List.copyOf(merged);
  }
}
