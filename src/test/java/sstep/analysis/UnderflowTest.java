package sstep.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.report.Table;
import sstep.testing.Experiments;

/** The theorems exclude underflow, so it must not be counted against them. */
class UnderflowTest {
  @ParameterizedTest
  @CsvSource({
    "'fp16/fp16,fp16/fp32', 1, -4",
    "'fp32/fp32,fp32/fp64', -15, -24",
    "'fp64/fp64,fp64/dd', -150, -165"
  })
  void noScaleContradictsTheTheorem(String precisions, int safe, int last) {
    List<String> matrices =
        IntStream.rangeClosed(last, safe)
            .map(k -> last + safe - k)
            .mapToObj(k -> "'strakos:n=20,lambda-max=1e%s,lambda-min=1e%s'".formatted(k, k - 3))
            .toList();
    List<Table.Row> runs =
        Experiments.rows(
            Experiments.run(
                "method: lanczos",
                "matrix: " + matrices,
                "precision: [" + precisions + "]",
                "basis: [monomial, scaled-chebyshev]",
                "s: [1, 2]",
                "classical: true",
                "iterations: 20"),
            "summary");
    assertThat(Experiments.column(runs, "violations_under_assumptions")).containsOnly(0);
    assertThat(runs).anyMatch(run -> run.number("bound_violations") > 0);
    assertThat(runs.get(0).number("rows_under_assumptions")).isPositive();
  }
}
