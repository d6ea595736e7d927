package sstep.script;

import static sstep.script.value.Elementary.DIVIDE;
import static sstep.script.value.Elementary.MULTIPLY;
import static sstep.script.value.Elementary.SUBTRACT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import sstep.basis.Block;
import sstep.basis.Recurrence;
import sstep.precision.Format;
import sstep.precision.GramFormat;
import sstep.script.Call.Builtin;
import sstep.script.MatlabParser.FunctionContext;
import sstep.script.value.Breakdown;
import sstep.script.value.Calculator;
import sstep.script.value.Parts;
import sstep.script.value.SmallSystems;
import sstep.script.value.Sums;
import sstep.script.value.Value;
import sstep.support.InputException;

/** One run of a method file, and the functions through which the file talks to sstep. */
public final class Host {
  static final Map<String, Builtin> FUNCTIONS =
      Map.of(
          "M",
              new Builtin(
                  "M(r), which stands for MATLAB's M \\ r",
                  1,
                  1,
                  0,
                  c -> List.of(c.host().precondition(c.get(0)))),
          "basis", new Builtin("[Y, B] = basis(v, k)", 2, 2, 0, c -> c.host().basis(c)),
          "wide", new Builtin("wide(X)", 1, 1, 0, c -> rounded(c, c.host().formats.gram())),
          "working",
              new Builtin("working(X)", 1, 1, 0, c -> rounded(c, c.host().formats.working())),
          "round_to",
              new Builtin(
                  "round_to(X, 'fp16')",
                  1,
                  1,
                  1,
                  c -> rounded(c, c.host().formats.named().apply(GramFormat.parse(c.text())))),
          "step",
              new Builtin(
                  "step(x, r), with numbers alone", 0, Call.ANY, 0, c -> c.host().step(c.values())),
          "block", new Builtin("block(Y)", 1, 1, 0, c -> c.host().block(c.get(0))));

  /** Of blocks, calls and operands within each other. The least stack of a JVM holds that many. */
  private static final int DEEPEST = 300;

  /** Twice what a block needs, so that a file can build two at once. */
  private static final int MOST_COLUMNS = 4 * Block.LARGEST_S + 4;

  final Calculator calculator;
  final Parts parts;
  final Sums sums;
  final SmallSystems systems;

  /** The line at work. */
  int line = 1;

  private final ScriptInputs given;
  private final ScriptInputs.Formats formats;
  private final Value a;
  private final Reports reports;
  private final Map<String, FunctionContext> functions = new HashMap<>();
  private int nesting;
  private int steps;
  private boolean preconditioned;

  /**
   * How a run ended.
   *
   * @param breakdown why and where the numbers allowed no further step; "" if they did
   * @param stopped whether it was the reports that ended it
   * @param preconditioned whether M was applied
   */
  public record Result(int steps, String breakdown, boolean stopped, boolean preconditioned) {}

  /** Unwinds the interpreter. */
  private static final class Stop extends RuntimeException {}

  private Host(Script script, ScriptInputs given, Reports reports) {
    this.given = given;
    this.reports = reports;
    formats = given.formats();
    a = Objects.requireNonNull(given.variables().get("A"));
    calculator = given.calculator();
    parts = new Parts(calculator);
    sums = new Sums(calculator);
    systems = new SmallSystems(calculator);
    script.tree().functions.forEach(function -> functions.put(function.name.getText(), function));
  }

  /** Runs a file until it ends, breaks down or is stopped. A fault in it is an input error. */
  public static Result run(Script script, ScriptInputs given, Reports reports) {
    Host host = new Host(script, given, reports);
    String breakdown = "";
    try {
      new Interpreter(host).run(script, given.variables());
      breakdown = host.calculator.hasComparedNaN() ? "the file compared a NaN, and ended" : "";
    } catch (Stop stop) {
      return new Result(host.steps, "", true, host.preconditioned);
    } catch (Breakdown e) {
      breakdown = e.getMessage() + " (line " + host.line + ")";
    } catch (InputException e) {
      throw InputException.at(script.file(), host.line, String.valueOf(e.getMessage()));
    }
    if (host.steps == 0 && breakdown.isEmpty()) {
      throw InputException.at(script.file(), host.line, "the file ended before it reported a step");
    }
    return new Result(host.steps, breakdown, false, host.preconditioned);
  }

  @Nullable FunctionContext localFunction(String name) {
    return functions.get(name);
  }

  void enter() {
    if (++nesting > DEEPEST) {
      throw new InputException("calls and operations are nested past the limit of " + DEEPEST);
    }
  }

  void leave() {
    nesting--;
  }

  private static List<Value> rounded(Call call, GramFormat format) {
    return List.of(call.calculator().to(format, call.get(0)));
  }

  private Value requireRows(String what, Value x, boolean oneColumn) {
    if (x.rows() != a.rows() || x.columns() == 0 || (oneColumn && x.columns() > 1)) {
      throw new InputException(
          "%s must %s n = %d rows, and is %s"
              .formatted(what, oneColumn ? "be one column of" : "have", a.rows(), x.shape()));
    }
    return x;
  }

  private Value precondition(Value x) {
    requireRows("the argument of M", x, false);
    preconditioned = true;
    List<Value> columns = new ArrayList<>();
    for (int j = 1; j <= x.columns(); j++) {
      columns.add(
          given.inverse().apply(x.columns() == 1 ? x : parts.get(x, null, calculator.number(j))));
    }
    return parts.beside(columns);
  }

  /** Y and B; and if a third result is taken, Z = M(Y), with AZ = YB. */
  private List<Value> basis(Call call) {
    int k = call.whole(1);
    if (k < 1 || k > MOST_COLUMNS) {
      throw new InputException("basis gives from 1 to " + MOST_COLUMNS + " columns, not " + k);
    }
    Recurrence recurrence = given.recurrence().apply(k - 1);
    for (GramFormat format : List.of(formats.basis(), formats.working())) {
      recurrence = format instanceof Format binary ? recurrence.rounded(binary) : recurrence;
    }
    Value start = requireRows("the v of basis", call.get(0), true);
    boolean withM = call.wanted() > 2;
    GramFormat result = start.format().orElse(formats.working());
    GramFormat format = formats.basis().equals(formats.working()) ? result : formats.basis();
    Value operator = format.equals(result) ? a : calculator.to(format, a);
    List<Value> y = new ArrayList<>(List.of(calculator.to(format, start)));
    List<Value> z = new ArrayList<>();
    for (int j = 0; j < k; j++) {
      z.add(withM ? calculator.to(format, precondition(y.get(j))) : y.get(j));
      if (j + 1 < k) {
        Recurrence.Step step = recurrence.step(j);
        Value next = less(sums.times(operator, z.get(j)), step.a(), y.get(j));
        next = less(next, step.b(), y.get(Math.max(j - 1, 0)));
        y.add(calculator.apply(DIVIDE, next, calculator.number(step.g())));
      }
    }
    y.set(0, start);
    Block block = new Block(recurrence, k, 0);
    Value columns = calculator.to(result, parts.beside(y));
    Value b = calculator.matrix(formats.working(), k, k, m -> block.entry(m % k, m / k));
    return List.of(columns, b, withM ? calculator.to(result, parts.beside(z)) : columns);
  }

  private Value less(Value x, double factor, Value y) {
    return factor == 0
        ? x
        : calculator.apply(SUBTRACT, x, calculator.apply(MULTIPLY, calculator.number(factor), y));
  }

  private List<Value> block(Value y) {
    requireRows("the Y of block", y, false);
    if (y.columns() > MOST_COLUMNS) {
      throw new InputException("a block is past the limit of " + MOST_COLUMNS + " columns");
    }
    calculator.effort().measure(y);
    reports.block(y);
    return List.of();
  }

  /** The arguments of step. */
  static List<String> reported(boolean lanczos) {
    return lanczos ? List.of("alpha", "beta", "v") : List.of("x", "r", "alpha", "beta");
  }

  private List<Value> step(List<Value> values) {
    boolean lanczos = given.variables().containsKey("v1");
    if (lanczos ? values.size() != 3 : values.size() != 2 && values.size() != 4) {
      throw new InputException(
          lanczos
              ? "Lanczos reports with step(alpha, beta, v)"
              : "CG reports with step(x, r) or step(x, r, alpha, beta)");
    }
    List<String> names = reported(lanczos);
    for (int k = 0; k < values.size(); k++) {
      String what = "the " + names.get(k) + " of step";
      if (names.get(k).length() == 1) {
        requireRows(what, values.get(k), true);
      } else {
        values.get(k).scalar(what);
      }
    }
    // At an invariant subspace β is zero, and v is not defined.
    boolean exhausted = lanczos && values.get(1).get(0) == 0;
    for (int k = 0; k < (exhausted ? 2 : values.size()); k++) {
      if (!values.get(k).isFinite()) {
        throw new Breakdown(names.get(k) + " is not finite");
      }
    }
    steps++;
    calculator.effort().stepped();
    if (!reports.step(values)) {
      throw new Stop();
    }
    return List.of();
  }
}
