package sstep.script;

import static sstep.script.value.Elementary.DIVIDE;
import static sstep.script.value.Elementary.SQRT;
import static sstep.script.value.Elementary.SUBTRACT;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.DecimalFormat;
import sstep.precision.Format;
import sstep.precision.GramFormat;
import sstep.script.value.Calculator;
import sstep.script.value.Effort;
import sstep.script.value.Sums;
import sstep.script.value.Value;
import sstep.support.Numbers;

/**
 * Says whether a method file is CG or Lanczos in exact arithmetic. The file and the classical
 * method run on a small problem, with every format and every constant in many digits.
 */
public final class Verification {
  public static final int DIGITS = 100;

  /** Rounding errors would have to grow by 10⁶⁰ to reach this, and no slip is so small. */
  public static final double TOLERANCE = 1e-40;

  /** The problem has this many more rows than steps, so that its Krylov space does not run out. */
  private static final int SPARE_ROWS = 7;

  private static final GramFormat FORMAT = DecimalFormat.of(DIGITS);

  private final Script script;
  private final Map<String, Double> parameters;
  private final int steps;
  private final SymmetricMatrix a;

  /**
   * One setting of the check.
   *
   * @param guess whether x0 is not zero
   */
  public record Setting(int s, StandardBasis basis, boolean guess, boolean jacobi) {}

  /**
   * What one setting showed.
   *
   * @param setting those of its parts that the file uses, in words
   * @param departure where and how the file differs; "" if it agrees at every step
   * @param steps those that agree
   * @param largest the largest relative difference at the steps that agree
   */
  public record Finding(String setting, String departure, int steps, double largest) {}

  private Verification(Script script, Map<String, Double> parameters, int steps) {
    this.script = script;
    this.parameters = parameters;
    this.steps = steps;
    a = matrix(steps + SPARE_ROWS);
  }

  /**
   * Checks the plainest setting first, and then adds what the file can take: each s, a basis with
   * three terms, a first guess and a preconditioner. It ends at the first departure.
   */
  public static List<Finding> of(
      Script script, Map<String, Double> parameters, List<Integer> s, int steps) {
    script.requireRunnable(script.isLanczos(), parameters.keySet());
    Verification check = new Verification(script, parameters, steps);
    List<Setting> settings = new ArrayList<>();
    s.forEach(each -> settings.add(new Setting(each, StandardBasis.MONOMIAL, false, false)));
    int last = s.get(s.size() - 1);
    settings.add(new Setting(last, StandardBasis.CHEBYSHEV, script.uses("x0"), false));
    if (script.appliesPreconditioner() && !script.isLanczos()) {
      settings.add(new Setting(last, StandardBasis.CHEBYSHEV, script.uses("x0"), true));
    }
    List<Finding> findings = new ArrayList<>();
    for (Setting setting : settings) {
      String words = check.describe(setting);
      if (findings.stream().allMatch(f -> f.departure.isEmpty() && !f.setting.equals(words))) {
        findings.add(check.compare(setting));
      }
    }
    return findings;
  }

  private String describe(Setting setting) {
    StringJoiner words = new StringJoiner(", ").setEmptyValue("as it is");
    if (script.uses("s")) {
      words.add("s = " + setting.s);
    }
    if (script.uses("basis")) {
      words.add(setting.basis.label() + " basis");
    }
    if (script.uses("x0")) {
      words.add(setting.guess ? "random x0" : "x0 = 0");
    }
    return (setting.jacobi ? words.add("Jacobi") : words).toString();
  }

  /** Tridiagonal and diagonally dominant, with entries that have nothing in common. */
  private static SymmetricMatrix matrix(int n) {
    double[] diagonal = new Random(1).doubles(n, 2.1, 4).toArray();
    double[] beside = new Random(2).doubles(n, -1, -0.7).toArray();
    int[] start =
        IntStream.rangeClosed(0, n).map(i -> i == 0 ? 0 : Math.min(3 * i - 1, 3 * n - 2)).toArray();
    int[] columns = new int[3 * n - 2];
    double[] values = new double[columns.length];
    for (int i = 0; i < n; i++) {
      for (int k = start[i]; k < start[i + 1]; k++) {
        columns[k] = k - 2 * i;
        values[k] = columns[k] == i ? diagonal[i] : beside[Math.min(i, columns[k])];
      }
    }
    return new SymmetricMatrix(start, columns, values);
  }

  private Finding compare(Setting setting) {
    boolean lanczos = script.isLanczos();
    List<List<Value>> expected = new ArrayList<>();
    List<List<Value>> reported = new ArrayList<>();
    run(BundledMethods.get(lanczos ? "lanczos" : "cg"), setting, expected);
    Host.Result result = run(script, setting, reported);
    List<String> names = Host.reported(lanczos);
    double largest = 0;
    for (int i = 0; i < reported.size(); i++) {
      StringJoiner different = new StringJoiner(", ");
      double most = 0;
      for (int k = 0; k < reported.get(i).size(); k++) {
        double difference = difference(reported.get(i).get(k), expected.get(i).get(k));
        most = Math.max(most, difference);
        if (!(difference <= TOLERANCE)) {
          different.add(names.get(k) + " by " + Numbers.brief(difference));
        }
      }
      if (different.length() > 0) {
        return new Finding(
            describe(setting), "step %d differs: %s".formatted(i + 1, different), i, largest);
      }
      largest = Math.max(largest, most);
    }
    String departure =
        result.breakdown().isEmpty()
            ? ""
            : "step %d breaks down: %s".formatted(result.steps() + 1, result.breakdown());
    String ended =
        result.steps() < steps && departure.isEmpty() ? ", where the file ends early" : "";
    return new Finding(describe(setting) + ended, departure, result.steps(), largest);
  }

  private Host.Result run(Script method, Setting setting, List<List<Value>> reports) {
    Calculator calculator =
        new Calculator(Arithmetic.nearest(Format.FP64), FORMAT, Effort.of(a, FORMAT));
    // By Gershgorin's theorem, for A and for its Jacobi scaling.
    Interval spectrum = setting.jacobi ? new Interval(0.04, 1.96) : new Interval(0.1, 6);
    Map<String, Value> given = new HashMap<>();
    parameters.forEach((name, x) -> given.put(name, calculator.number(x)));
    given.putAll(ScriptInputs.variables(calculator, FORMAT, a, steps, setting.s, spectrum));
    Value b = calculator.vector(FORMAT, new Random(3).doubles(a.n(), -1, 1).toArray());
    if (script.isLanczos()) {
      given.put("v1", calculator.apply(DIVIDE, b, norm(calculator, b)));
    } else {
      double[] guess = new Random(4).doubles(a.n(), -1, 1).toArray();
      given.put("b", b);
      given.put(
          "x0",
          calculator.vector(
              FORMAT, Arrays.stream(guess).map(x -> setting.guess ? x : 0).toArray()));
    }
    Value diagonal = calculator.vector(FORMAT, a.diagonal());
    ScriptInputs environment =
        new ScriptInputs(
            calculator,
            new ScriptInputs.Formats(FORMAT, FORMAT, FORMAT, named -> FORMAT),
            given,
            r -> setting.jacobi ? calculator.apply(DIVIDE, r, diagonal) : r,
            count -> setting.basis.recurrence(count, spectrum));
    return Host.run(
        method,
        environment,
        values -> {
          reports.add(values.stream().map(Value::hold).toList());
          return reports.size() < steps;
        });
  }

  private static Value norm(Calculator calculator, Value x) {
    return calculator.apply(SQRT, new Sums(calculator).dots(x, x));
  }

  private static double difference(Value x, Value expected) {
    Calculator calculator = Calculator.forMeasuring();
    return norm(calculator, calculator.apply(SUBTRACT, x, expected)).get(0)
        / norm(calculator, expected).get(0);
  }
}
