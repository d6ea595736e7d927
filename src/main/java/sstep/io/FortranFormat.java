package sstep.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Fortran format of equal fields, such as {@code (16I5)} or {@code (1P,3D24.15)}.
 *
 * @param width 0 if the format is of another kind; blanks must then separate the fields
 * @param decimals the digits behind the point that a number without a point is taken to have
 * @param scale the k of kP: a number without an exponent is divided by 10^k
 */
record FortranFormat(int perLine, int width, int decimals, int scale) {
  private static final Pattern FORM =
      Pattern.compile(
          "\\((?:(?<scale>[+-]?\\d{1,2})P,?)?(?<repeat>\\d{1,4})?\\(?"
              + "(?:(?<inner>[+-]?\\d{1,2})P,?)?(?:(?<skip>\\d{1,2})X,)?"
              + "(?<letter>I|E[SN]?|D|F|G)(?<width>\\d{1,3})(?:\\.(?<decimals>\\d{1,3}))?"
              + "(?:E\\d)?\\)?\\)");

  /** The formats in a line, each in its own outer parentheses. */
  static List<FortranFormat> all(String line) {
    List<FortranFormat> formats = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int i = 0; i < line.length(); i++) {
      if (line.charAt(i) == '(' && depth++ == 0) {
        start = i;
      } else if (line.charAt(i) == ')' && depth > 0 && --depth == 0) {
        formats.add(parse(line.substring(start, i + 1)));
      }
    }
    return formats;
  }

  private static FortranFormat parse(String text) {
    Matcher m = FORM.matcher(text.replace(" ", "").toUpperCase(Locale.ROOT));
    if (!m.matches()) {
      return new FortranFormat(1, 0, 0, 0);
    }
    boolean integer = "I".equals(m.group("letter"));
    return new FortranFormat(
        Math.max(1, number(m.group("repeat"))),
        number(m.group("width")) + number(m.group("skip")),
        integer ? 0 : number(m.group("decimals")),
        integer ? 0 : number(m.group("scale")) + number(m.group("inner")));
  }

  private static int number(@Nullable String digits) {
    return digits == null ? 0 : Integer.parseInt(digits);
  }
}
