package sstep.analysis;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.DD;
import sstep.basis.Tridiagonal;

/**
 * Bounds on Greenbaum's cluster radius. Exact Lanczos on any symmetric tridiagonal matrix that has
 * T_J as its leading block, started from e₁, repeats the run's J steps. The radius is the least,
 * over all such extensions, of the largest distance from one of their eigenvalues to A's spectrum.
 * See A. Greenbaum, "Behavior of slightly perturbed Lanczos and conjugate-gradient recurrences",
 * Linear Algebra Appl. 113 (1989).
 *
 * @param steps J
 * @param atLeast what every extension must have, over σ
 * @param atMost what {@code certificate} has, over σ
 */
public record ClusterRadius(int steps, double atLeast, double atMost, Extension certificate) {
  /** The extension has up to J + n rows, and each of some hundred candidates is an eigenproblem. */
  public static final int MOST_STEPS = 2000;

  /** Empty for a run without a step. The relation must have all its vectors. */
  public static Optional<ClusterRadius> of(LanczosRelation relation, WideSpectrum spectrum) {
    if (relation.steps() == 0) {
      return Optional.empty();
    }
    // fp64 is enough to choose among the extensions; the choice is then measured in double-double.
    Extension best =
        Extension.candidates(relation)
            .map(one -> new Scored(one, farthest(roughEigenvalues(one), spectrum)))
            .min(Comparator.comparingDouble(Scored::radius))
            .orElseThrow()
            .extension;
    double atMost =
        farthest(
            WideTridiagonal.of(best.alpha(), best.beta(), best.alpha().length).eigenvalues(),
            spectrum);
    int last = relation.steps();
    double atLeast =
        IntStream.concat(Sampling.upTo(last - 1).stream(), IntStream.of(last))
            .mapToDouble(j -> forced(relation, j, spectrum))
            .max()
            .orElseThrow();
    double sigma = relation.sigma() > 0 ? relation.sigma() : 1;
    return Optional.of(new ClusterRadius(last, atLeast / sigma, atMost / sigma, best));
  }

  private record Scored(Extension extension, double radius) {}

  /**
   * The radius that the Ritz values of step j force on every extension. One has an eigenvalue
   * beyond each extreme Ritz value, between any two, and within δ of each. The last holds only for
   * j < J, since an extension is free to choose β_{J+1}.
   */
  private static double forced(LanczosRelation relation, int j, WideSpectrum spectrum) {
    WideTridiagonal t = WideTridiagonal.of(relation.alpha(), relation.beta(), j);
    DD[] mu = t.eigenvalues();
    double forced = 0;
    for (int i = 0; i < j; i++) {
      double distance = spectrum.distance(mu[i]);
      if (spectrum.isBeyond(mu[i])) {
        forced = Math.max(forced, distance);
      }
      if (i > 0 && spectrum.countBelow(mu[i - 1]) == spectrum.countBelow(mu[i])) {
        forced = Math.max(forced, Math.min(distance, spectrum.distance(mu[i - 1])));
      }
      if (j < relation.steps() && distance > forced) {
        double delta = relation.beta()[j - 1] * Math.abs(t.eigenvector(mu[i])[j - 1]);
        forced = Math.max(forced, distance - delta);
      }
    }
    return forced;
  }

  private static DD[] roughEigenvalues(Extension extension) {
    return Arrays.stream(Tridiagonal.eigenvalues(extension.alpha(), extension.beta()))
        .mapToObj(DD::of)
        .toArray(DD[]::new);
  }

  private static double farthest(DD[] values, WideSpectrum spectrum) {
    return Arrays.stream(values).mapToDouble(spectrum::distance).max().orElseThrow();
  }
}
