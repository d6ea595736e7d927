package sstep.experiment.overview;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import sstep.report.Table;

/** The verdicts follow the tables, also where those contradict the paper. */
class VerdictsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  @Test
  void aViolationFailsOnlyWhereTheAssumptionsHold() {
    assertThat(lanczos(0, 0, 1e-9, 50))
        .anyMatch(
            v -> v.startsWith("HOLDS No violation") && v.contains("5 informative rows; on 95"));
    assertThat(lanczos(3, 0, 1e-9, 50))
        .anyMatch(v -> v.startsWith("NOTE 3 violations"))
        .noneMatch(v -> v.startsWith("HOLDS No") && !v.contains("informative"));
    assertThat(lanczos(3, 1, 1e-9, 50)).anyMatch(v -> v.startsWith("FAILS 1 violation "));
  }

  @Test
  void mixedIsCalledBetterOnlyWhereItIsOverEqualRuns() {
    assertThat(lanczos(0, 0, 1e-9, 50)).anyMatch(v -> v.startsWith("HOLDS The worst"));
    assertThat(lanczos(0, 0, 1e-2, 50))
        .anyMatch(v -> v.startsWith("NOTE The worst") && v.endsWith("in 0 of 1 case."));
    assertThat(lanczos(0, 0, 1e-9, 7))
        .noneMatch(v -> v.contains("The worst"))
        .anyMatch(v -> v.contains("ended early"));
  }

  @Test
  void cgCasesAreCountedByWhoGetsThereFirst() {
    Table.Builder summary = summary("iterations_to_4_digits");
    double[][] iterations = {{90, 70}, {NEVER, 200}, {60, 60}, {50, NEVER}, {NEVER, NEVER}};
    for (int s = 0; s < iterations.length; s++) {
      summary
          .add(row("uniform", s + 1, iterations[s][0]))
          .add(row("mixed", s + 1, iterations[s][1]));
    }
    assertThat(cg(summary).get(0))
        .startsWith("NOTE")
        .endsWith("in 2 of 5 cases; it ties in 1; it falls behind in 1; neither gets there in 1.");
  }

  @Test
  void aRunThatMetItsToleranceFirstHasNotLost() {
    Table.Builder summary = summary("iterations_to_4_digits", "outcome");
    for (List<Object> row : List.of(row("uniform", 8, NEVER), row("mixed", 8, 70))) {
      row.add("converged");
      summary.add(row);
    }
    assertThat(cg(summary)).singleElement().asString().startsWith("NOTE Not compared");
  }

  @Test
  void aBoundHoldsOnlyIfSomeRowIsInformative() {
    for (int informative : new int[] {0, 5}) {
      Table.Builder summary =
          summary(
              "iterations",
              "rows_under_assumptions",
              "informative_rows",
              "ritz_violations",
              "ritz_stabilised",
              "ritz_informative",
              "paige_violations",
              "paige_premise_rows",
              "paige_informative_rows");
      summary.add(row("uniform", 5, 9, 7, informative, 0, 9, informative, 0, 9, informative));
      Verdicts verdicts = new Verdicts(summary.build());
      LanczosVerdicts.add(verdicts, List.of());
      SpectrumVerdicts.add(verdicts, List.of());
      assertThat(texts(verdicts))
          .filteredOn(v -> v.contains("No violation"))
          .hasSize(3)
          .allMatch(
              v ->
                  informative > 0
                      ? v.startsWith("HOLDS") && v.contains("on 5 informative rows; on 4 more")
                      : v.startsWith("NOTE") && v.contains("no row is informative"));
    }
  }

  @Test
  void repeatsAreComparedByTheirMedians() {
    Table.Builder summary = summary("iterations_to_4_digits");
    for (double uniform : new double[] {30, NEVER, NEVER}) {
      summary.add(row("uniform", 8, uniform)).add(row("mixed", 8, 140));
    }
    assertThat(cg(summary))
        .anyMatch(v -> v.startsWith("HOLDS Mixed"))
        .anyMatch(v -> v.endsWith("never against 140"))
        .anyMatch(v -> v.endsWith("uniform 1 of 3\nmixed 3 of 3"));
  }

  @Test
  void aValueThatLooksLikeAnOptionStaysWithItsOwn() {
    assertThat(ShellCommand.run(List.of("--interval", "-1,2", "--title", "=it's", "--name", "")))
        .isEqualTo("sstep run --interval=-1,2 --title '=it'\\''s' --name ''");
  }

  private static List<String> lanczos(
      int violations, int covered, double mixedNormality, int mixedRows) {
    Table.Builder summary =
        summary(
            "iterations",
            "bound_violations",
            "violations_under_assumptions",
            "max_orthogonality",
            "max_normality",
            "max_av_t_deviation",
            "informative_rows");
    summary.add(row("uniform", 5, 50, 0, 0, 1e-3, 1e-3, 1e-3, 0));
    summary.add(row("mixed", 5, mixedRows, violations, covered, 1e-9, mixedNormality, 1e-9, 5));
    Verdicts verdicts = new Verdicts(summary.build());
    LanczosVerdicts.add(verdicts, List.of());
    return texts(verdicts);
  }

  private static List<String> cg(Table.Builder summary) {
    Verdicts verdicts = new Verdicts(summary.build());
    CgVerdicts.add(verdicts);
    return texts(verdicts);
  }

  private static List<String> texts(Verdicts verdicts) {
    return verdicts.all().stream().map(verdict -> verdict.kind() + " " + verdict.text()).toList();
  }

  private static Table.Builder summary(String... figures) {
    List<String> columns = new ArrayList<>(List.of("variant", "working", "gram", "s"));
    columns.addAll(List.of(figures));
    return Table.builder(columns);
  }

  private static List<Object> row(String variant, int s, double... figures) {
    List<Object> cells =
        new ArrayList<>(List.of(variant, "fp64", variant.equals("mixed") ? "dd" : "fp64", s));
    Arrays.stream(figures).forEach(cells::add);
    return cells;
  }
}
