package sstep.experiment.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;
import sstep.report.Table;
import sstep.testing.Experiments;

/**
 * The convergence table of T. Chen and E. Carson, "Predict-and-recompute conjugate gradient
 * variants". Their sums have another order, so the iterations agree to 10 %, or to 2 where all
 * seven variants take the same; and the least error to 1.5 decades.
 */
class PublishedTableTest {
  /**
   * The whole table takes minutes: run it with -Dsstep.wholeTable=true. It then reports two misses
   * on nos6 with Jacobi, where our least errors are lower than theirs: their b = Ax* has the
   * rounding errors of a plain product, and ours is rounded once.
   */
  private static final Set<String> SMALL = Set.of("nos4", "bcsstk03");

  private static final Map<String, String> FILES =
      Map.of(
          "classical",
          "cg",
          "single-reduction",
          "single-reduction-cg",
          "pipelined",
          "pipelined-cg");

  @Test
  void theSevenVariantsMeetIt() throws IOException {
    Map<List<String>, List<String[]>> table;
    try (InputStream in = getClass().getResourceAsStream("/sstep/script/chen-carson.tsv")) {
      table =
          new String(in.readAllBytes(), UTF_8)
              .lines()
              .skip(1)
              .map(line -> line.split("\t", -1))
              .filter(row -> Boolean.getBoolean("sstep.wholeTable") || SMALL.contains(row[0]))
              .collect(groupingBy(row -> List.of(row[0], row[1], row[2])));
    }
    assertThat(table).hasSizeGreaterThanOrEqualTo(2 * SMALL.size());
    SoftAssertions softly = new SoftAssertions();
    table.forEach((setting, rows) -> compare(setting, rows, softly));
    softly.assertAll();
  }

  private static void compare(List<String> setting, List<String[]> rows, SoftAssertions softly) {
    List<String> files = rows.stream().map(row -> FILES.getOrDefault(row[3], row[3])).toList();
    Results results =
        Experiments.run(
            "method: cg",
            "matrix: " + setting.get(0),
            "preconditioner: " + setting.get(1),
            "iterations: " + setting.get(2),
            "s: none",
            "classical: false",
            "solution: equal",
            "thresholds: 1e-5",
            "methods: " + files);
    boolean allAlike = rows.stream().map(row -> row[4]).distinct().count() == 1;
    for (int k = 0; k < rows.size(); k++) {
      Table.Row ours = Experiments.summary(results, "variant", files.get(k));
      double iterations = Double.parseDouble(rows.get(k)[4]);
      softly
          .assertThat(ours.number("iterations_to_1e-5"))
          .as("iterations of %s on %s", files.get(k), setting)
          .isCloseTo(iterations, within(allAlike ? 2 : iterations / 10));
      double least = Double.parseDouble(rows.get(k)[5]);
      softly
          .assertThat(Math.log10(ours.number("min_a_norm_error")))
          .as("least error of %s on %s", files.get(k), setting)
          .isBetween(least - 1.5, least + 1.5);
    }
  }
}
