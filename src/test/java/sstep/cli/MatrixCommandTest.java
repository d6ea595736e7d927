package sstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.io.Fixtures;
import sstep.support.Json;
import sstep.testing.Jvm;

class MatrixCommandTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int sstep(String... args) {
    out.getBuffer().setLength(0);
    return Main.run(args, new PrintWriter(out), new PrintWriter(err));
  }

  private Map<?, ?> info(String matrix) {
    assertThat(sstep("matrix", "info", matrix, "--json")).isZero();
    return (Map<?, ?>) Json.parse(out.toString().getBytes(UTF_8), "output");
  }

  private static double number(Map<?, ?> facts, String key) {
    return ((Number) facts.get(key)).doubleValue();
  }

  @ParameterizedTest
  @CsvSource({"10,false,1e-13", "50,true,1e-6"})
  void infoMatchesTheLaplaciansClosedForms(int grid, boolean estimated, double tolerance) {
    Map<?, ?> facts = info("poisson2d:grid=" + grid);
    double n = grid * grid;
    double couplings = 4 * (n - grid);
    double cosine = Math.cos(Math.PI / (grid + 1));
    assertThat(number(facts, "n")).isEqualTo(n);
    assertThat(number(facts, "nnz")).isEqualTo(n + couplings);
    assertThat(number(facts, "trace")).isEqualTo(4 * n);
    assertThat(number(facts, "frobenius")).isEqualTo(Math.sqrt(16 * n + couplings));
    assertThat(number(facts, "lambda_min")).isCloseTo(4 - 4 * cosine, within(tolerance));
    assertThat(number(facts, "lambda_max")).isCloseTo(4 + 4 * cosine, within(tolerance));
    assertThat(facts.get("estimated")).isEqualTo(estimated);
  }

  @ParameterizedTest
  @CsvSource({"1,condition number 1.0e+02", "0,Singular", "-1,Not positive definite"})
  void infoSaysWhetherCgApplies(String least, String verdict) {
    assertThat(sstep("matrix", "info", "strakos:rho=1,lambda-min=" + least)).isZero();
    assertThat(out.toString()).contains(verdict);
  }

  @Test
  void anExportHasTheSameChecksum() {
    String file = folder.resolve("a.mtx.gz").toString();
    assertThat(sstep("matrix", "export", "strakos:rho=0.8", file)).isZero();
    assertThat(info(file).get("checksum")).isEqualTo(info("strakos:rho=0.8").get("checksum"));
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void aRefusedExportLeavesTheEarlierFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.mtx"), "earlier");
    String bad = Fixtures.path("nan_entry.mtx").toString();
    assertThat(sstep("matrix", "export", bad, file.toString())).isEqualTo(2);
    assertThat(err.toString().lines()).singleElement().asString().contains(bad + ":8: non-finite");
    assertThat(file).hasContent("earlier");
  }

  @Test
  void fetchGoesOnPastAMatrixThatCannotBeHad() {
    String file = Fixtures.path("clean.mtx").toString();
    assertThat(sstep("matrix", "fetch", "--offline", "No/such_matrix", "strakos", file))
        .isEqualTo(3);
    assertThat(out.toString().lines()).containsExactly(file);
    assertThat(err.toString()).contains("/MM/No/such_matrix.tar.gz", "nothing to fetch");
  }

  /** The file is as long as its header implies, but past the header it is a hole of zero bytes. */
  @Test
  void aFileTooLargeForTheHeapIsRefusedBeforeItIsRead() throws Exception {
    String header = "%%MatrixMarket matrix coordinate real symmetric\n99999 99999 9000000\n";
    Path file = Files.writeString(folder.resolve("a.mtx"), header + "1 1 1\n".repeat(100));
    try (RandomAccessFile hole = new RandomAccessFile(file.toFile(), "rw")) {
      hole.setLength(54_000_000);
    }
    Process process = Jvm.sstep("-Xmx256m", "matrix", "info", file.toString()).start();
    String message = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isEqualTo(2);
    assertThat(message).contains("needs about", "SSTEP_HEAP=1g");
  }
}
