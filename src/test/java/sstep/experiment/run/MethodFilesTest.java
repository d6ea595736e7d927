package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.summary;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.report.Table;
import sstep.support.InputException;
import sstep.support.Json;
import sstep.testing.Experiments;

class MethodFilesTest {
  private static final String PAIRS = "precision: [uniform, mixed, fp32/fp64, fp16/fp32]";

  private static String methods(String text) {
    return "methods: " + Json.compact(Map.of("name", "mine", "text", text));
  }

  private static List<Table.Row> history(Results results, Table.Row run) {
    return results.tables().get("history").rows().stream()
        .filter(row -> row.number("run") == run.number("run"))
        .toList();
  }

  /** Returns the steps that were compared. */
  private static int requireSameBits(
      Results results, Table.Row file, String builtIn, String... columns) {
    Table.Row twin =
        summary(
            results,
            "variant",
            builtIn,
            "matrix",
            file.text("matrix"),
            "working",
            file.text("working"),
            "gram",
            builtIn.equals("uniform") ? file.text("working") : file.text("gram"),
            "s",
            file.text("s"),
            "basis",
            file.text("basis"));
    List<Table.Row> ours = history(results, file);
    List<Table.Row> theirs = history(results, twin);
    int steps = Math.min(ours.size(), theirs.size());
    for (String name : columns) {
      assertThat(column(ours.subList(0, steps), name))
          .as("%s of run %s", name, file.text("run"))
          .containsExactly(column(theirs.subList(0, steps), name));
    }
    // A built-in method has reasons of its own to stop early; a file has none but a NaN.
    if (file.text("outcome").equals("breakdown")) {
      assertThat(ours.size())
          .as("rows of run %s", file.text("run"))
          .isGreaterThanOrEqualTo(theirs.size());
    }
    return steps;
  }

  @Test
  void theFilesOfCgHaveTheBitsOfTheBuiltInMethods() {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: [nos4, strakos]",
            "s: [3, 6]",
            "basis: [monomial, scaled-chebyshev]",
            PAIRS,
            "iterations: 40",
            "baselines: [single-reduction, pipelined]",
            "methods: [cg, single-reduction-cg, pipelined-cg, sstep-cg]");
    int compared = 0;
    for (var pair :
        Map.of(
                "cg",
                "classical",
                "single-reduction-cg",
                "single-reduction",
                "pipelined-cg",
                "pipelined")
            .entrySet()) {
      for (Table.Row file : rows(results, "summary", "variant", pair.getKey())) {
        compared +=
            requireSameBits(results, file, pair.getValue(), "alpha", "beta", "a_norm_error");
      }
    }
    for (Table.Row file : rows(results, "summary", "variant", "sstep-cg")) {
      String builtIn = file.text("gram").equals(file.text("working")) ? "uniform" : "mixed";
      compared += requireSameBits(results, file, builtIn, "alpha", "beta", "a_norm_error");
      if (file.text("matrix").equals("nos4")) {
        requireSameBits(results, file, builtIn, "gamma");
      }
    }
    assertThat(compared).isGreaterThan(1500);
  }

  @Test
  void theFilesOfLanczosHaveTheBitsOfTheBuiltInMethods() {
    Results results =
        Experiments.run(
            "method: lanczos",
            "matrix: [nos4, strakos]",
            "s: [2, 5]",
            "basis: [monomial, chebyshev]",
            PAIRS,
            "iterations: 40",
            "classical: true",
            "methods: [lanczos, mixed-sstep-lanczos, sstep-lanczos]");
    int compared = 0;
    for (Table.Row file : results.tables().get("summary").rows()) {
      String gram = file.text("gram");
      String builtIn =
          switch (file.text("variant")) {
            case "lanczos" -> "classical";
            case "mixed-sstep-lanczos" -> gram.equals(file.text("working")) ? "uniform" : "mixed";
            case "sstep-lanczos" -> file.text("working").equals("fp64") ? "uniform" : "";
            default -> "";
          };
      if (!builtIn.isEmpty()) {
        compared +=
            requireSameBits(results, file, builtIn, "alpha", "beta", "normality", "column_error");
        assertThat(history(results, file)).allMatch(row -> row.isEmpty("normality_bound"));
        assertThat(file.isEmpty("bound_violations")).isTrue();
      }
    }
    assertThat(compared).isGreaterThan(1200);
  }

  @ParameterizedTest
  @CsvSource({
    "rounding: zero",
    "summation: pairwise",
    "summation: exact",
    "subnormals: false",
    "initial: random",
    "equilibrate: true"
  })
  void aFileFollowsTheDescriptor(String key) {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: nos4",
            "s: none",
            "precision: fp16/fp32",
            "iterations: 20",
            "methods: cg",
            key);
    assertThat(
            requireSameBits(
                results,
                summary(results, "variant", "cg"),
                "classical",
                "alpha",
                "beta",
                "a_norm_error"))
        .isEqualTo(21);
  }

  @ParameterizedTest
  @CsvSource({
    "jacobi, uniform",
    "ic, uniform",
    "polynomial:3, uniform",
    "jacobi, uniform+preconditioner=fp64"
  })
  void mIsTheDescriptorsPreconditioner(String preconditioner, String precision) {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: nos4",
            "s: 2",
            "basis: scaled-chebyshev",
            "precision: " + precision,
            "iterations: 8",
            "methods: [cg, sstep-cg]",
            "preconditioner: " + preconditioner,
            "measure: [estimates, ritz]");
    for (String name : List.of("a_norm_error", "updated_residual", "error_upper")) {
      double[] expected = column(rows(results, "history", "variant", "classical"), name);
      for (String file : List.of("cg", "sstep-cg")) {
        double[] found = column(rows(results, "history", "variant", file), name);
        for (int i = 0; i < expected.length; i++) {
          assertThat(found[i]).as(name).isCloseTo(expected[i], withinPercentage(1e-4));
        }
      }
    }
  }

  /** CG ends after as many steps as there are eigenvalues, with what rounding leaves. */
  @ParameterizedTest
  @CsvSource({
    "dd, 1e-32, rhs: ones",
    "quad, 1e-34, solution: ones",
    "digits:60, 1e-60, rhs: random",
    "digits:8, 1e-8, rhs: random"
  })
  void anExtendedFormatShowsItsAccuracy(String format, double unit, String vector) {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: poisson2d:grid=4",
            "s: 2",
            "precision: %1$s/%1$s".formatted(format),
            "iterations: 14",
            vector,
            "baselines: pipelined");
    for (Table.Row run : results.tables().get("summary").rows()) {
      assertThat(run.text("working")).isEqualTo(format);
      assertThat(run.number("min_a_norm_error")).as(run.text("variant")).isLessThan(unit * 1e4);
      assertThat(run.number("min_true_residual")).isLessThan(unit * 1e4);
    }
    if (vector.contains("random")) {
      assertThat(summary(results, "variant", "classical").number("min_a_norm_error"))
          .isGreaterThan(unit / 10);
    }
  }

  @Test
  void anExtendedRunHasTheErrorsOfExactArithmeticUntilItsOwnShow() {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: nos4",
            "s: none",
            "precision: [dd/dd, quad/quad]",
            "iterations: 40",
            "baselines: exact",
            "initial: random");
    for (String name : List.of("a_norm_error", "true_residual")) {
      double[] exact = column(rows(results, "history", "variant", "exact"), name);
      for (String format : List.of("dd", "quad")) {
        double[] found = column(rows(results, "history", "working", format), name);
        for (int i = 0; i < exact.length; i++) {
          assertThat(found[i]).isCloseTo(exact[i], withinPercentage(1e-6));
        }
      }
    }
  }

  @Test
  void extendedLanczosMeetsItsTheorems() {
    Results results =
        Experiments.run(
            "method: lanczos",
            "matrix: strakos:n=20",
            "s: 2",
            "precision: [dd/dd, quad/digits:70]",
            "iterations: 10",
            "classical: true");
    for (Table.Row run : results.tables().get("summary").rows()) {
      assertThat(run.number("max_normality")).isBetween(1e-35, 1e-26);
      assertThat(run.number("rows_under_assumptions")).isEqualTo(10);
      assertThat(run.number("bound_violations")).isZero();
    }
  }

  @Test
  void reorthogonalisedLanczosStaysOrthogonalAndExhaustsTheSpace() {
    Results results =
        Experiments.run(
            "method: lanczos",
            "matrix: strakos:n=30",
            "s: none",
            "iterations: 40",
            "measure: [global-orthogonality, ritz, paige, tight-bounds]",
            "methods: [lanczos, reorthogonalised-lanczos]");
    Table.Row kept = summary(results, "variant", "reorthogonalised-lanczos");
    assertThat(kept.number("max_global_orthogonality")).isLessThan(1e-14);
    assertThat(kept.text("outcome")).isEqualTo("invariant-subspace");
    assertThat(kept.number("iterations")).isEqualTo(30);
    assertThat(summary(results, "variant", "lanczos").number("max_global_orthogonality"))
        .isGreaterThan(0.1);
  }

  @Test
  void aFileRunsForEachValueOfTheKeysThatItUses() {
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: poisson2d:grid=6",
            "s: [2, 3]",
            "iterations: 6",
            "classical: false",
            "measure: [estimates, ritz, greenbaum]",
            "methods: [meurant, deep-pipelined, chronopoulos-gear]",
            "parameters: {l: 1..3, sweeps: [0, 1, 300]}");
    assertThat(rows(results, "summary", "variant", "meurant"))
        .singleElement()
        .matches(row -> row.isEmpty("l"));
    assertThat(column(rows(results, "summary", "variant", "deep-pipelined"), "l"))
        .containsExactly(1, 2, 3);
    assertThat(rows(results, "summary", "variant", "chronopoulos-gear")).hasSize(2 * 2 * 3);

    double[] errors =
        column(
            rows(results, "summary", "variant", "chronopoulos-gear", "s", "2", "gram", "dd"),
            "min_a_norm_error");
    assertThat(errors[2]).isCloseTo(errors[0], withinPercentage(1e-3));
    assertThat(errors[1]).isGreaterThan(2 * errors[0]);
  }

  @Test
  void aFileThatEndsOrBreaksDownKeepsItsRows() {
    for (var ending : Map.of("break", "stopped", "r = r / 0;", "breakdown").entrySet()) {
      Results results =
          Experiments.run(
              "method: cg",
              "matrix: poisson2d:grid=6",
              "s: none",
              "classical: false",
              methods(
                  "r = b; for i = 1:9, step(x0, r); if i == 3, %s end, end"
                      .formatted(ending.getKey())));
      assertThat(summary(results).text("outcome")).isEqualTo(ending.getValue());
      assertThat(column(rows(results, "history"), "a_norm_error")).hasSize(4).containsOnly(1);
      assertThat(Arrays.stream(column(rows(results, "history"), "a_norm_error_bound")))
          .allMatch(x -> x.isNaN());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          methods: meurnat                        |                          | did you mean 'meurant'
          methods: lanczos                        |                          | v1 is given to Lanczos, and the method is cg
          methods: sstep-cg                       | s: none                  | sstep-cg.m:5: the file uses s
          methods: sstep-cg                       | interval: ritz           | fixed beforehand
          methods: cg                             | parameters: {l: 2}       | no method file uses the parameter l
          methods: cg                             | parameters: {alpha: 2}   | alpha has a meaning in sstep already
          methods: deep-pipelined                 | parameters: l=two        | l must be a number
          methods: {name: a, text: 'step(x0, b)'} | preconditioner: jacobi   | a.m:1: the file reports steps but never applies the preconditioner jacobi
          precision: quad/fp64                    |                          | narrower than the working format quad
          precision: quad/quad+basis=fp32         |                          | takes no stages
          precision: dd/dd                        | preconditioner: ic       | other than jacobi
          precision: dd/dd                        | rounding: up             | a rounding other than nearest
          precision: dd/dd                        | adaptive: true           | it runs sstep-cg.m
          precision: dd/dd                        | measure: greenbaum       | computed from doubles
          """)
  void whatCannotRunIsRefusedBeforeAnyRun(String key, String other, String message) {
    assertThatThrownBy(
            () ->
                Experiments.attempt(
                    "method: cg", "matrix: strakos", key, other == null ? "" : other))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
