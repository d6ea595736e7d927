package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.cli.Main;
import sstep.io.MatrixFiles;
import sstep.io.VectorFiles;
import sstep.matrix.Poisson;
import sstep.matrix.SymmetricMatrix;
import sstep.precision.Sum;
import sstep.support.Notices;
import sstep.testing.Needs;

/** {@code sstep solve} under real launchers. */
class SolveOnMpiTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, 1, auto",
    "OPEN_MPI, 2, each",
    "OPEN_MPI, 3, deep",
    "OPEN_MPI, 5, auto",
    "MPICH, 2, deep"
  })
  void solvesAGeneratedMatrix(Mpirun mpi, int ranks, String exchange) throws IOException {
    SymmetricMatrix matrix = Poisson.cube(18, 7).load();
    JsonNode result =
        solve(mpi, ranks, matrix, ones(matrix), "poisson3d:grid=18", "--exchange", exchange);
    if (!exchange.equals("auto")) {
      assertThat(result.get("exchange").asText()).isEqualTo(exchange);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, 1, nos4, auto",
    "OPEN_MPI, 2, 494_bus, deep",
    "OPEN_MPI, 3, nos5, each",
    "OPEN_MPI, 5, bcsstk14, deep",
    "MPICH, 2, 1138_bus, auto"
  })
  void solvesAFile(Mpirun mpi, int ranks, String name, String exchange) throws IOException {
    Path file = Needs.matrix(name);
    SymmetricMatrix matrix = MatrixFiles.read(file, Notices.IGNORED);
    solve(mpi, ranks, matrix, ones(matrix), file.toString(), "--exchange", exchange);
  }

  @Test
  void solvesWithMoreRanksThanRowsAndVectorsFromFiles() throws IOException {
    Path a = folder.resolve("a.mtx");
    Files.writeString(
        a,
        """
        %%MatrixMarket matrix coordinate real symmetric
        3 3 5
        1 1 4
        2 1 -1
        2 2 5
        3 2 -2
        3 3 6
        """);
    double[] b = {1e-3, -2, 3e6};
    Path rhs = folder.resolve("b.mtx");
    Path guess = folder.resolve("x0.mtx");
    VectorFiles.write(b, rhs);
    VectorFiles.write(new double[] {7, 8, 9}, guess);
    SymmetricMatrix matrix = MatrixFiles.read(a, Notices.IGNORED);
    solve(Mpirun.OPEN_MPI, 5, matrix, b, "" + a, "--rhs", "" + rhs, "--initial", "" + guess);
  }

  @Test
  void classicalCgTakesTwoCollectivesAnIteration() throws IOException {
    JsonNode result = counted("--variant", "classical");
    // The census, the space's facts, the first residual's norm, and the check at the end.
    assertThat(result.get("reductions").asInt())
        .isEqualTo(2 * result.get("iterations").asInt() + 4);
  }

  @ParameterizedTest
  @CsvSource({"mixed, deep", "uniform, each"})
  void sStepCgTakesOneCollectiveABlock(String variant, String exchange) throws IOException {
    JsonNode result =
        counted("--variant", variant, "--s", "4", "--adaptive", "false", "--exchange", exchange);
    int blocks = (result.get("iterations").asInt() + 3) / 4;
    // The census, the space's facts, and the check at the end.
    assertThat(result.get("reductions").asInt()).isEqualTo(blocks + 3);
  }

  @ParameterizedTest
  @ValueSource(strings = {"single-reduction", "pipelined"})
  void theOneReductionMethodsTakeOneCollectiveAnIteration(String variant) throws IOException {
    JsonNode result = counted("--variant", variant);
    assertThat(result.get("reductions").asInt()).isEqualTo(result.get("iterations").asInt() + 4);
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, 3", "MPICH, 2"})
  void pipelinedCgSolvesWhileItsSumsTravel(Mpirun mpi, int ranks) throws IOException {
    SymmetricMatrix matrix = Poisson.cube(24, 7).load();
    solve(mpi, ranks, matrix, ones(matrix), "poisson3d:grid=24", "--variant", "pipelined");
  }

  @Test
  void theDefaultsReportEveryCollectiveToo() throws IOException {
    JsonNode result = counted();
    int s = result.get("s").asInt();
    // s follows the measured latency. By BlockTime, 3 beats 2 here from 6.75 µs on at the latest.
    assertThat(s).isBetween(result.get("latency_seconds").asDouble() > 6.75e-6 ? 3 : 2, 32);
    // One reduction a block, and a few for the set-up and the checks.
    assertThat(result.get("reductions").asDouble())
        .isLessThan(result.get("iterations").asInt() / Math.min(s - 1.0, 2));
  }

  @Test
  void ranksChooseMultigridWhereJacobiIsSlowAndRefuseAFactor() throws IOException {
    JsonNode result =
        parse(Mpirun.MPICH.run(2, Main.class, "solve", "anisotropic2d:grid=300", "--json"));
    assertThat(result.get("preconditioner").asText()).isEqualTo("amg");
    Mpirun.Ran refused =
        Mpirun.MPICH.run(2, Main.class, "solve", "strakos", "--preconditioner", "cholesky");
    assertThat(refused.err()).contains("run without MPI");
  }

  /** Solves under Open MPI's own monitor, and holds {@code reductions} against what it saw. */
  private JsonNode counted(String... options) throws IOException {
    List<String> monitor = CollectiveMonitor.variables(folder);
    String[] args =
        join(options, "solve", "poisson2d:grid=50", "--json", "--solution", folder + "/x.mtx");
    JsonNode result =
        parse(Mpirun.OPEN_MPI.run(List.of(Mpirun.ranks(2, monitor, Main.class, args))));
    for (int rank = 0; rank < 2; rank++) {
      assertThat(result.get("reductions").asInt()).isEqualTo(CollectiveMonitor.calls(folder, rank));
    }
    return result;
  }

  /** Checks the written solution against the whole matrix, and the count against one process. */
  private JsonNode solve(
      Mpirun mpi, int ranks, SymmetricMatrix matrix, double[] b, String... arguments)
      throws IOException {
    String[] alone = join(arguments, "solve", "--json", "--preconditioner", "jacobi");
    Path file = folder.resolve("x.mtx");
    JsonNode result =
        parse(mpi.run(ranks, Main.class, join(new String[] {"--solution", "" + file}, alone)));
    assertThat(result.get("ranks").asInt()).isEqualTo(ranks);

    double residual = residual(matrix, VectorFiles.read(file, matrix.n(), Notices.IGNORED), b);
    assertThat(residual).isLessThanOrEqualTo(1e-8);
    assertThat(result.get("true_residual").asDouble()).isCloseTo(residual, within(1e-6 * residual));

    StringWriter out = new StringWriter();
    assertThat(Main.run(alone, new PrintWriter(out), new PrintWriter(new StringWriter()))).isZero();
    double expected = new ObjectMapper().readTree(out.toString()).get("iterations").asDouble();
    assertThat(result.get("iterations").asDouble()).isCloseTo(expected, within(0.1 * expected));
    return result;
  }

  private static JsonNode parse(Mpirun.Ran ran) throws IOException {
    assertThat(ran.exit()).as(ran.err()).isZero();
    assertThat(ran.out()).containsOnlyOnce("\"outcome\"");
    JsonNode result = new ObjectMapper().readTree(ran.out());
    assertThat(result.get("outcome").asText()).isEqualTo("converged");
    return result;
  }

  private static double residual(SymmetricMatrix matrix, double[] x, double[] b) {
    double[] r = new double[b.length];
    matrix.rows(
        0,
        matrix.n(),
        (row, columns, values, start, end) -> {
          Sum sum = new Sum();
          sum.add(b[row], 0);
          for (int k = start; k < end; k++) {
            sum.addProduct(-values[k], x[columns[k]]);
          }
          r[row] = sum.hi();
        });
    return Math.sqrt(Sum.dot(r, r).hi() / Sum.dot(b, b).hi());
  }

  private static double[] ones(SymmetricMatrix matrix) {
    double[] b = new double[matrix.n()];
    Arrays.fill(b, 1);
    return b;
  }

  private static String[] join(String[] last, String... first) {
    return Stream.concat(Arrays.stream(first), Arrays.stream(last)).toArray(String[]::new);
  }
}
