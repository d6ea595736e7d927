package sstep.script;

import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import sstep.basis.Interval;
import sstep.basis.Recurrence;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.GramFormat;
import sstep.script.value.Calculator;
import sstep.script.value.Value;

/**
 * What one run gives a method file.
 *
 * @param variables A, the vectors and the numbers; a file for Lanczos is given v1
 * @param inverse M⁻¹ times a column
 * @param recurrence the given number of steps of the basis
 */
public record ScriptInputs(
    Calculator calculator,
    Formats formats,
    Map<String, Value> variables,
    UnaryOperator<Value> inverse,
    IntFunction<Recurrence> recurrence) {

  /**
   * The formats of {@code working}, {@code wide}, {@code basis} and {@code round_to}.
   *
   * @param named what stands for a format that the file names
   */
  public record Formats(
      GramFormat working, GramFormat gram, GramFormat basis, UnaryOperator<GramFormat> named) {}

  /** The variables that the files of both methods are given, with A in the working format. */
  public static Map<String, Value> variables(
      Calculator calculator,
      GramFormat working,
      SymmetricMatrix a,
      int iterations,
      int s,
      Interval spectrum) {
    return Map.of(
        "A", calculator.sparse(working, a),
        "n", calculator.number(a.n()),
        "iterations", calculator.number(iterations),
        "s", calculator.number(s),
        "lambda_min", calculator.given(working, 1, i -> spectrum.low()),
        "lambda_max", calculator.given(working, 1, i -> spectrum.high()));
  }
}
