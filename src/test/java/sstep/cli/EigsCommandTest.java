package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.io.VectorFiles;
import sstep.support.Notices;

class EigsCommandTest {
  @TempDir Path folder;

  private static double[] numbers(JsonNode json, String key) {
    return new ObjectMapper().convertValue(json.get(key), double[].class);
  }

  @Test
  void aStringsModesMatchTheClosedFormAndKeepTheirSign() throws IOException {
    int n = 200;
    Path k = write("K.mtx", n, 2, -1);
    Path m = write("M.mtx", n, 4, 1);
    Path modes = folder.resolve("modes.mtx");
    for (String seed : List.of("1", "2")) {
      Invocation run =
          Invocation.of(
              "eigs --which smallest --k 3 --json --seed",
              seed,
              k,
              "--mass",
              m,
              "--vectors",
              modes);
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(run.err()).contains("inverse of K");
      JsonNode json = new ObjectMapper().readTree(run.out());
      assertThat(json.fieldNames())
          .toIterable()
          .contains(
              "outcome",
              "eigenvalues",
              "residuals",
              "matvecs",
              "reductions",
              "restarts",
              "seconds",
              "setup_seconds",
              "n",
              "ranks",
              "threads");
      double[][] x = VectorFiles.readColumns(modes, n, Notices.IGNORED);
      for (int j = 0; j < 3; j++) {
        double angle = Math.PI * (j + 1) / (n + 1);
        double mass = 4 + 2 * Math.cos(angle);
        assertThat(numbers(json, "eigenvalues")[j])
            .isCloseTo(4 * Math.pow(Math.sin(angle / 2), 2) / mass, withinPercentage(1e-9));
        double size = Math.sqrt(2 / (mass * (n + 1)));
        assertThat(x[j])
            .containsExactly(
                IntStream.rangeClosed(1, n).mapToDouble(i -> size * Math.sin(angle * i)).toArray(),
                within(1e-8));
      }
    }
  }

  @Test
  void aRunThatFailsSaysWhichPairsConvergedAndWritesThem() throws IOException {
    Path vectors = folder.resolve("x.npy");
    Invocation run =
        Invocation.of(
            "eigs strakos:n=300,rho=0.97 --k 8 --iterations 45 --json --vectors", vectors);
    assertThat(run.exit()).isEqualTo(1);
    assertThat(run.err()).contains("of the 8 pairs converged (number", "raise the limit");
    JsonNode json = new ObjectMapper().readTree(run.out());
    assertThat(json.get("converged").get(7).asBoolean()).isTrue();
    assertThat(json.get("converged").get(0).asBoolean()).isFalse();
    assertThat(VectorFiles.readColumns(vectors, 300, Notices.IGNORED)[7][299])
        .isCloseTo(1, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--k 0 | at least 1",
        "--k 101 | only 100 eigenvalues",
        "--k 10 --subspace 10 | larger than k",
        "--which lowest | smallest",
        "--tolerance 2 | below 1",
        "--s 65 | 1 to 64",
        "--threads 0 | threads",
        "--mass poisson2d:grid=9 | 81 rows, but the matrix has 100",
        "--mass strakos:lambda-min=0 --k 100 | at most 99 eigenvalues are finite",
        "--near 1 --which both | give --which or --near, not both",
        "--between 1,2 --k 3 | give --k or --between",
        "--between 2,1 | the lower one first",
        "--between 3 | LOW,HIGH",
        "--near 1e30 | far outside",
        "--near 1 --preconditioner amg | cholesky or auto",
        "--near 1 --inverse=false | through the inverse",
        "--buckling strakos --mass strakos | give --mass or --buckling"
      })
  void badInputGetsOneClearMessage(String options, String message) {
    Invocation run = Invocation.of("eigs poisson2d:grid=10 -q", options);
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("Exception");
  }

  @Test
  void aSubspaceTooLargeForTheHeapIsRefusedAtOnce() {
    Invocation run = Invocation.of("eigs poisson3d:grid=400 --subspace 100000");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("a subspace of 100000 vectors", "SSTEP_HEAP");
  }

  @Test
  void theVectorsNeverReplaceAnInput() throws IOException {
    Path m = write("M.mtx", 100, 4, 1);
    assertThat(Invocation.of("eigs poisson2d:grid=10 --mass", m, "--vectors", m).err())
        .contains("would replace the mass matrix");
  }

  @Test
  void benchTimesEachVariant() throws IOException {
    Invocation run =
        Invocation.of("bench poisson2d:grid=20 --eigs --k 2 --s 8 --repeats 1 --out", folder);
    assertThat(run.out()).as(run.err()).containsSubsequence("classical", "uniform", "mixed");
    List<String> rows =
        Files.readAllLines(Path.of(run.out().strip().replaceAll("(?s).*Wrote ", "")));
    assertThat(rows.subList(1, rows.size())).hasSize(3).allMatch(row -> row.contains("converged"));
    assertThat(Invocation.of("bench strakos --k 2").err()).contains("--k needs --eigs");
  }

  @Test
  void matrixInfoResolvesTheSmallEndOfALargeStiffMatrix() throws IOException {
    int n = 2100;
    JsonNode info =
        new ObjectMapper()
            .readTree(Invocation.of("matrix info --json", write("K.mtx", n, 2, -1)).out());
    assertThat(info.get("lambda_min").asDouble())
        .isCloseTo(4 * Math.pow(Math.sin(Math.PI / (2 * n + 2)), 2), withinPercentage(1e-4));
  }

  private Path write(String name, int n, int diagonal, int beside) throws IOException {
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real symmetric\n");
    text.append("%s %<s %s\n".formatted(n, 2 * n - 1));
    for (int i = 1; i <= n; i++) {
      text.append("%s %<s %s\n".formatted(i, diagonal));
      text.append(i > 1 ? "%s %s %s\n".formatted(i, i - 1, beside) : "");
    }
    return Files.writeString(folder.resolve(name), text);
  }
}
