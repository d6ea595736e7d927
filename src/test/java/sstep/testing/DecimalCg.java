package sstep.testing;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import sstep.matrix.SymmetricMatrix;

/** Textbook CG on the JDK's decimal numbers, as a truth that shares no code with the product. */
public final class DecimalCg {
  private final MathContext context;
  public final List<Double> alpha = new ArrayList<>();
  public final List<Double> beta = new ArrayList<>();

  /** From x₁. */
  public final List<BigDecimal[]> iterates = new ArrayList<>();

  /** {@code inverse} is the diagonal of M⁻¹. */
  public DecimalCg(SymmetricMatrix a, double[] b, double[] inverse, int steps, int digits) {
    context = new MathContext(digits);
    BigDecimal[] x = of(new double[b.length]);
    BigDecimal[] r = of(b);
    BigDecimal[] p = scaled(inverse, r);
    BigDecimal square = dot(r, p);
    for (int i = 0; i < steps; i++) {
      BigDecimal[] ap = times(a, p);
      BigDecimal length = square.divide(dot(p, ap), context);
      x = plus(x, length, p);
      r = plus(r, length.negate(), ap);
      BigDecimal[] z = scaled(inverse, r);
      BigDecimal ratio = dot(r, z).divide(square, context);
      square = dot(r, z);
      p = plus(z, ratio, p);
      alpha.add(length.doubleValue());
      beta.add(ratio.doubleValue());
      iterates.add(x);
    }
  }

  /** ‖x − x*‖_A / ‖x*‖_A after this step, for a diagonal A. */
  public double error(SymmetricMatrix diagonal, double[] b, int step) {
    BigDecimal[] solution = of(b);
    Arrays.setAll(solution, i -> solution[i].divide(new BigDecimal(diagonal.values()[i]), context));
    BigDecimal[] e = plus(solution, BigDecimal.ONE.negate(), iterates.get(step - 1));
    return Math.sqrt(
        dot(e, times(diagonal, e)).divide(dot(solution, of(b)), context).doubleValue());
  }

  private static BigDecimal[] of(double[] x) {
    return Arrays.stream(x).mapToObj(BigDecimal::new).toArray(BigDecimal[]::new);
  }

  private BigDecimal[] scaled(double[] factors, BigDecimal[] x) {
    BigDecimal[] y = of(factors);
    Arrays.setAll(y, i -> y[i].multiply(x[i], context));
    return y;
  }

  private BigDecimal[] times(SymmetricMatrix a, BigDecimal[] x) {
    BigDecimal[] y = of(new double[x.length]);
    for (int i = 0; i < y.length; i++) {
      for (int k = a.rowStart()[i]; k < a.rowStart()[i + 1]; k++) {
        y[i] = y[i].add(new BigDecimal(a.values()[k]).multiply(x[a.columns()[k]]), context);
      }
    }
    return y;
  }

  private BigDecimal[] plus(BigDecimal[] x, BigDecimal c, BigDecimal[] y) {
    BigDecimal[] sum = new BigDecimal[x.length];
    Arrays.setAll(sum, i -> x[i].add(c.multiply(y[i]), context));
    return sum;
  }

  private BigDecimal dot(BigDecimal[] x, BigDecimal[] y) {
    BigDecimal sum = BigDecimal.ZERO;
    for (int i = 0; i < x.length; i++) {
      sum = sum.add(x[i].multiply(y[i]), context);
    }
    return sum;
  }
}
