package sstep.io;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.support.InputException;
import sstep.support.Names;

/**
 * Lines and numbers as people and spreadsheets write them. Lines of plain numbers are parsed by the
 * faster {@link OrdinaryLine}.
 */
final class Fields {
  /** For a line that may hold any number of fields. */
  static final int ANY = -1;

  private static final Pattern DECIMAL_COMMA = Pattern.compile("[^,]*,[^,]+");

  private static final Pattern ONE_NUMBER =
      Pattern.compile(
          "[+-]?(\\d*+,\\d++|[1-9]\\d{0,2}(\\.\\d{3},\\d++|,\\d{3}\\.\\d++))([eEdD][+-]?\\d++)?");
  private static final Pattern MISSING =
      Pattern.compile("(?i)#?n[/.]?a\\.?|<na>|null|none|nil|missing|--?|\\?|#\\w++(/0)?[!?]");

  private static final double LARGEST_WHOLE = 1e18;
  private static final Pattern NON_FINITE =
      Pattern.compile("(?i)[+-]?(inf(inity)?|[qs]?nan.*|na|1\\.#(inf|ind|[qs]nan).*|∞)");
  private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern NUMPY_REPR = Pattern.compile("np\\.(?:float|u?int)\\d+\\((.*)\\)");
  private static final Pattern HEXADECIMAL =
      Pattern.compile("(?i)[+-]?0x[0-9a-f]++\\.?[0-9a-f]*+p[+-]?\\d{1,5}");

  private Fields() {}

  /**
   * The fields of a line; none if it is blank or a comment. A comma separates fields unless the
   * blanks or semicolons already give the expected number.
   */
  static List<String> split(String line, int expected) {
    String text = clean(line);
    for (char separator : new char[] {';', '|'}) {
      if (text.indexOf(separator) >= 0) {
        return splitAt(text, separator);
      }
    }
    List<String> words = splitAt(text, ' ');
    boolean commasAreDecimal =
        (expected == ANY || words.size() == expected)
            && !text.contains("\",")
            && words.stream().allMatch(w -> !w.contains(",") || isDecimalComma(w));
    return commasAreDecimal || !text.contains(",") ? words : splitAt(text, ',');
  }

  /** The character between a line's fields, where no comma is taken for a decimal point. */
  static char separator(String line) {
    return (char) ";|\t,".chars().filter(c -> line.indexOf(c) >= 0).findFirst().orElse(' ');
  }

  /** The fields of a line in their places, so that empty ones are kept. */
  static List<String> cells(String line, char separator) {
    if (separator == ' ') {
      return splitAt(clean(line), ' ');
    }
    // A mark at either end keeps the empty fields there from being dropped.
    String marked = "x" + separator + line + separator + "x";
    List<String> cells = splitAt(marked.replace('\u00a0', ' '), separator);
    return clean(line).isEmpty() ? List.of() : cells.subList(1, Math.max(1, cells.size() - 1));
  }

  /** Whether a line's one comma could mark decimals or thousands. */
  static boolean mayBeOneNumber(String line) {
    return ONE_NUMBER.matcher(line.strip()).matches();
  }

  /** Whether a field is what tables have for a value that is missing, such as n/a. */
  static boolean isMissing(String field) {
    return MISSING.matcher(field).matches();
  }

  /** A field's number, with a comma taken for a point; NaN if it is none. */
  static double number(String field) {
    double plain = new Decimal(false).parse(field);
    if (!Double.isNaN(plain) || field.isEmpty()) {
      return plain;
    }
    Matcher repr = NUMPY_REPR.matcher(field);
    String text = repr.matches() ? repr.group(1) : field;
    return HEXADECIMAL.matcher(text).matches()
        ? Double.parseDouble(text)
        : new Decimal(false).parse(text.replace(',', '.'));
  }

  /** A whole number, which may be written as a real one. */
  static long whole(Lines lines, String field, String what) {
    double real = number(field);
    if (real != Math.rint(real) || Math.abs(real) >= LARGEST_WHOLE || mayBeGrouped(field)) {
      throw lines.error(what + " must be a whole number, not " + Names.quote(field));
    }
    return (long) real;
  }

  /** Whether a field is meant as a number, if only as a non-finite one. */
  static boolean isNumeric(String field) {
    return !Double.isNaN(number(field)) || NON_FINITE.matcher(field).matches();
  }

  /** Whether a field's comma could mark thousands. */
  static boolean mayBeGrouped(String field) {
    return THOUSANDS.matcher(field).matches();
  }

  /** The error for a field that parsed as NaN or an infinity. */
  static InputException notFinite(Lines lines, String field, double parsed) {
    String quoted = Names.quote(field);
    if (Double.isInfinite(parsed)) {
      return lines.error("non-finite value: " + quoted + " is too large for double precision");
    }
    if (NON_FINITE.matcher(field).matches()) {
      return lines.error("non-finite value " + quoted);
    }
    return lines.error(
        field.startsWith("**")
            ? quoted + " is not a number: it did not fit the Fortran format that wrote it"
            : quoted + " is not a number");
  }

  private static boolean isDecimalComma(String word) {
    return DECIMAL_COMMA.matcher(word).matches();
  }

  /** The line without its comment, and with plain blanks. */
  private static String clean(String line) {
    StringBuilder text = new StringBuilder(line.length());
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      // Backquotes fence pasted text. A % that touches a number is a percentage, and #N/A is a
      // spreadsheet's error.
      boolean free = i == 0 || text.charAt(i - 1) == ' ' || (i == 1 && text.charAt(0) == '"');
      if (free && "%#!`".indexOf(c) >= 0 && !isSpreadsheetError(line, i)) {
        break;
      }
      boolean blank =
          Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\ufeff' || c == '\u001a';
      text.append(blank ? ' ' : c);
    }
    return text.toString().strip();
  }

  private static boolean isSpreadsheetError(String line, int at) {
    return line.charAt(at) == '#'
        && List.of("#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?").stream()
            .anyMatch(error -> line.startsWith(error, at));
  }

  /** Splits outside double quotes. Empty fields at either end are a spreadsheet's empty columns. */
  private static List<String> splitAt(String text, char separator) {
    List<String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean quoted = false;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
        String value = field.toString().strip();
        if (!value.isEmpty() || (separator != ' ' && !fields.isEmpty())) {
          fields.add(value);
        }
        field.setLength(0);
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      } else {
        field.append(text.charAt(i));
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }
}
