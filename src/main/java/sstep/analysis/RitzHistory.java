package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import sstep.basis.Tridiagonal;

/** The Ritz values of a run, step by step. */
public final class RitzHistory {
  /** The Ritz vectors of step m cost m³, so later steps have the values alone. */
  public static final int MOST_VECTOR_STEPS = 1000;

  private RitzHistory() {}

  /**
   * For each step that is {@link Sampling sampled}, its values with the largest first.
   *
   * @param bounds one for each step, or none
   */
  public static NavigableMap<Integer, List<RitzValue>> of(
      LanczosRelation relation, Spectrum spectrum, List<Bounds> bounds) {
    NavigableMap<Integer, List<RitzValue>> history = new TreeMap<>();
    RitzVectors vectors = new RitzVectors(relation);
    double sigma = spectrum.interval().magnitude();
    for (int m : Sampling.upTo(relation.steps()).stream().toArray()) {
      Tridiagonal.Pairs pairs =
          Tridiagonal.ritzPairs(Arrays.copyOf(relation.alpha(), m), relation.beta());
      RitzVectors.Step step =
          m <= MOST_VECTOR_STEPS && relation.hasVectors(m) ? vectors.at(m) : null;
      int[] copyOf = step == null ? null : step.copyOf();
      List<RitzValue> values = new ArrayList<>();
      for (int i = m - 1; i >= 0; i--) {
        double residual = step == null ? Double.NaN : step.residual()[i];
        values.add(
            new RitzValue(
                m - i,
                pairs.values()[i],
                relation.beta()[m - 1] * Math.abs(pairs.last()[i]),
                spectrum.distance(pairs.values()[i]),
                residual == 0 ? 0 : residual / sigma,
                copyOf == null || copyOf[i] < 0 ? 0 : m - copyOf[i],
                bounds.isEmpty() ? Optional.empty() : Optional.of(bounds.get(m - 1))));
      }
      history.put(m, values);
    }
    return history;
  }
}
