package sstep.experiment.figure;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import sstep.report.figure.Text;

/** A key, other than the precision, that may take several values in an experiment. */
record Factor(String key) {
  static final Factor MATRIX = new Factor("matrix");
  static final Factor S = new Factor("s");
  static final Factor ADAPTIVE = new Factor("adaptive");
  static final Factor REPLACEMENT = new Factor("replacement");
  static final Factor FOLDER = new Factor(Setting.FOLDER);

  /** In these orders, * stands for all keys that are not named. */
  private static final List<String> SLOWEST_FIRST =
      List.of(
          "matrix",
          "preconditioner",
          "rhs",
          "start",
          "seed",
          "*",
          "basis",
          "interval",
          "scheme",
          "stages",
          "replacement",
          "adaptive",
          "s",
          Setting.FOLDER);

  static final Comparator<Factor> READING_ORDER =
      order(
          List.of(
              "matrix",
              "s",
              "basis",
              "interval",
              "preconditioner",
              "rhs",
              "start",
              "seed",
              "scheme",
              "stages",
              "*",
              "adaptive",
              "replacement",
              Setting.FOLDER));

  /** The keys that say which linear system or eigenproblem a run is given. */
  static final List<String> PROBLEM =
      List.of("matrix", "equilibrate", "rhs", "solution", "initial", "start", "seed", "k", "which");

  /** The other keys on which the classical method depends. */
  private static final List<String> FOR_ALL_METHODS =
      List.of("preconditioner", "rounding", "summation", "subnormals", "subspace");

  /** The values that go without saying. */
  private static final Map<String, String> USUAL =
      Map.of(
          "preconditioner",
          "none",
          "stages",
          "none",
          "scheme",
          "two-sequence",
          "replacement",
          "false",
          "adaptive",
          "false",
          "rounding",
          "nearest",
          "summation",
          "recursive",
          "subnormals",
          "true",
          "equilibrate",
          "false",
          "initial",
          "zero");

  private static final Map<String, String> NAMES =
      Map.of("jacobi", "Jacobi", "ic", "IC(0)", "amg", "AMG");

  /** Those of these settings, from the slowest in a grid to the fastest. */
  static List<Factor> of(List<Setting> settings) {
    return settings.stream()
        .limit(1)
        .flatMap(setting -> setting.keys().keySet().stream())
        .filter(key -> !Setting.PRECISION.contains(key))
        .map(Factor::new)
        .sorted(order(SLOWEST_FIRST))
        .toList();
  }

  private static Comparator<Factor> order(List<String> keys) {
    return Comparator.<Factor>comparingInt(f -> keys.indexOf(keys.contains(f.key) ? f.key : "*"))
        .thenComparing(Factor::key);
  }

  String of(Setting setting) {
    return setting.get(key);
  }

  /** Whether the classical method depends on it too. */
  boolean affectsBaselines() {
    return PROBLEM.contains(key) || FOR_ALL_METHODS.contains(key);
  }

  /** Whether the value goes without saying, where it is the only one. */
  boolean isPlain(String value) {
    return value.isEmpty()
        || value.equals("none")
        || (key.equals("subspace") && value.equals("auto"))
        || value.equals(USUAL.get(key))
        || List.of("rhs", "start", "seed", "interval", Setting.FOLDER).contains(key);
  }

  Text caption(String value) {
    boolean plain = isPlain(value);
    return switch (key) {
      case "matrix" -> Text.plain(matrixName(value));
      case "preconditioner" ->
          Text.plain(
              plain
                  ? "no preconditioner"
                  : NAMES.getOrDefault(
                      value, value.replace("polynomial:", "polynomial of degree ")));
      case "basis" -> Text.plain((plain ? "no" : basisName(value)) + " basis");
      case "replacement" ->
          Text.plain(
              plain
                  ? "no replacement"
                  : value.equals("true")
                      ? "replacement"
                      : value.replace("carson-demmel", "Carson–Demmel") + " replacement");
      case "adaptive" -> Text.tex(plain ? "fixed $s$" : "adaptive $s$");
      case "s" -> Text.tex("$s$ = ").plus(value);
      case "rhs" -> Text.tex("$b$ = ").plus(value);
      case "solution" -> Text.tex("$x$* = ").plus(value);
      case "initial" -> Text.tex("$x_0$ = ").plus(value);
      case "stages" ->
          Text.plain(plain ? "no stage apart" : value.replace("=", " in ").replace("+", ", "));
      case "subnormals" -> Text.plain(plain ? "subnormals" : "no subnormals");
      case "equilibrate" -> Text.plain(plain ? "not equilibrated" : "equilibrated");
      case "summation" -> Text.plain(value + " summation");
      case "start", "seed", "interval", "rounding" -> Text.plain(key + " " + value);
      case "parameters" -> Text.plain(plain ? "" : value.replace(" ", ", ").replace("=", " = "));
      case "scheme", Setting.FOLDER -> Text.plain(value);
      default -> Text.plain(value.isEmpty() ? "" : key + " = " + value);
    };
  }

  /** The value as a part of a file's name. */
  String slug(String value) {
    boolean plain = isPlain(value);
    return switch (key) {
      case "matrix", "basis", "scheme", Setting.FOLDER -> value;
      case "preconditioner" -> plain ? "unpreconditioned" : value;
      case "replacement" -> plain ? "no-replacement" : value.equals("true") ? "replacement" : value;
      case "adaptive" -> plain ? "fixed" : "adaptive";
      case "s" -> "s" + value;
      default -> key + "-" + value;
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
