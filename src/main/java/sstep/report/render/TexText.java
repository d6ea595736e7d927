package sstep.report.render;

import java.text.Normalizer;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.report.figure.Text;
import sstep.report.figure.Text.Level;
import sstep.report.figure.Text.Span;

/** Text as LaTeX source in which no character is a command, and each looks as it was typed. */
public final class TexText {
  private static final String SYMBOLS = "\\{}~<>|−×‖…≤≥≈∞·±µ†‡→";
  private static final String[] COMMANDS =
      "backslash { } sim < > vert - times Vert ldots leq geq approx infty cdot pm mu dagger ddagger to"
          .split(" ");

  /**
   * Characters that TeX's text fonts lack, bend, or join with a neighbour, as ?` becomes ¿. In the
   * default encoding only the typewriter font has " and ^.
   */
  private static final Map<String, String> TEXT_COMMANDS =
      Map.ofEntries(
          Map.entry("\"", "\\texttt{\\char34}"),
          Map.entry("^", "\\texttt{\\char94}"),
          Map.entry("'", "\\textquotesingle{}"),
          Map.entry("`", "\\textasciigrave{}"),
          Map.entry("°", "\\textdegree{}"),
          Map.entry("–", "\\textendash{}"),
          Map.entry("—", "\\textemdash{}"),
          Map.entry("‘", "{}\\textquoteleft{}"),
          Map.entry("’", "\\textquoteright{}"),
          Map.entry("“", "\\textquotedblleft{}"),
          Map.entry("”", "\\textquotedblright{}"),
          Map.entry("¡", "\\textexclamdown{}"),
          Map.entry("¿", "\\textquestiondown{}"),
          Map.entry("§", "\\S{}"),
          Map.entry("\u00A0", "~"));

  private static final String[] GREEK =
      "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega"
          .split(" ");

  private static final Pattern LETTER = Pattern.compile(".\\u0304?");

  private TexText() {}

  public static String of(Text text) {
    StringBuilder tex = new StringBuilder();
    Map<Level, String> scripts = new EnumMap<>(Level.class);
    for (Span span : text.plus(" ").spans()) {
      String letters =
          LETTER
              .matcher(span.characters())
              .replaceAll(found -> Matcher.quoteReplacement(letter(found.group())));
      letters = span.italic() ? "\\textit{" + letters + "}" : letters;
      if (span.level() != Level.BASE) {
        scripts.merge(span.level(), letters, String::concat);
        continue;
      }
      if (!scripts.isEmpty()) {
        tex.append("$");
        scripts.forEach(
            (level, script) ->
                tex.append(level == Level.SUB ? "_" : "^").append("{\\text{" + script + "}}"));
        tex.append("$");
        scripts.clear();
      }
      tex.append(letters);
    }
    // TeX would make a dash of --, a low quote of ,, and one space of several.
    return tex.toString().stripTrailing().replaceAll("([-, ])(?=\\1)", "$1{}");
  }

  private static String letter(String letter) {
    int c = letter.codePointAt(0);
    if (letter.endsWith("\u0304") && letter.length() > 1) {
      return "$\\overline{\\text{" + letter(Character.toString(c)) + "}}$";
    }
    String name =
        SYMBOLS.indexOf(c) >= 0
            ? COMMANDS[SYMBOLS.indexOf(c)]
            : c >= 'α' && c <= 'ω' ? GREEK[c - 'α'] : "";
    if ("ΓΔΘΛΞΠΣΥΦΨΩ".indexOf(c) >= 0) {
      name = GREEK[c - 'Α'].replace("var", "");
      name = name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
    }
    String command = TEXT_COMMANDS.get(letter);
    if (command != null) {
      return command;
    } else if ("#$%&_".indexOf(c) >= 0) {
      return "\\" + letter;
    } else if (!name.isEmpty()) {
      return name.matches("[<>o-]") ? "${" + name + "}$" : "${\\" + name + "}$";
    }
    // Every pdflatex sets these; any other character would stop it.
    boolean latin =
        Normalizer.normalize(letter, Normalizer.Form.NFD)
            .matches("[ -~ßÆæØøŁłŒœ]|[A-Za-z][\\u0300-\\u030C\\u0327]");
    return latin && c < 0x180 ? letter : "[U+%04X]".formatted(c);
  }
}
