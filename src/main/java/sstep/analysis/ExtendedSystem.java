package sstep.analysis;

import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.DecimalFormat;
import sstep.precision.GramFormat;
import sstep.precision.Sum;
import sstep.script.value.Value;
import sstep.support.Progress;

/**
 * Ax = b in dd, quad or digits:N, with its solution to many more digits. Only x* − x needs those
 * digits: once it is formed, fp64 gives its norms and the residual.
 */
public final class ExtendedSystem {
  private final FineArithmetic fine;

  /** A in the extended format, and then rounded to fp64. */
  private final SymmetricMatrix rounded;

  private final Value a;
  private final Value b;
  private final @Nullable Solution solution;

  /**
   * x* = head + tail, which are in a format near the run's, so that subtracting x costs little.
   *
   * @param residual b − Ax*, which rounding b leaves of a given x*
   * @param energy ‖x*‖_A
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Solution(Value head, Value tail, double[] residual, double energy) {}

  /** If x* is given, b is Ax* rounded once to the format, and no longer the problem's own. */
  public ExtendedSystem(
      CgHistory.Problem problem, Optional<double[]> given, GramFormat format, Progress progress) {
    fine = new FineArithmetic(format);
    SymmetricMatrix matrix = problem.a();
    a = fine.of(fine.calculator.sparse(format, matrix));
    rounded =
        new SymmetricMatrix(
            matrix.rowStart(),
            matrix.columns(),
            fine.calculator.vector(format, matrix.values()).column(0));
    Optional<Value> known = given.map(fine::of);
    b =
        fine.calculator.to(
            format, known.map(x -> fine.times(a, x)).orElseGet(() -> fine.of(problem.b())));
    Optional<Value> x =
        problem.solution().isEmpty()
            ? Optional.empty()
            : known.or(() -> Corrector.of(rounded, progress).flatMap(c -> refined(c, format)));
    solution = x.map(found -> split(found, format)).orElse(null);
  }

  public Value b() {
    return b;
  }

  /** By iterative refinement, which gains up to 16 digits a round; absent if it stops gaining. */
  private Optional<Value> refined(Corrector corrector, GramFormat format) {
    Value x = fine.of(new double[b.rows()]);
    double digitsToGo = FineArithmetic.digits(format) + FineArithmetic.MORE_DIGITS / 2.0;
    Value last = null;
    while (digitsToGo > 0) {
      Value r = fine.minus(b, fine.times(a, x));
      Value size = fine.norm(r);
      if (size.exact(0).signum() == 0) {
        break;
      }
      Value unit = fine.times(r, fine.over(fine.calculator.number(1), size));
      Value correction = fine.times(size, fine.of(corrector.solve(unit.column(0))));
      Value length = fine.norm(correction);
      double fall = last == null ? 1 : fine.over(length, last).get(0);
      if (!length.isFinite() || (last != null && !(fall < 0.5))) {
        return Optional.empty();
      }
      x = fine.plus(x, correction);
      digitsToGo += StrictMath.log10(fall);
      last = length;
    }
    return Optional.of(x);
  }

  private Solution split(Value x, GramFormat format) {
    GramFormat near = format.bits() < 100 ? DecimalFormat.of(30) : format;
    Value head = fine.calculator.to(near, x);
    Value tail = fine.calculator.to(near, fine.minus(x, head));
    return new Solution(head, tail, fine.minus(b, fine.times(a, x)).column(0), energy(x.column(0)));
  }

  public CgHistory.Norms measure(Value x) {
    double normOfX = Vectors.norm(x.column(0));
    if (solution == null) {
      return new CgHistory.Norms(
          Double.NaN, fine.norm(fine.minus(b, fine.times(a, x))).get(0), normOfX);
    }
    double[] error = fine.plus(fine.minus(solution.head, x), solution.tail).column(0);
    double[] residual = product(error);
    Arrays.setAll(residual, i -> residual[i] + solution.residual[i]);
    double size = energy(error);
    return new CgHistory.Norms(
        size == 0 ? 0 : size / solution.energy, Vectors.norm(residual), normOfX);
  }

  private double energy(double[] x) {
    double factor = Vectors.normaliser(Vectors.largest(x));
    double[] scaled = Vectors.times(factor, x);
    return Math.sqrt(Math.abs(Sum.dot(scaled, product(scaled)).hi())) / factor;
  }

  private double[] product(double[] x) {
    double[] product = new double[x.length];
    Sum sum = new Sum();
    for (int i = 0; i < x.length; i++) {
      sum.clear();
      Vectors.addRow(sum, 1, rounded, i, x);
      product[i] = sum.hi();
    }
    return product;
  }
}
