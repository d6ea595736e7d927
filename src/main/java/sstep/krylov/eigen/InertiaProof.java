package sstep.krylov.eigen;

import java.util.List;

/** Shows by counting that no eigenvalue is missing. */
@FunctionalInterface
interface InertiaProof {
  /**
   * Whether every eigenvalue that is better than {@code last} by the margin is among the locked.
   */
  boolean holds(SpectralMap map, double last, double margin, List<Eigenpair> locked);

  /** For a search that was told how many there are, and takes no others. */
  InertiaProof COUNTED_BEFOREHAND = (map, last, margin, locked) -> true;

  /** It costs a factorisation for each side on which there can be better eigenvalues. */
  static InertiaProof by(Factors factors) {
    return (map, last, margin, locked) -> {
      boolean above = map.twoSided() || map.scale() > 0;
      boolean below = map.twoSided() || map.scale() < 0;
      if (map.inverts()) {
        double shift = map.shift();
        double reach = Math.abs(last - shift) - margin;
        return reach <= 0
            || allLocked(
                factors, below ? shift - reach : shift, above ? shift + reach : shift, locked);
      }
      double top = (map.twoSided() ? Math.abs(last) : last) + margin;
      double bottom = (map.twoSided() ? -Math.abs(last) : last) - margin;
      return (!above || allLocked(factors, top, Double.POSITIVE_INFINITY, locked))
          && (!below || allLocked(factors, Double.NEGATIVE_INFINITY, bottom, locked));
    };
  }

  private static boolean allLocked(
      Factors factors, double low, double high, List<Eigenpair> locked) {
    return factors.countBetween(low, high)
        == locked.stream().filter(pair -> low < pair.value() && pair.value() < high).count();
  }
}
