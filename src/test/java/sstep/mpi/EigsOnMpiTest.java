package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.cli.Main;
import sstep.io.VectorFiles;
import sstep.support.Notices;

/** {@code sstep eigs} under real launchers. */
class EigsOnMpiTest {
  private static final String MODES =
      "elasticity3d:grid=3 --mass mass3d:grid=3 --which smallest --k 3";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "OPEN_MPI | 1 | poisson2d:grid=20",
        "OPEN_MPI | 2 | " + MODES,
        "OPEN_MPI | 3 | mesh2d:grid=15 --mass anisotropic2d:grid=15,epsilon=1 --which both --k 2",
        "OPEN_MPI | 5 | poisson3d:grid=9 --k 7 --exchange deep",
        "MPICH | 2 | lognormal3d:grid=6 --which smallest --k 2 --variant classical"
      })
  void ranksGiveThePairsOfOneProcess(Mpirun mpi, int ranks, String problem) throws IOException {
    StringWriter out = new StringWriter();
    assertThat(
            Main.run(
                words(problem, "one.npy"),
                new PrintWriter(out),
                new PrintWriter(new StringWriter())))
        .isZero();
    JsonNode alone = new ObjectMapper().readTree(out.toString());
    JsonNode together = parse(mpi.run(ranks, Main.class, words(problem, "many.npy")));
    assertThat(together.get("ranks").asInt()).isEqualTo(ranks);
    int k = alone.get("eigenvalues").size();
    for (int j = 0; j < k; j++) {
      assertThat(together.get("eigenvalues").get(j).asDouble())
          .isCloseTo(alone.get("eigenvalues").get(j).asDouble(), withinPercentage(1e-8));
    }
    // The last eigenvalue of each problem is simple.
    int n = alone.get("n").asInt();
    assertThat(VectorFiles.readColumns(folder.resolve("many.npy"), n, Notices.IGNORED)[k - 1])
        .containsExactly(
            VectorFiles.readColumns(folder.resolve("one.npy"), n, Notices.IGNORED)[k - 1],
            within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson2d:grid=40", MODES})
  void reductionsAreThoseThatMpiCounts(String problem) throws IOException {
    JsonNode result =
        parse(
            Mpirun.OPEN_MPI.run(
                List.of(
                    Mpirun.ranks(
                        2,
                        CollectiveMonitor.variables(folder),
                        Main.class,
                        words(problem, "x.mtx")))));
    assertThat(result.get("reductions").asInt()).isEqualTo(CollectiveMonitor.calls(folder, 0));
    if (!result.get("inverse").asBoolean()) {
      // One a block; the rest are the set-up's, and a few for each run.
      assertThat(result.get("reductions").asInt())
          .isBetween(result.get("blocks").asInt(), result.get("blocks").asInt() + 25);
    }
  }

  private static JsonNode parse(Mpirun.Ran ran) throws IOException {
    assertThat(ran.exit()).as(ran.err()).isZero();
    return new ObjectMapper().readTree(ran.out());
  }

  private String[] words(String problem, String vectors) {
    return Stream.concat(
            Arrays.stream(("eigs --json " + problem).split(" ")),
            Stream.of("--vectors", folder.resolve(vectors).toString()))
        .toArray(String[]::new);
  }
}
