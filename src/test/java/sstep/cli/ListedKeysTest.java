package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.experiment.store.ResultFolder;
import sstep.report.Table;
import sstep.testing.Experiments;

/** rhs, start, seed and interval as lists. */
class ListedKeysTest {
  private static final String CG =
      "method: cg\nmatrix: strakos:n=20\ns: 3\nbasis: chebyshev\niterations: 12";

  @Test
  void eachRunOfAListIsTheRunOfThatValueAlone() {
    var all =
        Experiments.run(
            CG, "rhs: [ones, random]", "seed: [1, 7]", "interval: [exact, [0.01, 200]]");
    assertThat(Experiments.rows(all, "summary")).hasSize(2 * 2 * (1 + 2 * 2));
    for (String rhs : List.of("ones", "random")) {
      for (String seed : List.of("1", "7")) {
        var alone = Experiments.run(CG, "rhs: " + rhs, "seed: " + seed, "interval: [0.01, 200]");
        List<Table.Row> listed =
            Experiments.rows(
                all,
                "history",
                "variant",
                "mixed",
                "rhs",
                rhs,
                "seed",
                seed,
                "interval",
                "0.01..200");
        assertThat(Experiments.column(listed, "a_norm_error"))
            .hasSize(13)
            .containsExactly(
                Experiments.column(
                    Experiments.rows(alone, "history", "variant", "mixed"), "a_norm_error"));
      }
    }
  }

  @Test
  void eachVectorIsSavedAndReplayed(@TempDir Path out) throws IOException {
    Path file = Files.writeString(out.resolve("b, first.txt"), "1\n2\n3\n4\n5\n6\n");
    String options =
        "run --method cg --matrix strakos:n=6 --s 2 --iterations 5 --name both --only *.csv --interval exact,[1,200] --rhs eigen-equal --rhs";
    assertThat(Invocation.of(options, file, "--out", out).err()).isEmpty();
    Files.delete(file);
    assertThat(ResultFolder.open(out.resolve("both")).table("summary").columns())
        .containsSubsequence("note", "rhs", "interval", "scheme");
    assertThat(
            Invocation.of("run", out.resolve("both"), "--only *.csv --out", out.resolve("again"))
                .err())
        .isEmpty();
    assertThat(out.resolve("again/both/history.csv"))
        .hasSameTextualContentAs(out.resolve("both/history.csv"));
  }

  @Test
  void solveTakesOneValueAndFourNumbersAreNoInterval() {
    assertThat(Invocation.of("solve strakos --rhs ones,random").err()).contains("takes one value");
    assertThat(Invocation.of("run fig7.1 --interval 0,5,1,5").err()).contains("two numbers");
  }
}
