package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;

/**
 * Measures the statements of the paper's section 6 on a Lanczos run. They are those of C. Paige,
 * "Accuracy and effectiveness of the Lanczos algorithm for the symmetric eigenproblem", Linear
 * Algebra Appl. 34 (1980), with the ε₂ of the run's own theorem.
 */
public final class Paige {
  /** The statements search the Ritz pairs of all earlier steps, so the work grows as m⁴. */
  public static final int MOST_STEPS = 500;

  private final LanczosRelation relation;
  private final WideSpectrum spectrum;
  private final KrylovSpan span;
  private final List<PaigeRow> rows = new ArrayList<>();

  /** The Ritz pairs of the steps so far, each list with the most promising first. */
  private final List<Pair> byDelta = new ArrayList<>();

  private final List<Pair> byResidual = new ArrayList<>();

  /** A Ritz pair of step t. */
  private record Pair(int t, double hi, double lo, double delta, double residual) {
    double distance(DD x) {
      return Math.abs((hi - x.hi()) + (lo - x.lo()));
    }
  }

  private Paige(LanczosRelation relation, WideSpectrum spectrum) {
    this.relation = relation;
    this.spectrum = spectrum;
    span = new KrylovSpan(relation);
  }

  /** {@code bounds} has an entry for each step. */
  public static List<PaigeRow> measure(
      LanczosRelation relation, List<Bounds> bounds, WideSpectrum spectrum) {
    Paige paige = new Paige(relation, spectrum);
    RitzVectors vectors = new RitzVectors(relation);
    BitSet sampled = Sampling.upTo(relation.steps());
    for (int m = 1; m <= relation.steps(); m++) {
      paige.step(vectors.at(m), bounds.get(m - 1), sampled.get(m) || m == relation.a().n());
    }
    return paige.rows;
  }

  private void step(RitzVectors.Step step, Bounds bounds, boolean sampled) {
    RitzPairs pairs = step.pairs();
    List<Pair> current = new ArrayList<>();
    for (int i = 0; i < pairs.m(); i++) {
      DD mu = pairs.values()[i];
      current.add(new Pair(pairs.m(), mu.hi(), mu.lo(), pairs.delta(i), step.residual()[i]));
    }
    byResidual.addAll(current);
    boolean noneStabilised = byDelta.isEmpty() || byDelta.get(0).delta >= bounds.stabilisation();
    span.extend(noneStabilised && bounds.assumptionsHold());
    if (sampled) {
      byResidual.sort(Comparator.comparingDouble(pair -> pair.residual / pair.t / pair.t));
      earlierRitzValue(step, bounds);
      stabilisedValues(pairs, bounds);
      oneByStepN(pairs, bounds);
      add(Statement.NEARBY_KRYLOV_SPACE, span.nearbyMatrix(bounds), noneStabilised, bounds);
      add(Statement.IDEAL_EIGENPAIR, span.idealEigenpair(bounds), noneStabilised, bounds);
      add(Statement.IDEAL_VALUE, span.idealValue(pairs, bounds), noneStabilised, bounds);
    }
    byDelta.addAll(current);
    byDelta.sort(Comparator.comparingDouble(Pair::delta));
  }

  /** ψ_{i,m} = m²σε₂ / (√3 |q_iᵀRq_i|). The first step has no earlier one. */
  private void earlierRitzValue(RitzVectors.Step step, Bounds bounds) {
    int m = step.pairs().m();
    double numerator = bounds.sigmaEps2() * m * m / Math.sqrt(3);
    Bounded worst =
        Bounded.worst(
            IntStream.range(0, m == 1 ? 0 : m)
                .mapToObj(
                    i ->
                        new Bounded(
                            nearestEarlier(step.pairs().values()[i]),
                            numerator / Math.abs(step.overlap()[i]))),
            Bounded.unmeasured(Double.POSITIVE_INFINITY));
    add(Statement.EARLIER_RITZ_VALUE, worst, m > 1, bounds);
  }

  /** The least, over t < m and r, of max(δ_{t,r}, |μ − μ_r^(t)|). */
  private double nearestEarlier(DD mu) {
    double least = Double.POSITIVE_INFINITY;
    for (Pair pair : byDelta) {
      if (pair.delta >= least) {
        break;
      }
      double distance = pair.distance(mu);
      least = distance < least ? Math.max(pair.delta, distance) : least;
    }
    return least;
  }

  private void stabilisedValues(RitzPairs pairs, Bounds bounds) {
    List<DD> stabilised =
        IntStream.range(0, pairs.m())
            .filter(i -> pairs.delta(i) <= bounds.stabilisation())
            .mapToObj(i -> pairs.values()[i])
            .toList();
    double reach = bounds.ritzDistance();
    Bounded value =
        Bounded.worst(
            stabilised.stream().map(mu -> new Bounded(spectrum.distance(mu), reach)),
            Bounded.unmeasured(reach));
    add(Statement.STABILISED_VALUE, value, !stabilised.isEmpty(), bounds);
    Bounded eigenpair =
        Bounded.worst(
            stabilised.stream().map(mu -> bestPair(mu, bounds)),
            Bounded.unmeasured(backwardError(pairs.m(), bounds)));
    add(Statement.BACKWARD_EIGENPAIR, eigenpair, !stabilised.isEmpty(), bounds);
  }

  /** Of the pairs within (m+1)³σε₂ of μ, its own included, the one farthest below its bound. */
  private Bounded bestPair(DD mu, Bounds bounds) {
    double reach = bounds.ritzDistance();
    Pair best =
        byResidual.stream().filter(pair -> pair.distance(mu) <= reach).findFirst().orElseThrow();
    return new Bounded(best.residual, backwardError(best.t, bounds));
  }

  private static double backwardError(int t, Bounds bounds) {
    return 6 * bounds.sigmaEps2() * t * t;
  }

  private void oneByStepN(RitzPairs pairs, Bounds bounds) {
    if (pairs.m() == relation.a().n()) {
      double least =
          Arrays.stream(pairs.values()).mapToDouble(spectrum::distance).min().orElseThrow();
      add(Statement.ONE_BY_STEP_N, new Bounded(least, bounds.ritzDistance()), true, bounds);
    }
  }

  private void add(Statement statement, Bounded value, boolean ownPremise, Bounds bounds) {
    boolean premise = ownPremise && bounds.assumptionsHold();
    boolean informative = premise && value.bound() < bounds.sigma();
    rows.add(
        new PaigeRow(bounds.i(), statement, value.measured(), value.bound(), premise, informative));
  }
}
