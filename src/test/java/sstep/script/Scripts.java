package sstep.script;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import sstep.basis.Interval;
import sstep.basis.StandardBasis;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Arithmetic;
import sstep.precision.Format;
import sstep.precision.Precision;
import sstep.script.value.Calculator;
import sstep.script.value.Effort;
import sstep.script.value.Elementary;
import sstep.script.value.Value;

/** Runs a text on a small problem that a few words of MATLAB give too. */
final class Scripts {
  static final int N = 60;
  static final int S = 3;
  static final Interval SPECTRUM = new Interval(0.25, 6);

  /** The same A and b, and the arguments of sstep_run. */
  static final String IN_MATLAB =
      """
      n = 60; e = ones(n, 1); d = 2.25 + mod((1:n)'.^2, 7)/4;
      A = spdiags([-e, d, -e], -1:1, n, n);
      b = mod((1:n)'.^2, 11) - 4.5; x0 = mod((1:n)', 3)/8;
      same = {'s', 3, 'lambda_min', 0.25, 'lambda_max', 6, 'basis', 'scaled-chebyshev'};
      """;

  private static final SymmetricMatrix A = matrix();

  private Scripts() {}

  record Ran(Host.Result result, List<List<Value>> steps, Effort effort) {}

  private static SymmetricMatrix matrix() {
    int[] start =
        IntStream.rangeClosed(0, N).map(i -> Math.max(0, Math.min(3 * i - 1, 3 * N - 2))).toArray();
    int[] columns = new int[3 * N - 2];
    double[] values = new double[columns.length];
    for (int i = 0; i < N; i++) {
      for (int k = start[i]; k < start[i + 1]; k++) {
        columns[k] = k - 2 * i;
        values[k] = columns[k] == i ? 2.25 + (i + 1) * (i + 1) % 7 / 4.0 : -1;
      }
    }
    return new SymmetricMatrix(start, columns, values);
  }

  static Ran run(String text, String precision, int iterations) {
    return run(
        new Script("mine", "mine.m", text),
        precision,
        iterations,
        Map.of(),
        Effort.of(A, Format.FP64));
  }

  /** M is a third of the diagonal, so that M⁻¹A has its spectrum in A's interval. */
  static Ran run(
      Script script, String pair, int iterations, Map<String, Double> parameters, Effort effort) {
    script.requireRunnable(script.isLanczos(), parameters.keySet());
    Precision precision = Precision.parseAny(pair);
    var working = precision.anyWorking();
    Calculator calculator = new Calculator(Arithmetic.nearest(Format.FP64), Format.FP64, effort);
    Map<String, Value> given =
        new HashMap<>(ScriptInputs.variables(calculator, working, A, iterations, S, SPECTRUM));
    parameters.forEach((name, x) -> given.put(name, calculator.number(x)));
    double[] b = IntStream.rangeClosed(1, N).mapToDouble(i -> i * i % 11 - 4.5).toArray();
    if (script.isLanczos()) {
      double norm = Math.sqrt(IntStream.range(0, N).mapToDouble(i -> b[i] * b[i]).sum());
      given.put(
          "v1",
          calculator.vector(
              working, IntStream.range(0, N).mapToDouble(i -> b[i] / norm).toArray()));
    } else {
      given.put("b", calculator.vector(working, b));
      given.put(
          "x0",
          calculator.vector(
              working, IntStream.rangeClosed(1, N).mapToDouble(i -> i % 3 / 8.0).toArray()));
    }
    Value diagonal =
        calculator.vector(working, Arrays.stream(A.diagonal()).map(d -> d / 3).toArray());
    List<List<Value>> steps = new ArrayList<>();
    Host.Result result =
        Host.run(
            script,
            new ScriptInputs(
                calculator,
                new ScriptInputs.Formats(working, precision.gram(), working, named -> named),
                given,
                r -> calculator.apply(Elementary.DIVIDE, r, diagonal),
                count -> StandardBasis.SCALED_CHEBYSHEV.recurrence(count, SPECTRUM)),
            values -> {
              steps.add(values.stream().map(Value::hold).toList());
              return steps.size() < iterations;
            });
    return new Ran(result, steps, effort);
  }

  static Effort effort() {
    return Effort.of(A, Format.FP64);
  }

  /** The y that a text leaves, as the α of a step. */
  static Value y(String text, String precision) {
    return run(text + "\nstep(b, b, y, 0);", precision, 1).steps().get(0).get(2);
  }
}
