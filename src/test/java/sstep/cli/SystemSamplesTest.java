package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.ThrowingConsumer;
import org.junit.jupiter.api.io.TempDir;
import sstep.io.VectorFiles;
import sstep.support.Notices;
import sstep.testing.Needs;

/**
 * Systems and exports as users have them, in the folder that SSTEP_SYSTEM_SAMPLES names. Each row
 * of its table gives a command and what must come of it.
 */
class SystemSamplesTest {
  @TempDir Path scratch;

  private record Row(Path folder, List<String> header, List<String> cells) {
    String text(String column) {
      return cells.get(header.indexOf(column));
    }

    double number(String column) {
      return Double.parseDouble(text(column));
    }

    Path file() {
      return folder.resolve(text("file"));
    }

    boolean refused() {
      return text("verdict").equals("refuse");
    }
  }

  private static Stream<DynamicTest> rows(Predicate<Row> wanted, ThrowingConsumer<Row> check)
      throws IOException {
    String samples = System.getenv().getOrDefault("SSTEP_SYSTEM_SAMPLES", "");
    assumeFalse(samples.isEmpty(), "skipped: SSTEP_SYSTEM_SAMPLES names no folder of samples");
    Path table = Path.of(samples, "EXPECTED.tsv");
    Needs.that(Files.exists(table), "EXPECTED.tsv in the folder SSTEP_SYSTEM_SAMPLES");
    List<List<String>> lines =
        Files.readAllLines(table).stream().map(line -> List.of(line.split("\t", -1))).toList();
    List<Row> rows =
        lines.stream()
            .skip(1)
            .map(cells -> new Row(Path.of(samples), lines.get(0), cells))
            .filter(wanted)
            .toList();
    assertThat(rows).isNotEmpty();
    return DynamicTest.stream(
        rows.stream(), row -> row.text("file") + " " + row.text("rhs"), check);
  }

  @TestFactory
  Stream<DynamicTest> info() throws IOException {
    return rows(row -> true, SystemSamplesTest::checkInfo);
  }

  @TestFactory
  Stream<DynamicTest> solve() throws IOException {
    return rows(row -> row.text("command").equals("solve"), this::checkSolve);
  }

  @TestFactory
  Stream<DynamicTest> eigs() throws IOException {
    return rows(row -> row.text("command").equals("eigs"), SystemSamplesTest::checkEigs);
  }

  /** The note lists each end's eigenvalues to twelve digits, from the outside in. */
  private static void checkEigs(Row row) throws IOException {
    for (String which : List.of("smallest", "largest")) {
      String listed = row.text("note").replaceAll(".*" + which + ": ([^;]*).*", "$1");
      double[] expected =
          Arrays.stream(listed.split(" ")).mapToDouble(Double::parseDouble).sorted().toArray();
      Invocation eigs =
          Invocation.of("eigs --json --which", which, "--k", expected.length, row.file());
      assertThat(eigs.exit()).as(eigs.err()).isZero();
      JsonNode found = new ObjectMapper().readTree(eigs.out()).get("eigenvalues");
      assertThat(found).hasSize(expected.length);
      for (int j = 0; j < expected.length; j++) {
        assertThat(Math.abs(found.get(j).asDouble() - expected[j]))
            .isLessThanOrEqualTo(1e-11 * Math.abs(expected[j]) + 1e-14 * row.number("frobenius"));
      }
    }
  }

  private static void checkInfo(Row row) throws IOException {
    Invocation info = Invocation.of("matrix info --json --no-spectrum", row.file());
    if (row.text("n").isEmpty()) {
      assertRefused(info);
      return;
    }
    assertThat(info.exit()).as(info.err()).isZero();
    JsonNode json = new ObjectMapper().readTree(info.out());
    for (String key : List.of("n", "nnz", "trace", "frobenius")) {
      assertThat(json.get(key).asDouble())
          .as(key)
          .isCloseTo(row.number(key), withinPercentage(1e-11));
    }
  }

  private void checkSolve(Row row) {
    Path solution = scratch.resolve("x.npy");
    Object rhs = row.text("rhs").equals("ones") ? "ones" : row.folder.resolve(row.text("rhs"));
    Invocation solve = Invocation.of("solve", row.file(), "--rhs", rhs, "--solution", solution);
    if (row.refused()) {
      assertRefused(solve);
      return;
    }
    assertThat(solve.exit()).as(solve.out() + solve.err()).isZero();
    double[] x = VectorFiles.read(solution, (int) row.number("n"), Notices.IGNORED);
    double mean =
        row.text("note").contains("subtract the mean")
            ? Arrays.stream(x).average().orElseThrow()
            : 0;
    double norm = Math.sqrt(Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum());
    assertThat(Math.abs(norm - row.number("x_norm")))
        .isLessThanOrEqualTo(1e-5 * row.number("x_norm"));
  }

  private static void assertRefused(Invocation invocation) {
    assertThat(invocation.exit()).isNotZero();
    assertThat(invocation.out() + invocation.err()).isNotBlank().doesNotContain("Exception");
  }
}
