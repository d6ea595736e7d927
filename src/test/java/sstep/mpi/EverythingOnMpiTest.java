package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.commons.numbers.core.DD;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.cli.Main;
import sstep.io.VectorFiles;
import sstep.precision.Sum;
import sstep.support.Notices;

/** Every method, preconditioner and repair in one job for each number of ranks. */
class EverythingOnMpiTest {
  private static final int N = UsersSystems.N;
  private static final List<String> VARIANTS =
      List.of(
          "classical",
          "single-reduction",
          "pipelined",
          "uniform --scheme one-sequence",
          "uniform --scheme two-sequence",
          "mixed --scheme one-sequence",
          "mixed --scheme two-sequence");
  private static final List<String> PRECONDITIONERS =
      List.of("none", "jacobi", "polynomial:3", "ic", "amg");

  @TempDir Path folder;
  private final List<String> commands = new ArrayList<>();
  private final List<Consumer<JsonNode>> checks = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 5})
  void givesTheUsersAnswersAndCountsEveryCollective(int ranks) throws IOException {
    for (UsersSystems system : UsersSystems.values()) {
      system.write(folder);
      solve(system, "--preconditioner jacobi");
      solve(system, "--preconditioner amg");
    }
    for (String variant : VARIANTS) {
      PRECONDITIONERS.forEach(
          p -> solve(UsersSystems.PLAIN, "--variant " + variant + " --preconditioner " + p));
    }
    alike(
        "solve "
            + file("PLAIN")
            + " --rhs random --interval estimated --tolerance 1e-11 --solution",
        1);
    alike(
        "solve "
            + file("PLAIN")
            + " --rhs a-ones --tolerance 1e-11 --initial "
            + guess()
            + " --solution",
        1);
    alike("eigs " + file("PLAIN") + " --k 2 --tolerance 1e-10 --vectors", 2);
    alike(
        "eigs " + file("KEPT_COLUMNS") + " --k 2 --tolerance 1e-10 --variant classical --vectors",
        2);
    alike(
        "eigs poisson2d:grid=14 --mass "
            + file("PLAIN")
            + " --k 1 --which smallest --tolerance 1e-10 --vectors",
        1);

    Path list = Files.write(folder.resolve("commands"), commands);
    Mpirun.Ran ran =
        Mpirun.OPEN_MPI.run(
            List.of(
                Mpirun.ranks(
                    ranks,
                    CollectiveMonitor.variables(folder),
                    CommandsOnRanks.class,
                    list.toString())));
    assertThat(ran.exit()).as(ran.err()).isZero();
    List<JsonNode> results =
        new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(ran.out()).readAll();
    assertThat(results).hasSameSizeAs(commands);
    for (int k = 0; k < results.size(); k++) {
      assertThat(results.get(k).get("outcome").asText()).as(commands.get(k)).isEqualTo("converged");
      assertThat(results.get(k).get("ranks").asInt()).isEqualTo(ranks);
      checks.get(k).accept(results.get(k));
    }
    int reported = results.stream().mapToInt(result -> result.get("reductions").asInt()).sum();
    for (int rank = 0; rank < ranks; rank++) {
      assertThat(CollectiveMonitor.calls(folder, rank)).isEqualTo(reported);
    }
    if (ranks > 1) {
      assertThat(results)
          .extracting(result -> result.get("partition").asText())
          .contains("none", "metis", "bisection");
    }
  }

  private Path file(String name) {
    return folder.resolve(name + ".mtx");
  }

  private Path guess() {
    VectorFiles.write(UsersSystems.PLAIN.b(2), file("guess"));
    return file("guess");
  }

  /** The ways of sharing take turns, with periods that share no factor with those of the cases. */
  private void add(String command, Consumer<JsonNode> check) {
    int k = commands.size();
    commands.add(
        "%s --json --quiet --threads 1 --partition %s --exchange %s"
            .formatted(
                command,
                List.of("metis", "bisection", "none").get(k % 3),
                List.of("deep", "each", "auto", "deep").get(k % 4)));
    checks.add(check);
  }

  private void solve(UsersSystems system, String options) {
    Path x = file("x" + commands.size());
    String command =
        "solve %s --rhs %s %s --solution %s"
            .formatted(file(system.name()), file(system + "-b"), options, x);
    add(
        command,
        result -> {
          double[][] solutions = columns(x, 2);
          for (int k = 0; k < 2; k++) {
            assertThat(residual(system.matrix(), solutions[k], system.b(k)))
                .as(command)
                .isLessThanOrEqualTo(1e-8);
          }
        });
  }

  /** The command, which ends with the option for its vectors, does what it does in one process. */
  private void alike(String command, int count) {
    Path shared = file("x" + commands.size());
    add(
        command + " " + shared,
        result -> {
          StringWriter out = new StringWriter();
          String[] args = (command + " " + file("alone") + " --json --quiet").split(" ");
          assertThat(Main.run(args, new PrintWriter(out), new PrintWriter(new StringWriter())))
              .isZero();
          double[] expected = eigenvalues(out.toString());
          assertThat(expected).hasSize(command.startsWith("eigs") ? count : 0);
          assertThat(eigenvalues(result.toString()))
              .as(command)
              .containsExactly(expected, within(1e-10));
          double[][] alone = columns(file("alone"), count);
          for (int k = 0; k < count; k++) {
            assertThat(columns(shared, count)[k])
                .as(command)
                .containsExactly(alone[k], within(1e-6));
          }
        });
  }

  private static double[] eigenvalues(String json) {
    try {
      return new ObjectMapper()
          .readTree(json)
          .path("eigenvalues")
          .valueStream()
          .mapToDouble(JsonNode::asDouble)
          .toArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double[][] columns(Path file, int count) {
    double[][] columns = new double[count][N];
    VectorFiles.streamColumns(
        file, N, Notices.IGNORED, found -> (row, column, value) -> columns[column][row] = value);
    return columns;
  }

  private static double residual(double[][] a, double[] x, double[] b) {
    double[] r = new double[N];
    for (int i = 0; i < N; i++) {
      DD sum = DD.of(b[i]);
      for (int j = 0; j < N; j++) {
        sum = sum.subtract(DD.ofProduct(a[i][j], x[j]));
      }
      r[i] = sum.hi();
    }
    return Math.sqrt(Sum.dot(r, r).hi() / Sum.dot(b, b).hi());
  }
}
