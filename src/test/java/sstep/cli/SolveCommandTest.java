package sstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.io.MatrixFiles;
import sstep.matrix.Poisson;
import sstep.support.Json;
import sstep.support.Notices;
import sstep.testing.DenseMatrices;
import sstep.testing.Needs;

class SolveCommandTest {
  private static final String GRID = "poisson2d:grid=12";

  @TempDir Path folder;

  private record Solved(int exit, String out, String err) {
    Map<?, ?> json() throws IOException {
      return (Map<?, ?>) Json.parse(out.getBytes(UTF_8), "the summary");
    }

    double number(String key) throws IOException {
      return ((Number) json().get(key)).doubleValue();
    }
  }

  /**
   * Classical Jacobi CG's iterations, and the reductions of an independent two-sequence prototype
   * at s = 16.
   */
  @ParameterizedTest
  @CsvSource({
    "nos4, 76, 7",
    "lund_b, 77, 7",
    "nos5, 257, 18",
    "nos6, 103, 9",
    "494_bus, 409, 28",
    "1138_bus, 1041, 72",
    "bcsstk03, 180, 20",
    "bcsstk14, 507, 36",
    "mesh3e1, 20, 3"
  })
  void theCollectionConvergesWithNoTuning(String name, int classical, int reductions)
      throws IOException {
    Path matrix = Needs.matrix(name);
    assertThat(solve(matrix.toString()).exit).isZero();
    Solved solved = solve(matrix.toString(), "--rhs", "ones", "--preconditioner", "jacobi");
    assertThat(solved.exit).as(solved.err).isZero();
    double[] x = written();
    assertThat(
            DenseMatrices.exactResidual(
                MatrixFiles.read(matrix, Notices.IGNORED), x, ones(x.length)))
        .isLessThanOrEqualTo(1e-8);
    assertThat(solved.number("iterations")).isLessThanOrEqualTo(1.25 * classical);
    assertThat(solved.number("matvecs")).isLessThanOrEqualTo(1.3 * classical);
    assertThat(solved.json().get("scheme")).isEqualTo("one-sequence");
    Solved twoSequences = solve(matrix.toString(), "--s", "16", "--scheme", "two-sequence");
    assertThat(twoSequences.json().get("scheme")).isEqualTo("two-sequence");
    assertThat(twoSequences.number("reductions"))
        .isCloseTo(reductions, within(Math.max(2, 0.25 * reductions)));
    assertThat(solved.number("iterations"))
        .isLessThanOrEqualTo(
            1.25 * solve(matrix.toString(), "--variant", "classical").number("iterations"));
  }

  @Test
  void aSlowSolveKeepsItsBlocks() throws IOException {
    Solved solved =
        solve(Needs.matrix("bcsstk14").toString(), "--preconditioner", "none", "--s", "16");
    assertThat(solved.exit).as(solved.err).isZero();
    assertThat(solved.number("reductions")).isLessThan(solved.number("iterations") / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ritz", "estimated", "exact", "0,2"})
  void everyKindOfIntervalSolves(String interval) throws IOException {
    Solved solved = solve(GRID, "--rhs", "a-ones", "--interval", interval, "--tolerance", "1e-12");
    assertThat(solved.json().get("outcome")).isEqualTo("converged");
    assertThat(solved.json().keySet().stream().map(Object::toString))
        .contains(
            "outcome",
            "iterations",
            "reductions",
            "matvecs",
            "true_residual",
            "ranks",
            "seconds",
            "setup_seconds");
    assertThat(written()).containsExactly(ones(144), within(1e-10));
  }

  @Test
  void theExactIntervalOfANegativeDefiniteMatrixIsMirrored() throws IOException {
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append("200 200 399\n1 1 -2\n");
    for (int i = 2; i <= 200; i++) {
      text.append("%s %<s -2\n%<s %s 1\n".formatted(i, i - 1));
    }
    Path a = Files.writeString(folder.resolve("A.mtx"), text);
    // b = ones has components along 100 eigenvectors.
    assertThat(solve(a.toString(), "--interval", "exact", "--s", "8").number("iterations"))
        .isBetween(100.0, 110.0);
  }

  @Test
  void anAbsoluteToleranceMayStandAlone() throws IOException {
    Solved solved = solve(GRID, "--tolerance", "0", "--absolute-tolerance", "1e-3");
    assertThat(solved.exit).as(solved.err).isZero();
    assertThat(12 * DenseMatrices.exactResidual(Poisson.square(12, 5).load(), written(), ones(144)))
        .isLessThanOrEqualTo(1e-3);
    assertThat(solve(GRID, "--tolerance", "0").exit).isEqualTo(2);
  }

  @Test
  void aFailureExitsOneSaysWhyAndWritesAnXToGoOnFrom() throws IOException {
    Solved cut = solve(GRID, "--iterations", "12");
    assertThat(cut.exit).isEqualTo(1);
    assertThat(cut.err).contains("iteration-limit", "raise the limit");
    assertThat(DenseMatrices.exactResidual(Poisson.square(12, 5).load(), written(), ones(144)))
        .isCloseTo(cut.number("true_residual"), within(1e-12));
    String x = folder.resolve("x.mtx").toString();
    assertThat(solve(GRID, "--initial", x).exit).isZero();
    assertThat(solve(GRID, "--initial", x).number("iterations")).isZero();
  }

  @ParameterizedTest
  @CsvSource({"'1\n2\n3\n', 3", "'1\nNaN\n3\n4\n', b.txt:2"})
  void aBadRightHandSideIsNamedAndNothingIsWritten(String content, String cause)
      throws IOException {
    Path b = Files.writeString(folder.resolve("b.txt"), content);
    Solved solved = solve("poisson2d:grid=2", "--rhs", b.toString());
    assertThat(solved.exit).isEqualTo(2);
    assertThat(solved.err).contains("b.txt", cause).doesNotContain("Exception");
    assertThat(folder.resolve("x.mtx")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "--s, 0, 1 to 64",
    "--variant, mixd, 'mixed'",
    "--basis, 'newton,monomial', one value",
    "--tolerance, 1e-99, at least",
    "--threads, 0, threads"
  })
  void aBadOptionIsNamed(String option, String value, String cause) {
    Solved solved = solve(GRID, option, value);
    assertThat(solved.exit).isEqualTo(2);
    assertThat(solved.err).contains(cause);
  }

  private Solved solve(String... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Stream<String> fixed =
        Stream.of("solve", "--json", "--solution", folder.resolve("x.mtx").toString());
    int exit =
        Main.run(
            Stream.concat(fixed, Stream.of(arguments)).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Solved(exit, out.toString(), err.toString());
  }

  /** Reads the solution without the program's reader. */
  private double[] written() throws IOException {
    return Files.readAllLines(folder.resolve("x.mtx")).stream()
        .filter(line -> !line.startsWith("%"))
        .skip(1)
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double[] ones(int n) {
    double[] ones = new double[n];
    Arrays.fill(ones, 1);
    return ones;
  }
}
