package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.report.Csv;
import sstep.report.Table;

class BenchCommandTest {
  @TempDir Path out;

  @Test
  void itReportsWhatSolveDoes() throws IOException {
    Path petsc =
        program(
            "echo '{\"solver\": \"cg\", \"converged\": true, \"iterations\": 9, \"seconds\": 2.0e0,"
                + " \"true_residual\": 1e-9}'");
    Invocation bench =
        Invocation.of(
            "bench poisson2d:grid=5 --s 4,2 --repeats 2 --json --petsc", petsc, "--out", out);
    assertThat(bench.exit()).as(bench.err()).isZero();
    JsonNode results = new ObjectMapper().readTree(bench.out()).get("results");
    assertThat(results.findValuesAsText("variant"))
        .containsExactly(
            "classical",
            "single-reduction",
            "pipelined",
            "uniform",
            "mixed",
            "uniform",
            "mixed",
            "petsc");
    JsonNode solve =
        new ObjectMapper().readTree(Invocation.of("solve poisson2d:grid=5 --s 4 --json").out());
    for (String key :
        new String[] {"outcome", "iterations", "reductions", "matvecs", "true_residual"}) {
      assertThat(results.get(6).get(key)).isEqualTo(solve.get(key));
    }
    assertThat(results.get(6).get("gram_share").asDouble()).isStrictlyBetween(0.0, 1.0);
    assertThat(results.get(0).get("gram_share").isNull()).isTrue();

    Path folder = out.resolve("bench-poisson2d-grid-5");
    Table.Row mixed = Csv.read(folder.resolve("bench.csv")).row(6);
    assertThat(mixed.number("seconds")).isEqualTo(results.get(6).get("seconds").asDouble());
    assertThat(mixed.number("speedup_over_petsc")).isEqualTo(2 / mixed.number("seconds"));
    assertThat(ImageIO.read(folder.resolve("figure.png").toFile()).getWidth()).isGreaterThan(500);
  }

  @Test
  void itComparesPreconditionersAndAdvisesACommandThatRuns() throws IOException {
    Invocation bench =
        Invocation.of(
            "bench poisson2d:grid=9 --s 2 --repeats 1 --json --tolerance 1e-5 --rhs random",
            "--preconditioner none,amg --out",
            out);
    assertThat(bench.exit()).as(bench.err()).isZero();
    JsonNode json = new ObjectMapper().readTree(bench.out());
    assertThat(json.get("preconditioners").findValuesAsText("preconditioner"))
        .containsExactly("none", "none", "amg", "amg");
    Table table = Csv.read(out.resolve("bench-poisson2d-grid-9/preconditioners.csv"));
    assertThat(table.row(2).number("iterations")).isLessThan(table.row(0).number("iterations") / 2);
    String command = json.get("command").asText();
    assertThat(command).startsWith("sstep solve ").contains("--tolerance=1e-5", "--rhs=random");
    assertThat(Invocation.of(command.substring("sstep ".length())).exit()).isZero();
  }

  @Test
  void runsThatFailStillHaveATableAndAFigure() {
    Invocation bench =
        Invocation.of("bench poisson2d:grid=5 --s 3 --repeats 1 --iterations 0 --out", out);
    assertThat(bench.exit()).as(bench.err()).isZero();
    assertThat(bench.out())
        .contains("iteration-limit", "No method reached the tolerance")
        .doesNotContain("NaN");
    assertThat(out.resolve("bench-poisson2d-grid-5/figure.png")).exists();
  }

  @Test
  void aJobKilledInMidRunWouldLeaveNoFile() throws IOException {
    Path seen = out.resolve("seen");
    Path results = out.resolve("results");
    Path petsc = program("find '%s' -type f >'%s'".formatted(results, seen));
    Invocation.of("bench poisson2d:grid=5 --s 2 --repeats 1 --petsc", petsc, "--out", results);
    assertThat(seen).isEmptyFile();
  }

  @ParameterizedTest
  @CsvSource({
    "--s 0, 64",
    "--s four, four",
    "--repeats 0, --repeats",
    "--petsc missing, not a program",
    "--format gif, gif"
  })
  void badOptionsAreRefusedAtOnce(String options, String said) {
    Invocation bench = Invocation.of("bench poisson2d:grid=5", options, "--out", out);
    assertThat(bench.exit()).isEqualTo(2);
    assertThat(bench.err()).contains(said);
    assertThat(out).isEmptyDirectory();
  }

  private Path program(String line) throws IOException {
    Path program = Files.writeString(out.resolve("my petsc"), "#!/bin/sh\n" + line + "\n");
    return Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
  }
}
