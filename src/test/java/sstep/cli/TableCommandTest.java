package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableCommandTest {
  @TempDir static Path out;
  private static Path folder;

  /** A real folder, whose summary is replaced by numbers with known medians. */
  @BeforeAll
  static void run() throws IOException {
    Invocation.of(
        "run --method cg --matrix poisson2d:grid=3 --tolerance 1e-8 --name t --only summary.csv --out",
        out);
    folder = out.resolve("t");
    Files.writeString(
        folder.resolve("summary.csv"),
        """
        run,matrix,variant,working,gram,s,repeat,outcome,iterations,min_a_norm_error,iterations_to_8_digits
        1,[a_]|%&,uniform,fp64,fp64,10,0,converged,30,1.26e-9,20
        2,[a_]|%&,uniform,fp64,fp64,10,1,iteration-limit,90,0.5,inf
        3,[a_]|%&,uniform,fp64,fp64,10,2,converged,41,3e-9,25
        4,[a_]|%&,mixed,fp64,dd,10,0,converged,12,9.96e-10,7
        5,[a_]|%&,mixed,fp64,dd,4,0,breakdown,3,0.25,inf
        """);
  }

  private static Invocation table(String options) {
    return Invocation.of("table", folder, "--edited " + options);
  }

  @Test
  void markdownHasMediansRangesAndMarks() {
    assertThat(table("--rows s --columns variant --values iterations").out())
        .isEqualTo(
            """
            | s   |          uniform | mixed |
            | --- | ---------------: | ----: |
            | 4   |                – |   3 † |
            | 10  | 41 [30, 90] †1/3 |    12 |

            Median [least, greatest] of up to 3 runs. †k/n: k of n runs broke off or did not converge.
            """);
    assertThat(table("--rows matrix,s --values iterations_to_8_digits,outcome").out())
        .contains(
            "| \\[a\\_\\]\\|%\\& |", "25 [20, never] †1/3", "converged (2), iteration-limit (1)");
  }

  @Test
  void texIsEscapedAndSpansItsGroups() {
    assertThat(
            table(
                    "--rows matrix,s --columns variant --values iterations,min_a_norm_error --format tex --label mixed=x^2")
                .out())
        .contains(
            "\\begin{tabular}{llrrrr}\n\\toprule",
            "\\multicolumn{2}{c}{x\\texttt{\\char94}2}",
            "\\cmidrule(lr){3-4}\\cmidrule(lr){5-6}",
            "\\midrule\n{}[a\\_]${\\vert}$\\%\\& & 4 & ",
            "$3.0\\times10^{-9}$ {\\scriptsize[$1.3\\times10^{-9}$, $0.5$]}\\textsuperscript{${\\dagger}$1/3} & $12$ & $1.0\\times10^{-9}$ \\\\");
  }

  @Test
  void csvKeepsEveryDigit() {
    assertThat(
            table("--rows s --values min_a_norm_error --where variant=uniform --format csv").out())
        .isEqualTo(
            "s,min_a_norm_error,min_a_norm_error_low,min_a_norm_error_high,min_a_norm_error_failed\n10,3e-9,1.26e-9,0.5,1\n");
  }

  @Test
  void noMedianMixesCasesUnlessThatIsAskedFor() {
    Invocation split = table("--rows s --values iterations");
    assertThat(split.err()).contains("also differ in variant");
    assertThat(split.out().lines().filter(line -> line.startsWith("| 10"))).hasSize(2);
    assertThat(table("--rows s --over precision --values iterations").out())
        .contains("35.5 [12, 90] †1/4");
  }

  @ParameterizedTest
  @CsvSource({
    "--rows bases,valid",
    "--values iteration,'iterations'",
    "--where s=5,valid: 4",
    "--rows s --columns s,twice",
    "--format html,tex"
  })
  void aSlipGetsAMessage(String options, String words) {
    Invocation refused = table(options);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains(words);
  }
}
