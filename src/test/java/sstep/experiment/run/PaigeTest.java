package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.bundled;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;
import static sstep.testing.Experiments.summary;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.analysis.Bounds;
import sstep.analysis.LanczosRelation;
import sstep.analysis.Paige;
import sstep.analysis.PaigeRow;
import sstep.analysis.Statement;
import sstep.analysis.WideSpectrum;
import sstep.matrix.SymmetricMatrix;
import sstep.report.Table;
import sstep.support.Progress;
import sstep.testing.DenseMatrices;
import sstep.testing.Exported;
import sstep.testing.Exported.Eigen;

/** The statements of section 6. */
class PaigeTest {
  private static final String SMALL = "matrix: 'strakos:n=24,lambda-min=1,rho=0.8'";

  @ParameterizedTest
  @ValueSource(strings = {"fig5.1", "fig5.2", "fig5.3", "fig5.4"})
  void noStatementIsViolatedOnThePapersFigures(String id) {
    Results results = bundled(id, "measure", "paige", "classical", "true");
    assertThat(rows(results, "paige", "premise_holds", "true"))
        .allMatch(row -> row.number("measured") <= row.number("bound"));
    assertThat(rows(results, "paige", "informative", "true")).hasSizeGreaterThan(100);
  }

  @Test
  void norInASeededSweepInWhichEachIsInformative() {
    Results results =
        run(
            "method: lanczos",
            "matrix: ['strakos:n=30,lambda-min=-20,rho=0.8', 'poisson2d:grid=6']",
            "start: random",
            "seed: [1, 2, 3]",
            "s: [1, 2, 4]",
            "basis: [scaled-monomial, scaled-chebyshev]",
            "precision: [uniform, mixed, fp32/fp64]",
            "classical: true",
            "iterations: 40",
            "measure: paige");
    assertThat(rows(results, "paige", "premise_holds", "true"))
        .allMatch(row -> row.number("measured") <= row.number("bound"));
    assertThat(rows(results, "summary")).allMatch(row -> row.number("paige_violations") == 0);
    assertThat(rows(results, "paige", "informative", "true").stream().map(r -> r.text("statement")))
        .contains(
            "earlier-ritz-value",
            "stabilised-value",
            "backward-eigenpair",
            "one-by-step-n",
            "nearby-krylov-space",
            "ideal-eigenpair",
            "ideal-value");
  }

  @Test
  void aCorruptedTViolatesThem() {
    Results results = classical("uniform", 40);
    Exported file = Exported.of(results, summary(results, "variant", "classical"));
    assertThat(violated(file, 0)).isEmpty();
    assertThat(violated(file, 1e-3))
        .contains(Statement.STABILISED_VALUE, Statement.BACKWARD_EIGENPAIR, Statement.IDEAL_VALUE);
  }

  /** In fp32 the errors are so large that the formulas, as printed and in fp64, are the truth. */
  @ParameterizedTest
  @ValueSource(ints = {2, 7, 12, 24})
  void theRowsAreThoseOfTheFormulas(int m) {
    Results results = classical("fp32/fp32", m);
    Exported file = Exported.of(results, summary(results, "variant", "classical"));
    SimpleMatrix a = file.matrix("A");
    SimpleMatrix v = file.matrix("V");
    Eigen spectrum = Eigen.of(a);
    double unit = spectrum.norm() * Math.sqrt(2) * 6 * 2 * 0x1p-23 * (24 + 4);
    List<Pair> all = new ArrayList<>();
    IntStream.rangeClosed(1, m).forEach(t -> all.addAll(pairs(file, t)));
    List<Pair> last = all.subList(all.size() - m, all.size());

    List<double[]> lemma = new ArrayList<>();
    SimpleMatrix gram = v.transpose().mult(v);
    for (Pair p : last) {
      double overlap = 0;
      for (int j = 0; j < m; j++) {
        for (int k = 0; k < j; k++) {
          overlap += p.q.get(k) * gram.get(k, j) * p.q.get(j);
        }
      }
      double least =
          all.stream()
              .filter(e -> e.t < m)
              .mapToDouble(e -> Math.max(e.delta, Math.abs(p.mu - e.mu)))
              .min()
              .orElseThrow();
      lemma.add(new double[] {least, unit * m * m / Math.sqrt(3) / Math.abs(overlap)});
    }
    expect(results, m, "earlier-ritz-value", lemma);

    double reach = Math.pow(m + 1, 3) * unit;
    List<Pair> stable = last.stream().filter(p -> p.delta <= Math.sqrt(3) * m * m * unit).toList();
    expect(
        results,
        m,
        "stabilised-value",
        stable.stream().map(p -> new double[] {spectrum.distance(p.mu), reach}).toList());
    expect(
        results,
        m,
        "backward-eigenpair",
        stable.stream()
            .map(
                p ->
                    all.stream()
                        .filter(e -> Math.abs(e.mu - p.mu) <= reach)
                        .map(e -> new double[] {e.residual, 6 * unit * e.t * e.t})
                        .min(Comparator.comparingDouble(x -> x[0] / x[1]))
                        .orElseThrow())
            .toList());
    if (m == 24) {
      double least = last.stream().mapToDouble(p -> spectrum.distance(p.mu)).min().orElseThrow();
      expect(results, m, "one-by-step-n", List.of(new double[] {least, reach}));
      return;
    }

    SimpleMatrix q = v.copy();
    for (int j = 0; j < m; j++) {
      SimpleMatrix column = v.getColumn(j);
      for (int k = 0; k < j; k++) {
        column = column.minus(q.getColumn(k).scale(q.getColumn(k).dot(column)));
      }
      q.insertIntoThis(0, j, column.divide(column.normF()));
    }
    SimpleMatrix h = q.transpose().mult(a).mult(q);
    SimpleMatrix below = new SimpleMatrix(m, m);
    for (int j = 0; j < m; j++) {
      for (int i = j + 2; i < m; i++) {
        below.set(i, j, h.get(i, j));
      }
    }
    SimpleMatrix e = below.concatRows(a.mult(q).minus(q.mult(h))).cols(0, m - 1);
    expect(
        results,
        m,
        "nearby-krylov-space",
        List.of(new double[] {NormOps_DDRM.inducedP2(e.getDDRM()), Math.sqrt(3 * m) * unit}));

    Eigen ideal = Eigen.of(h);
    double slack = 2 * Math.sqrt(m) * unit;
    List<double[]> eigenpairs = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      SimpleMatrix z = q.mult(ideal.vectors().getColumn(i));
      SimpleMatrix c = gram.solve(v.transpose().mult(z));
      double delta = file.vector("beta")[m - 1] * Math.abs(c.get(m - 1)) / c.normF();
      eigenpairs.add(
          new double[] {a.mult(z).minus(z.scale(ideal.values()[i])).normF(), 2 * delta + slack});
    }
    expect(results, m, "ideal-eigenpair", eigenpairs);
    expect(
        results,
        m,
        "ideal-value",
        last.stream()
            .map(p -> new double[] {ideal.distance(p.mu), slack + Math.sqrt(3.0 / m) * p.delta})
            .toList());
    boolean early = all.stream().allMatch(p -> p.t == m || p.delta >= Math.sqrt(3) * m * m * unit);
    assertThat(row(results, m, "ideal-value").flag("premise_holds")).isEqualTo(early);
  }

  @Test
  void aRowIsInformativeOnlyUnderItsPremiseAndBelowSigma() {
    Results results = bundled("fig5.2", "measure", "paige", "classical", "true");
    double sigma = (Double) results.matrices().get(0).constants().get("sigma");
    assertThat(rows(results, "paige"))
        .anyMatch(row -> row.flag("premise_holds") && !row.flag("informative"))
        .allMatch(
            row ->
                row.flag("informative")
                    == (row.flag("premise_holds") && row.number("bound") < sigma));
    Results outside = bundled("fig5.3", "measure", "paige", "classical", "true");
    assertThat(rows(outside, "paige", "variant", "uniform"))
        .noneMatch(r -> r.flag("premise_holds"));
  }

  private record Pair(int t, double mu, double delta, double residual, SimpleMatrix q) {}

  private static List<Pair> pairs(Exported file, int t) {
    Eigen eigen = Eigen.of(Exported.tridiagonal(file.vector("alpha"), file.vector("beta"), t));
    List<Pair> pairs = new ArrayList<>();
    for (int r = 0; r < t; r++) {
      SimpleMatrix q = eigen.vectors().getColumn(r);
      SimpleMatrix z = file.matrix("V").cols(0, t).mult(q);
      double mu = eigen.values()[r];
      double residual = file.matrix("A").mult(z).minus(z.scale(mu)).normF() / z.normF();
      pairs.add(new Pair(t, mu, file.vector("beta")[t - 1] * Math.abs(q.get(t - 1)), residual, q));
    }
    return pairs;
  }

  /** The row must show the candidate {measured, bound} with the worst ratio. */
  private static void expect(Results results, int m, String statement, List<double[]> candidates) {
    Table.Row row = row(results, m, statement);
    if (candidates.isEmpty()) {
      assertThat(row.isEmpty("measured") && !row.flag("premise_holds")).as(statement).isTrue();
      return;
    }
    double[] worst =
        candidates.stream().max(Comparator.comparingDouble(x -> x[0] / x[1])).orElseThrow();
    assertThat(row.number("measured")).as(statement).isCloseTo(worst[0], withinPercentage(0.01));
    assertThat(row.number("bound")).as(statement).isCloseTo(worst[1], withinPercentage(0.01));
  }

  private static Table.Row row(Results results, int m, String statement) {
    return rows(
            results, "paige", "variant", "classical", "iteration", "" + m, "statement", statement)
        .get(0);
  }

  private static Results classical(String precision, int iterations) {
    return run(
        "method: lanczos",
        SMALL,
        "s: 1",
        "precision: " + precision,
        "classical: true",
        "iterations: " + iterations,
        "measure: paige",
        "export: true");
  }

  /** The informative statements that fail once this is added to α₂. */
  private static List<Statement> violated(Exported file, double change) {
    SymmetricMatrix a = DenseMatrices.sparse(file.matrix("A").toArray2());
    double[] alpha = file.vector("alpha");
    alpha[1] += change;
    List<double[]> vectors = new ArrayList<>(List.of(file.matrix("V").transpose().toArray2()));
    vectors.add(file.vector("v_next"));
    List<Bounds> bounds =
        IntStream.rangeClosed(1, alpha.length)
            .mapToObj(i -> new Bounds(i, 2 * 0x1p-52 * (24 + 4), 0x1p-52 * 8, 100, true))
            .toList();
    return Paige.measure(
            new LanczosRelation(a, 100, alpha, file.vector("beta"), vectors),
            bounds,
            WideSpectrum.of(a, Progress.SILENT))
        .stream()
        .filter(row -> row.informative() && row.violated())
        .map(PaigeRow::statement)
        .toList();
  }
}
