package sstep.experiment.overview;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import sstep.experiment.figure.Setting;
import sstep.experiment.run.KeyColumns;
import sstep.support.Numbers;

/** Numbers and cases, as a sentence or a table for people has them. */
final class Words {
  /** A verdict lists this many cases, and leaves more to the table. */
  static final int MOST_LISTED = 6;

  private Words() {}

  /** Counts in full, and other numbers to two digits. */
  static String number(double x) {
    if (Double.isNaN(x)) {
      return "–";
    }
    boolean count = Math.abs(x) < 1e6 && 2 * x == Math.rint(2 * x);
    return count ? Numbers.exact(x) : Numbers.brief(x);
  }

  /** A count of iterations, which is infinite for "never". */
  static String iterations(double x) {
    return Double.isInfinite(x) ? "never" : number(x);
  }

  static String slope(double x) {
    return String.format(Locale.ROOT, "%.2f", x);
  }

  static String count(long n, String noun) {
    return n + " " + noun + (n == 1 ? "" : "s");
  }

  /** " in 3 of 4 cases"; nothing where the only case is meant. */
  static String inCases(long some, long all) {
    return some == 1 && all == 1 ? "" : " in " + some + " of " + count(all, "case");
  }

  /** What tells a setting from the others, as " (nos4, s = 4)"; empty if nothing does. */
  static String which(Setting setting, List<Case> all) {
    List<Setting> others = all.stream().map(Case::setting).filter(s -> !s.isBaseline()).toList();
    List<String> parts = new ArrayList<>();
    for (String key : KeyColumns.SETTING) {
      boolean precision = List.of("variant", "working", "gram").contains(key);
      if (!precision && others.stream().map(s -> s.get(key)).distinct().count() > 1) {
        String name =
            switch (key) {
              case "matrix", "basis" -> "";
              case "s" -> "s = ";
              default -> key + " ";
            };
        parts.add(name + setting.get(key));
      }
    }
    if (others.stream()
        .anyMatch(
            s ->
                s.variant().equals(setting.variant())
                    && !s.precision().equals(setting.precision()))) {
      parts.add(setting.precision());
    }
    return parts.isEmpty() ? "" : " (" + String.join(", ", parts) + ")";
  }
}
