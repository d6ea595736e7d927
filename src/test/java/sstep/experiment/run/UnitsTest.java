package sstep.experiment.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static sstep.testing.Experiments.column;
import static sstep.testing.Experiments.rows;
import static sstep.testing.Experiments.run;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.MatrixFiles;
import sstep.report.Table;
import sstep.support.Notices;
import sstep.testing.Needs;

/** A times a power of two gives the same rounding errors, so every table must scale exactly. */
class UnitsTest {
  /** By its definition, the Γ of s-step Lanczos has A's units in it, and so has all built on it. */
  private static final Pattern FROM_GAMMA =
      Pattern.compile(
          "gamma|gamma_bar.*|.*bound|.*assumptions.*|.*informative.*|.*stabilised.*|.*premise.*"
              + "|.*_ratio|median_normality_overestimate|slope|slope_(error|low|high)|intercept"
              + "|last_(backward|ideal)_.*");

  private static final Pattern LIKE_A =
      Pattern.compile(
          "(max_|median_)?(orthogonality|column_error)(_bound|_tight|_low|_median|_high)?"
              + "|ritz_value|delta|distance|measured|bound");

  private static final String MEASURES =
      "measure: [tight-bounds, recurrence, ritz, global-orthogonality, paige, greenbaum]";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {30, -30})
  void everyTableOfLanczosScales(int exponent) {
    String sweep =
        "method: lanczos\nstart: random\ns: 2..4\nbasis: [scaled-monomial, scaled-chebyshev]\n"
            + "classical: true\niterations: 24\nrepeats: 2\n"
            + MEASURES;
    Map<String, Table> tables = compare(sweep, exponent, true);
    assertThat(tables).containsOnlyKeys("history", "summary", "ritz", "paige", "fits");
  }

  @ParameterizedTest
  @ValueSource(ints = {30, -30})
  void everyTableOfCgScales(int exponent) {
    String sweep =
        "method: cg\ns: 5..7\nbasis: scaled-chebyshev\niterations: 24\nadaptive: [false, true]\n"
            + "replacement: [false, true]\nmeasure: [ritz, greenbaum]";
    assertThat(compare(sweep, exponent, false))
        .containsOnlyKeys("history", "summary", "ritz", "fits");
    compare(
        "method: cg\nbasis: scaled-newton\ninterval: [ritz, estimated]\niterations: 400",
        exponent,
        false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "baselines: [exact, single-reduction, pipelined]\nreplacement: carson-demmel\ns: 10",
        "precision: [mixed+coordinates=fp32, mixed+recovery=fp32]\ns: 2\nclassical: false",
        "scheme: one-sequence\nadaptive: [false, true]\nclassical: false"
      })
  void soDoTheBaselinesStagesAndSchemesOfCg(String keys) {
    compare("method: cg\nbasis: scaled-monomial\niterations: 40\n" + keys, 10, false);
  }

  @Test
  void soDoesExactLanczos() {
    String keys = "baselines: exact\ns: 2\nbasis: scaled-monomial\niterations: 12\n";
    compare("method: lanczos\n" + keys + MEASURES, -30, true);
  }

  @Test
  void aSweepKeepsItsFitsAlthoughGammaGrows() {
    String sweep = "method: lanczos\ns: 2..8\nbasis: scaled-monomial\nprecision: mixed";
    Results plain = run(sweep, nos4(0));
    Results scaled = run(sweep, nos4(30));
    assertThat(column(rows(scaled, "fits"), "points")).hasSize(4).containsOnly(7);
    assertThat(column(rows(scaled, "fits"), "slope_gamma_unit"))
        .containsExactly(column(rows(plain, "fits"), "slope_gamma_unit"), within(1e-12));
    assertThat(rows(scaled, "summary").get(0).number("gamma_bar"))
        .isGreaterThan(1e7 * rows(plain, "summary").get(0).number("gamma_bar"));
  }

  private Map<String, Table> compare(String descriptor, int exponent, boolean lanczos) {
    Map<String, Table> plain = run(descriptor, nos4(0)).tables();
    Map<String, Table> scaled = run(descriptor, nos4(exponent)).tables();
    plain.forEach(
        (stem, table) -> {
          assertThat(scaled.get(stem).size()).isEqualTo(table.size());
          for (int i = 0; i < table.size(); i++) {
            Table.Row before = table.row(i);
            Table.Row after = scaled.get(stem).row(i);
            boolean sStep = lanczos && !before.text("basis").equals("none");
            for (String column : table.columns()) {
              if (sStep && (FROM_GAMMA.matcher(column).matches() || isChosenByItsBound(before))) {
                continue;
              }
              String where = stem + ".csv, row " + (i + 1) + ", " + column;
              if (column.equals("slope_gamma_unit") && !before.isEmpty(column)) {
                assertThat(after.number(column))
                    .as(where)
                    .isCloseTo(before.number(column), within(1e-10));
              } else if (before.cell(column) instanceof Double x) {
                Double expected = Math.scalb(x, exponent * power(column, lanczos));
                assertThat(after.cell(column)).as(where).isEqualTo(expected);
              } else {
                assertThat(after.text(column)).as(where).isEqualTo(before.text(column));
              }
            }
          }
        });
    return scaled;
  }

  /** A row of section 6 shows the value that comes nearest to a bound, which has Γ̄ in it. */
  private static boolean isChosenByItsBound(Table.Row row) {
    String statement = row.text("statement") + row.text("quantity");
    return statement.matches("stabilised-value|backward-eigenpair|ideal-.*");
  }

  private static int power(String column, boolean lanczos) {
    if (column.equals("alpha") || column.equals("beta")) {
      return lanczos ? 1 : column.equals("alpha") ? -1 : 0;
    }
    return column.contains("av_t_deviation") ? 2 : LIKE_A.matcher(column).matches() ? 1 : 0;
  }

  private String nos4(int exponent) {
    Path file = folder.resolve("e" + exponent).resolve("a.mtx");
    MatrixFiles.write(
        MatrixFiles.read(Needs.matrix("nos4"), Notices.IGNORED).map(x -> Math.scalb(x, exponent)),
        file);
    return "matrix: " + file;
  }
}
