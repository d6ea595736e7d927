package sstep.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A symmetric tridiagonal matrix with a run's T_J as its leading block, by Greenbaum's
 * construction: the recurrence goes on, orthogonal to the Ritz vectors that have not converged,
 * until it has filled the space. However well that works, the result is an extension, so rounding
 * errors here can only loosen the bound on the radius.
 *
 * @param beta one shorter than {@code alpha}
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on, never compared.
public record Extension(double[] alpha, double[] beta) {
  /** A candidate costs about n³. With this much, all are built up to n = 300, and two at 2000. */
  private static final double WORK = 4e9;

  private static final double EPSILON = 0x1p-52;

  /** The Ritz values {@code from} to {@code to} − 1. */
  private record Cluster(int from, int to) {}

  /** T_J itself, and an extension for each choice of the unconverged clusters that is tried. */
  static Stream<Extension> candidates(LanczosRelation relation) {
    int steps = relation.steps();
    Extension itself = new Extension(relation.alpha(), Arrays.copyOf(relation.beta(), steps - 1));
    if (!relation.hasVectors(steps + 1)) {
      return Stream.of(itself);
    }
    double n = relation.a().n();
    Builder builder = new Builder(relation);
    return Stream.concat(
        Stream.of(itself),
        builder.choices().limit(Math.max(2, (long) (WORK / (n * n * n)))).map(builder::extend));
  }

  private static final class Builder {
    private final LanczosRelation relation;
    private final RitzPairs pairs;
    private final double[] next;

    /** η_i z_i for each Ritz vector. They add up to v_J. */
    private final double[][] parts;

    /**
     * What the last of some clusters adds to their basis. Most choices begin with the same ones.
     */
    private final Map<List<Cluster>, Optional<double[]>> lastOfPrefix = new HashMap<>();

    Builder(LanczosRelation relation) {
      this.relation = relation;
      pairs = RitzPairs.of(relation, relation.steps());
      next = relation.vectors().get(pairs.m());
      parts = new double[pairs.m()][next.length];
      for (int i = 0; i < parts.length; i++) {
        for (int j = 0; j < parts.length; j++) {
          double weight = pairs.last(i) * pairs.vectors()[i][j];
          Vectors.add(weight, relation.vectors().get(j), parts[i], next.length);
        }
      }
    }

    /**
     * The distinct lists of unconverged clusters, for cluster widths of 0 and 10⁻¹²σ to 10⁻³σ, and
     * thresholds on β_{J+1}w of 10⁻¹³σ to 10⁻²σ. The first are those that promise to disturb the
     * recurrence least: it loses what v_{J+1} has along an unconverged cluster, and keeps what v_J
     * has along a converged one.
     */
    Stream<List<Cluster>> choices() {
      Map<List<Cluster>, Double> disturbance = new LinkedHashMap<>();
      for (double width : DoubleStream.concat(DoubleStream.of(0), decades(-12, -3)).toArray()) {
        List<Cluster> clusters = clusters(width);
        double[] weights = clusters.stream().mapToDouble(this::weight).toArray();
        double[] along =
            clusters.stream().mapToDouble(c -> Math.abs(Vectors.dot(sum(c), next))).toArray();
        for (double threshold : decades(-13, -2).toArray()) {
          List<Cluster> unconverged = new ArrayList<>();
          double worst = 0;
          for (int c = 0; c < weights.length; c++) {
            boolean open = pairs.beta() * weights[c] > threshold;
            if (open) {
              unconverged.add(clusters.get(c));
            }
            double share = open ? along[c] / weights[c] : weights[c];
            worst = Math.max(worst, pairs.beta() * share + (open ? width(clusters.get(c)) : 0));
          }
          disturbance.merge(unconverged, worst, Math::min);
        }
      }
      return disturbance.entrySet().stream()
          .sorted(Comparator.comparingDouble(Map.Entry::getValue))
          .map(Map.Entry::getKey);
    }

    Extension extend(List<Cluster> unconverged) {
      int n = next.length;
      List<double[]> basis = new ArrayList<>();
      for (int k = 0; k < unconverged.size() && basis.size() < n; k++) {
        Cluster cluster = unconverged.get(k);
        lastOfPrefix
            .computeIfAbsent(unconverged.subList(0, k + 1), prefix -> newDirection(cluster, basis))
            .ifPresent(basis::add);
      }
      DoubleStream.Builder alpha = DoubleStream.builder();
      DoubleStream.Builder beta = DoubleStream.builder();
      Arrays.stream(relation.alpha()).forEach(alpha);
      Arrays.stream(relation.beta(), 0, pairs.m() - 1).forEach(beta);
      double[] previous = relation.vectors().get(pairs.m() - 1);
      double[] w = Vectors.times(pairs.beta(), next);
      while (basis.size() < n) {
        double norm = orthogonalise(w, basis);
        if (!Double.isFinite(norm) || norm <= EPSILON * relation.sigma()) {
          break;
        }
        double[] v = Vectors.unit(w);
        relation.a().multiply(v, w);
        Vectors.add(-norm, previous, w, n);
        double diagonal = Vectors.dot(v, w);
        if (!Double.isFinite(diagonal)) {
          break;
        }
        Vectors.add(-diagonal, v, w, n);
        alpha.add(diagonal);
        beta.add(norm);
        basis.add(v);
        previous = v;
      }
      return new Extension(alpha.build().toArray(), beta.build().toArray());
    }

    private Optional<double[]> newDirection(Cluster cluster, List<double[]> basis) {
      double[] y = Vectors.unit(sum(cluster));
      double norm = orthogonalise(y, basis);
      return norm > Math.sqrt(EPSILON) ? Optional.of(Vectors.times(1 / norm, y)) : Optional.empty();
    }

    /** Twice, which is enough; returns the norm of what is left. */
    private static double orthogonalise(double[] w, List<double[]> basis) {
      for (int pass = 0; pass < 2; pass++) {
        basis.forEach(u -> Vectors.add(-Vectors.dot(u, w), u, w, w.length));
      }
      return Vectors.norm(w);
    }

    /** Neighbours that are no more than this far apart share a cluster. */
    private List<Cluster> clusters(double width) {
      List<Cluster> clusters = new ArrayList<>();
      for (int from = 0, to = 1; to <= pairs.m(); to++) {
        if (to == pairs.m() || width(new Cluster(to - 1, to + 1)) > width) {
          clusters.add(new Cluster(from, to));
          from = to;
        }
      }
      return clusters;
    }

    private double width(Cluster cluster) {
      return pairs.values()[cluster.to - 1].subtract(pairs.values()[cluster.from]).hi();
    }

    /** w, the norm of the last entries of its q_i. */
    private double weight(Cluster cluster) {
      return Vectors.norm(
          IntStream.range(cluster.from, cluster.to).mapToDouble(pairs::last).toArray());
    }

    /** The cluster's vector times w. */
    private double[] sum(Cluster cluster) {
      double[] sum = new double[next.length];
      for (int i = cluster.from; i < cluster.to; i++) {
        Vectors.add(1, parts[i], sum, sum.length);
      }
      return sum;
    }

    private DoubleStream decades(int first, int last) {
      return IntStream.rangeClosed(first, last)
          .mapToDouble(k -> Double.parseDouble("1e" + k) * relation.sigma());
    }
  }
}
