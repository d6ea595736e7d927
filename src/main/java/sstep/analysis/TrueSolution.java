package sstep.analysis;

import java.util.Optional;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;

/**
 * The x* against which errors are taken. It is given, or it is A⁻¹b in double-double, by iterative
 * refinement with a double-double residual.
 */
public final class TrueSolution {
  /** The relative A-norm of the last correction: far below any error that fp64 can reach. */
  private static final double ACCURATE = 1e-19;

  private static final int MOST_ROUNDS = 60;

  private final double[] hi;
  private final double[] lo;

  /** Ax* − b, which rounding b leaves of a given x*. */
  private final double[] misfit;

  /** ‖x*‖_A. */
  private double energy;

  private TrueSolution(int n) {
    hi = new double[n];
    lo = new double[n];
    misfit = new double[n];
  }

  /**
   * What the search for x* gave.
   *
   * @param notDefinite whether it is absent because A is indefinite or singular; if not, A was only
   *     too ill-conditioned for the refinement
   */
  public record Search(Optional<TrueSolution> solution, boolean notDefinite) {
    public static final Search NOT_DEFINITE = new Search(Optional.empty(), true);
  }

  /** A given x*, for which b is Ax* rounded. */
  public static Search given(SymmetricMatrix a, double[] b, double[] solution) {
    TrueSolution x = new TrueSolution(a.n());
    double[] product = new double[a.n()];
    Sum sum = new Sum();
    for (int i = 0; i < product.length; i++) {
      sum.clear();
      Vectors.addRow(sum, 1, a, i, solution);
      product[i] = sum.hi();
      sum.add(-b[i], 0);
      x.misfit[i] = sum.hi();
      x.hi[i] = solution[i];
    }
    x.energy = root(solution, product);
    return new Search(Optional.of(x), false);
  }

  public static Search of(SymmetricMatrix a, double[] b, Corrector corrector) {
    TrueSolution x = new TrueSolution(a.n());
    double[] r = b.clone();
    double last = Double.POSITIVE_INFINITY;
    Sum sum = new Sum();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] d = corrector.solve(r);
      double correction = root(d, r);
      for (int i = 0; i < d.length; i++) {
        sum.clear();
        sum.add(x.hi[i], x.lo[i]);
        sum.add(d[i], 0);
        x.hi[i] = sum.hi();
        x.lo[i] = sum.lo();
      }
      x.energy = root(x.hi, b);
      if (Double.isNaN(correction)) {
        return Search.NOT_DEFINITE;
      }
      // A correction of zero for a residual that is not says only that the corrector got nowhere.
      if (correction <= ACCURATE * x.energy && (correction > 0 || Vectors.largest(r) == 0)) {
        return new Search(Optional.of(x), false);
      }
      if (!(correction < last / 2)) {
        break;
      }
      last = correction;
      for (int i = 0; i < r.length; i++) {
        sum.clear();
        sum.add(b[i], 0);
        Vectors.addRow(sum, -1, a, i, x.hi);
        Vectors.addRow(sum, -1, a, i, x.lo);
        r[i] = sum.hi();
      }
    }
    return new Search(Optional.empty(), false);
  }

  double energy() {
    return energy;
  }

  /**
   * ‖x − x*‖_A / ‖x*‖_A, given the accurate residual r = b − Ax. The difference is taken before
   * rounding.
   */
  double relativeError(double[] x, double[] r) {
    double[] difference = new double[x.length];
    double[] image = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      difference[i] = (hi[i] - x[i]) + lo[i];
      image[i] = r[i] + misfit[i];
    }
    double error = root(difference, image);
    if (Double.isNaN(error)) {
      return Double.POSITIVE_INFINITY;
    }
    return error == 0 ? 0 : error / energy;
  }

  /** √|xᵀy|, whatever the scales of x and y. */
  private static double root(double[] x, double[] y) {
    double ofX = Vectors.normaliser(Vectors.largest(x));
    double ofY = Vectors.normaliser(Vectors.largest(y));
    Sum sum = new Sum();
    for (int i = 0; i < x.length; i++) {
      sum.addProduct(ofX * x[i], ofY * y[i]);
    }
    return Math.sqrt(Math.abs(sum.hi())) / Math.sqrt(ofX) / Math.sqrt(ofY);
  }
}
