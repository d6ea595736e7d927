package sstep.experiment.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.analysis.EigsRecorder;
import sstep.analysis.MeasuredPair;
import sstep.experiment.descriptor.Descriptors;
import sstep.experiment.descriptor.Overrides;
import sstep.kernel.ReferenceSpace;
import sstep.kernel.Scaling;
import sstep.kernel.Space;
import sstep.krylov.Outcome;
import sstep.krylov.eigen.EigenGoal;
import sstep.krylov.eigen.EigenSearch;
import sstep.krylov.eigen.Eigenpair;
import sstep.krylov.eigen.Pencil;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Precision;
import sstep.report.Table;
import sstep.support.Notices;

class EigsRunTest {
  private static final int GRID = 10;
  private static final SymmetricMatrix A = Poisson.square(GRID, 5).load();

  /** The second and third from either end are equal. */
  private static final double[] EXACT =
      IntStream.range(0, GRID * GRID)
          .mapToDouble(k -> ofLine(k / GRID + 1) + ofLine(k % GRID + 1))
          .sorted()
          .toArray();

  private static double ofLine(int j) {
    return 2 - 2 * Math.cos(j * Math.PI / (GRID + 1));
  }

  private static Results eigs(String... keys) {
    return run("method: eigs\nmatrix: poisson2d:grid=" + GRID + "\n" + String.join("\n", keys));
  }

  private static List<Table.Row> mixed(Results results, String table) {
    return rows(results, table, "variant", "mixed");
  }

  @ParameterizedTest
  @CsvSource({
    "smallest, reference, 0 1 2",
    "largest, fast, 97 98 99",
    "both, reference, 0 1 97 98 99"
  })
  void findsEachCopyAndMeasuresItAgainstTheClosedForm(String which, String kernels, String places) {
    String[] wanted = places.split(" ");
    Results results = eigs("which: " + which, "k: " + wanted.length, "kernels: " + kernels);
    List<Table.Row> pairs = mixed(results, "eigenvalues");
    assertThat(pairs).hasSameSizeAs(wanted);
    for (int i = 0; i < wanted.length; i++) {
      double exact = EXACT[Integer.parseInt(wanted[i])];
      assertThat(pairs.get(i).number("ritz_value")).isCloseTo(exact, within(1e-12));
      assertThat(pairs.get(i).number("eigenvalue")).isCloseTo(exact, within(1e-13));
      assertThat(pairs.get(i).number("ritz_residual") * EXACT[99]).isLessThan(1e-8 * exact);
    }
    assertThat(results.tables().get("summary").rows())
        .hasSize(3)
        .allMatch(row -> row.text("outcome").equals("converged") && row.number("missed") == 0);
    List<Table.Row> history = mixed(results, "history");
    assertThat(history.get(history.size() - 1).number("ritz_error")).isLessThan(1e-13);
    assertThat(history.stream().mapToDouble(row -> row.number("block_length")).sum())
        .isEqualTo(mixed(results, "summary").get(0).number("iterations"));
  }

  @Test
  void measuringChangesNeitherTheSearchNorItsCounts() {
    Results results = eigs("k: 3", "s: 8", "subspace: 20", "seed: 7");
    EigenGoal goal =
        new EigenGoal(
            3,
            EigenGoal.Which.LARGEST,
            1e-8,
            OptionalInt.of(20),
            8,
            OptionalInt.empty(),
            7,
            true,
            Optional.of(false));
    try (Space space = new ReferenceSpace(A, Precision.MIXED, Scaling.NONE)) {
      long before = space.reductions();
      EigenSearch.Result plain = EigenSearch.run(Pencil.of(space, A), goal, event -> true);
      Table.Row summary = mixed(results, "summary").get(0);
      assertThat(summary.number("reductions")).isEqualTo((double) (space.reductions() - before));
      assertThat(summary.number("matvecs")).isEqualTo((double) space.matvecs());
      assertThat(summary.number("restarts")).isPositive().isEqualTo(plain.restarts());
      assertThat(mixed(results, "eigenvalues").stream().map(row -> row.number("ritz_value")))
          .containsExactlyElementsOf(plain.pairs().stream().map(Eigenpair::value).toList());
    }
  }

  /** Far above rounding, the recurrence knows the residual; and a Ritz value is within it. */
  @Test
  void theTrueResidualIsTheEstimateUntilRoundingShows() {
    List<Table.Row> history = mixed(eigs("k: 1", "subspace: 12", "tolerance: 1e-12"), "history");
    assertThat(history.stream().filter(row -> row.number("ritz_residual") > 1e-9))
        .hasSizeGreaterThan(5)
        .allSatisfy(
            row ->
                assertThat(row.number("estimated_residual"))
                    .isCloseTo(row.number("ritz_residual"), withinPercentage(0.1)));
    assertThat(history.stream().filter(row -> row.number("ritz_residual") < 1e-3))
        .isNotEmpty()
        .allMatch(row -> row.number("ritz_error") < row.number("ritz_residual") + 1e-14);
  }

  @Test
  void theLossOfOrthogonalityIsThatOfTheVectorsAndFollowsTheFormat() {
    try (Space space = new ReferenceSpace(A, Precision.MIXED, Scaling.NONE)) {
      EigsRecorder recorder = new EigsRecorder(space, A, 0, 1, steps -> {});
      for (double cosine : new double[] {0.6, 0.28}) {
        double[] second = {cosine, Math.sqrt(1 - cosine * cosine)};
        assertThat(
                recorder.orthogonality(
                    List.of(
                        space.vector(i -> i == 0 ? 1 : 0),
                        space.vector(i -> i < 2 ? second[i] : 0))))
            .isCloseTo(cosine, within(1e-15));
      }
    }
    Results single = eigs("k: 2", "precision: fp32/fp64", "tolerance: 1e-4");
    assertThat(mixed(single, "summary").get(0).number("max_global_orthogonality"))
        .isBetween(1e-8, 1e-3);
  }

  @Test
  void aNarrowFormatSaysThatItStoppedAtItsRoundingLevel() {
    Results results = eigs("k: 1", "precision: fp16/fp32");
    assertThat(mixed(results, "summary").get(0).text("note")).contains("rounding level of fp16");
  }

  @Test
  void aDecimalGramMatrixServesToo() {
    Results results =
        run("{method: eigs, matrix: 'strakos:n=30', k: 1, precision: 'fp64/digits:20'}");
    assertThat(mixed(results, "eigenvalues").get(0).number("ritz_value"))
        .isCloseTo(100, within(1e-11));
  }

  @Test
  void aRunOutOfStepsSaysSoAndIsNotJudged() {
    Table.Row summary = mixed(eigs("iterations: 3"), "summary").get(0);
    assertThat(summary.text("outcome")).isEqualTo("iteration-limit");
    assertThat(summary.text("note")).contains("raise iterations");
    assertThat(summary.isEmpty("missed") && summary.isEmpty("ritz_error")).isTrue();
  }

  @Test
  void aValueThatBelongsToAnotherEigenvalueIsMissed() {
    byte[] keys = "{method: eigs, matrix: strakos, k: 2}".getBytes(UTF_8);
    Run run =
        Run.cross(Descriptors.parse(keys, Path.of("a"), Overrides.NONE, Notices.IGNORED), "a", 1)
            .get(0);
    List<MeasuredPair> pairs =
        List.of(new MeasuredPair(2, 1e-9, 0, true), new MeasuredPair(3, 1e-9, 0, true));
    for (double second : new double[] {2, 3}) {
      RunResult result =
          new EigsTables(run, 1e-8, 3, new double[] {2, second, 3}, List.of(), pairs)
              .result(Outcome.CONVERGED, Work.NONE, 0);
      assertThat(result.summary().number("missed")).isEqualTo(second - 2);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'basis: newton', basis does not apply to eigs",
    "'tolerance: none', eigs needs a tolerance",
    "'precision: mixed+basis=fp32', eigs has no stages",
    "'which: middle', largest"
  })
  void refusesWhatTheEigensolverCannotDo(String key, String message) {
    assertThatThrownBy(() -> eigs(key)).hasMessageContainingAll(":3:", message);
  }
}
