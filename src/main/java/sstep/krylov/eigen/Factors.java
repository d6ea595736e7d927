package sstep.krylov.eigen;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import sstep.factor.Inertia;
import sstep.factor.Ldlt;
import sstep.factor.SymbolicFactor;
import sstep.kernel.Space;
import sstep.kernel.Vec;
import sstep.kernel.Workers;
import sstep.matrix.MatrixSum;
import sstep.matrix.SymmetricMatrix;
import sstep.support.InputException;

/**
 * Factorisations of K − σM and of M, which share one analysis. It holds one at a time, and solves
 * with that. By Sylvester's law the negative pivots of K − σM count the eigenvalues below σ, up to
 * a constant if M is singular.
 */
public final class Factors {
  /** Rounding leaves a singular matrix with a relative pivot below this. */
  static final double SINGULAR = 1e-12;

  private final Space space;
  private final Scales scales;
  private final Workers workers;
  private final SymmetricMatrix k;
  private final SymmetricMatrix m;
  private final SymbolicFactor symbolic;
  private final Map<Double, Inertia> counts = new HashMap<>();
  private final double[][] buffers;
  private @Nullable Ldlt held;
  private boolean holdsMass;
  private int factorisations;
  private int halfSolves;

  /** Orders the pattern of both matrices, which are whole. */
  public Factors(Space space, Scales scales, SymmetricMatrix k, SymmetricMatrix m) {
    this.space = space;
    this.scales = scales;
    this.k = k;
    this.m = m;
    workers = space.ownRows().workers();
    symbolic = SymbolicFactor.of(k, m);
    buffers = new double[Ldlt.WIDTH][k.n()];
  }

  public SymbolicFactor symbolic() {
    return symbolic;
  }

  public int factorisations() {
    return factorisations;
  }

  public int solves() {
    return halfSolves / 2;
  }

  /** Factors K − σM. */
  Inertia factor(double sigma) {
    Ldlt made = hold(k, -sigma);
    if (isSingular(made)) {
      // Beside so much of M, only a null vector of both matrices keeps a pivot small. But a
      // penalty makes the unit so large that K is lost beside a singular M.
      double c = Math.PI * (scales.diagonalSign < 0 ? -1 : 1);
      if (isSingular(hold(k, c * scales.unit)) && isSingular(hold(k, c * scales.median()))) {
        throw new InputException(
            "the matrix and the mass matrix have a null vector in common, so every number is an eigenvalue; fix or remove the unknowns that have neither stiffness nor mass");
      }
      made = hold(k, -sigma);
    }
    counts.put(sigma, made.inertia());
    return made.inertia();
  }

  private static boolean isSingular(Ldlt factor) {
    return factor.inertia().zero() > 0 || factor.leastPivot() < SINGULAR;
  }

  boolean holdsMass() {
    return holdsMass;
  }

  /** Factors M, unless that is held. */
  Ldlt factorMass() {
    Ldlt made = holdsMass && held != null ? held : hold(m, 0);
    holdsMass = true;
    return made;
  }

  private Ldlt hold(SymmetricMatrix first, double c) {
    held = null;
    holdsMass = false;
    factorisations++;
    held = symbolic.factor(filled(first), c, m, workers);
    return held;
  }

  private SymmetricMatrix filled(SymmetricMatrix a) {
    return scales.emptyRows == 0 ? a : MatrixSum.of(1, a, 1, scales.onEmptyRows()).load();
  }

  /** The signs of K − σM, without keeping its factor. */
  Inertia inertia(double sigma) {
    return counts.computeIfAbsent(
        sigma,
        unused -> {
          factorisations++;
          return symbolic.inertia(filled(k), -sigma, m, workers);
        });
  }

  /** The eigenvalues in an open interval. An end may be infinite if M is definite. */
  int countBetween(double low, double high) {
    int upToLow = Double.isInfinite(low) ? 0 : inertia(low).negative() + inertia(low).zero();
    return (Double.isInfinite(high) ? scales.dimension() : inertia(high).negative()) - upToLow;
  }

  /** x = A⁻¹b, for the matrix A that is held. */
  void solve(Vec b, Vec x) {
    halfSolves += 2;
    through(held()::solve, List.of(b), List.of(x));
  }

  /** x = F⁻¹b, where A = FFᵀ. */
  void solveLower(List<Vec> b, List<Vec> x) {
    halfSolves += b.size();
    through(held()::solveLower, b, x);
  }

  /** x = F⁻ᵀb. */
  void solveUpper(List<Vec> b, List<Vec> x) {
    halfSolves += b.size();
    through(held()::solveUpper, b, x);
  }

  private Ldlt held() {
    return Objects.requireNonNull(held);
  }

  private void through(Consumer<double[][]> solve, List<Vec> b, List<Vec> x) {
    for (int from = 0; from < b.size(); from += buffers.length) {
      double[][] some = Arrays.copyOf(buffers, Math.min(buffers.length, b.size() - from));
      for (int j = 0; j < some.length; j++) {
        space.read(b.get(from + j), some[j]);
      }
      solve.accept(some);
      for (int j = 0; j < some.length; j++) {
        space.write(some[j], x.get(from + j));
      }
    }
  }
}
