package sstep.analysis;

import java.util.EnumMap;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import sstep.krylov.lanczos.LanczosObserver.Primes;

/** The amplification that occurred in each step, which the tight bounds put in place of Γ̄. */
final class Amplification {
  private final BasisWatch basis;
  private double previousW = 1;
  private double previousV = 1;
  private double running = 1;

  Amplification(BasisWatch basis) {
    this.basis = basis;
  }

  /** The factor for each quantity of the next step; 1 for the classical method. */
  Map<Quantity, Double> step(@Nullable Primes primes) {
    double w = primes == null ? 1 : basis.rho(primes.w());
    double v = primes == null ? 1 : basis.rho(primes.v());
    double u = primes == null ? 1 : basis.rho(primes.u());
    double b = primes == null ? 1 : basis.rhoB(primes.v());
    running = max(running, w, v, u, b);
    Map<Quantity, Double> factors = new EnumMap<>(Quantity.class);
    factors.put(Quantity.NORMALITY, w);
    factors.put(Quantity.ORTHOGONALITY, max(previousW, w, v, u));
    factors.put(Quantity.COLUMN_ERROR, max(w, u, b, v, previousV));
    factors.put(Quantity.AV_T_DEVIATION, running);
    previousW = w;
    previousV = v;
    return factors;
  }

  private static double max(double... values) {
    return DoubleStream.of(values).max().orElseThrow();
  }
}
