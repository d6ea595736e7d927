package sstep.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import sstep.basis.Block;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.DoubleDoubleFormat;
import sstep.precision.GramFormat;
import sstep.precision.Precision;
import sstep.script.value.Value;

/** Turns the steps that a method file reports of Lanczos into rows of errors. */
public final class ReportedLanczos {
  private final ReportedBases bases = new ReportedBases();
  private final List<LanczosRow> rows = new ArrayList<>();
  private final Optional<Theorem> theorem;
  private final double sigma;
  private final FineArithmetic fine;
  private final StepErrors inDoubles;
  private final boolean extended;
  private final Value a;
  private @Nullable InnerProducts products;
  private Value current;

  /** β_i, and β_i·v_{i−1}. */
  private Value lastBeta;

  private Value lastTerm;

  /**
   * A and v₁ are in the run's working format, and {@code matrix} is that A in doubles.
   *
   * @param theorem the one that is about this algorithm, if there is one
   */
  public ReportedLanczos(
      SymmetricMatrix matrix,
      Value a,
      Value start,
      double sigma,
      Precision precision,
      Optional<Theorem> theorem) {
    this.theorem = theorem;
    this.sigma = sigma;
    extended = precision.extended().isPresent();
    fine = new FineArithmetic(precision.anyWorking());
    this.a = widened(a);
    inDoubles = new StepErrors(matrix, sigma, start.column(0));
    current = widened(start);
    lastBeta = fine.calculator.number(0);
    lastTerm = lastBeta;
  }

  /** A copy, which the file cannot change. */
  private Value widened(Value x) {
    return extended ? fine.of(x) : fine.calculator.to(DoubleDoubleFormat.DD, x);
  }

  /** Keeps all of V, and returns VᵀV, which fills as the run goes. Call it before the run. */
  public InnerProducts recordInnerProducts() {
    InnerProducts all = new InnerProducts();
    all.add(current.column(0));
    products = all;
    return all;
  }

  public List<LanczosRow> rows() {
    return rows;
  }

  /** {@code shape} gives the B of the bounds. */
  public void block(Value y, Optional<Block> shape) {
    bases.add(y);
    shape.ifPresent(bases.watch::measureB);
  }

  /** ‖Av_i − α_i·v_i − β_i·v_{i−1}‖, which is β_{i+1} in exact arithmetic. */
  public double remainder(Value alpha) {
    return fine.norm(remainder(fine.times(a, current), alpha)).get(0);
  }

  private Value remainder(Value product, Value alpha) {
    return fine.minus(fine.minus(product, fine.times(alpha, current)), lastTerm);
  }

  /** Without v at an invariant subspace. */
  public void step(Value alpha, Value beta, @Nullable Value v) {
    Value next = v == null ? null : widened(v);
    double[] entries = v == null ? null : v.column(0);
    if (products != null && entries != null) {
      products.add(entries);
    }
    Map<Quantity, Double> errors =
        extended
            ? errors(widened(alpha), widened(beta), next)
            : inDoubles.step(alpha.get(0), beta.get(0), entries);
    int i = rows.size() + 1;
    BasisWatch basis = bases.watch;
    boolean classical = basis.index() < 0 && theorem.isPresent();
    double gammaBar = classical ? 1 : basis.gammaBar();
    rows.add(
        new LanczosRow(
            i,
            basis.index(),
            alpha.get(0),
            beta.get(0),
            classical ? 1 : basis.gamma(),
            gammaBar,
            classical ? 1 : basis.gammaUnit(),
            errors,
            theorem
                .map(applies -> applies.at(i, gammaBar, basis.normOfBBar()))
                .orElse(new Bounds(i, Double.NaN, Double.NaN, sigma, false)),
            Map.of()));
    lastBeta = widened(beta);
    lastTerm = fine.times(lastBeta, current);
    current = next == null ? current : next;
  }

  /** Those of {@link StepErrors}, for vectors that doubles cannot hold. */
  private Map<Quantity, Double> errors(Value alpha, Value beta, @Nullable Value next) {
    Value product = fine.times(a, current);
    Value deviation = fine.dot(product, product);
    for (Value coefficient : List.of(alpha, beta, lastBeta)) {
      deviation = fine.minus(deviation, fine.times(coefficient, coefficient));
    }
    if (next == null) {
      return Map.of(Quantity.AV_T_DEVIATION, Math.abs(deviation.get(0)));
    }
    return Map.of(
        Quantity.AV_T_DEVIATION,
        Math.abs(deviation.get(0)),
        Quantity.COLUMN_ERROR,
        fine.norm(fine.minus(remainder(product, alpha), fine.times(beta, next))).get(0),
        Quantity.ORTHOGONALITY,
        Math.abs(fine.times(beta, fine.dot(current, next)).get(0)),
        Quantity.NORMALITY,
        Math.abs(fine.minus(fine.dot(next, next), fine.calculator.number(1)).get(0)));
  }

  /** v / ‖v‖ in an extended format, where a vector of doubles has unit length only to 10⁻¹⁶. */
  public static Value unit(double[] v, GramFormat format) {
    FineArithmetic fine = new FineArithmetic(format);
    Value x = fine.of(v);
    return fine.calculator.to(
        format, fine.times(x, fine.over(fine.calculator.number(1), fine.norm(x))));
  }
}
