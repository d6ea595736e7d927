package sstep.experiment.figure;

import java.util.List;
import java.util.Map;
import sstep.report.figure.Text;
import sstep.support.Names;

/**
 * A key that may take several values in an experiment, from the slowest in a grid to the fastest.
 */
enum Factor {
  MATRIX,
  PRECONDITIONER,
  RHS,
  START,
  SEED,
  BASIS,
  INTERVAL,
  SCHEME,
  STAGES,
  REPLACEMENT,
  ADAPTIVE,
  S,
  FOLDER;

  private static final Map<String, String> NAMES =
      Map.of("jacobi", "Jacobi", "ic", "IC(0)", "amg", "AMG");

  /** Its column, which is also its name after {@code --compare}. */
  String key() {
    return Names.of(this);
  }

  String of(Setting setting) {
    return setting.get(key());
  }

  /** Whether the classical method depends on it too. */
  boolean setsTheProblem() {
    return List.of(MATRIX, PRECONDITIONER, RHS, START, SEED).contains(this);
  }

  /** Whether the value goes without saying, where it is the only one. */
  boolean isPlain(String value) {
    return switch (this) {
      case PRECONDITIONER, STAGES -> value.equals("none") || value.isEmpty();
      case SCHEME -> value.equals("two-sequence") || value.isEmpty();
      case REPLACEMENT, ADAPTIVE -> value.equals("false") || value.isEmpty();
      case MATRIX, BASIS, S -> false;
      case RHS, START, SEED, INTERVAL, FOLDER -> true;
    };
  }

  Text caption(String value) {
    return switch (this) {
      case MATRIX -> Text.plain(matrixName(value));
      case PRECONDITIONER ->
          Text.plain(
              isPlain(value)
                  ? "no preconditioner"
                  : NAMES.getOrDefault(
                      value, value.replace("polynomial:", "polynomial of degree ")));
      case BASIS -> Text.plain(basisName(value) + " basis");
      case REPLACEMENT ->
          Text.plain(
              isPlain(value)
                  ? "no replacement"
                  : value.equals("true")
                      ? "replacement"
                      : value.replace("carson-demmel", "Carson–Demmel") + " replacement");
      case ADAPTIVE -> Text.tex(isPlain(value) ? "fixed $s$" : "adaptive $s$");
      case S -> Text.tex("$s$ = ").plus(value);
      case RHS -> Text.tex("$b$ = ").plus(value);
      case STAGES ->
          Text.plain(
              isPlain(value) ? "no stage apart" : value.replace("=", " in ").replace("+", ", "));
      case START, SEED, INTERVAL -> Text.plain(key() + " " + value);
      case SCHEME, FOLDER -> Text.plain(value);
    };
  }

  /** The value as a part of a file's name. */
  String slug(String value) {
    return switch (this) {
      case MATRIX, BASIS, SCHEME, FOLDER -> value;
      case PRECONDITIONER -> isPlain(value) ? "unpreconditioned" : value;
      case REPLACEMENT ->
          isPlain(value) ? "no-replacement" : value.equals("true") ? "replacement" : value;
      case ADAPTIVE -> isPlain(value) ? "fixed" : "adaptive";
      case S -> "s" + value;
      case RHS, START, SEED, INTERVAL, STAGES -> key() + "-" + value;
    };
  }

  /** A generator's parameters go in brackets, with spaces at which a title can break. */
  private static String matrixName(String label) {
    String[] parts = label.split(":", 2);
    String name = parts[0].equals("strakos") ? "Strakoš" : parts[0];
    if (parts.length == 1) {
      return name;
    }
    return parts[1].contains("=") ? name + " (" + parts[1].replace(",", ", ") + ")" : label;
  }

  private static String basisName(String label) {
    return label.matches("(scaled-)?(monomial|chebyshev|newton)")
        ? label.replace('-', ' ').replace("chebyshev", "Chebyshev").replace("newton", "Newton")
        : label;
  }
}
