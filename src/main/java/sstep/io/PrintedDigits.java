package sstep.io;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sstep.support.Notices;

/** Tells from the first values of a text whether the program that printed them rounded them. */
final class PrintedDigits {
  private static final Pattern REAL = Pattern.compile("(?<!\\d)(\\d++)\\.(\\d++)([eEdD][-+]\\d)?");
  private static final int SAMPLE = 500;

  /** What a C++ stream and C's %g print unless they are told otherwise. */
  private static final int USUAL = 6;

  /** deal.II's vectors have 4 digits by default, and those of Octave's save -ascii have 9. */
  private static final int FEWEST = 4;

  private static final int MOST = 9;

  private int count;
  private int exponents;

  /** The most significant digits of any value, and how many values have them. */
  private int digits;

  private int longest;

  /** Whether one of those ends in a digit other than 0. */
  private boolean filled;

  boolean wantsMore() {
    return count < SAMPLE;
  }

  void add(String text) {
    for (Matcher real = REAL.matcher(text); wantsMore() && real.find(); count++) {
      String all = real.group(1) + real.group(2);
      String significant = all.matches("0+") ? all : all.replaceFirst("^0+", "");
      if (significant.length() > digits) {
        digits = significant.length();
        longest = 0;
        filled = false;
      }
      if (significant.length() == digits) {
        longest++;
        filled |= !significant.endsWith("0");
      }
      exponents += real.group(3) == null ? 0 : 1;
    }
  }

  /**
   * Typed numbers are short too, so the values must share one format: %e, or mostly six digits.
   *
   * @param byStream whether the layout shows a C++ stream, so that one value of six digits will do
   */
  void noticeIfRounded(String file, boolean byStream, Notices notices) {
    boolean scientific = exponents == count && longest == count && count > 1;
    boolean usual = digits == USUAL && (byStream || (longest > 2 && 2 * longest > count));
    if (filled && (usual || (scientific && digits >= FEWEST && digits <= MOST))) {
      notices.notice(
          ("%s: the values are printed with only %s digits; if they were rounded, print them again"
                  + " with 17, as by %%.17g, out.precision(17) or deal.II's print(out, 16)")
              .formatted(file, digits));
    }
  }

  /** Whether there were values, and none had more than the usual six digits. */
  boolean atMostUsual() {
    return count > 0 && digits <= USUAL;
  }
}
