package sstep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.job.JobOption;
import sstep.job.JobOption.Kind;
import sstep.job.JobOptions;
import sstep.support.Names;

/** No output replaces an input, except that a solution may replace its initial guess. */
class OutputsTest {
  private static final String ONES = "1\n1\n1\n1\n";

  @TempDir Path folder;

  @Test
  void noOutputOfTheTableReplacesAnyInputOfIt() throws IOException {
    Path input = Files.writeString(folder.resolve("input.txt"), ONES);
    Path link = Files.createSymbolicLink(folder.resolve("link.txt"), input);
    int pairs = 0;
    for (JobOption.Command command : JobOption.Command.values()) {
      List<JobOption<?>> options = JobOptions.of(command);
      for (JobOption<?> in : options) {
        for (JobOption<?> out : options) {
          if (out.kind() != Kind.OUTPUT
              || !List.of(Kind.MATRIX, Kind.VECTORS).contains(in.kind())
              || (in.equals(JobOptions.INITIAL) && out.equals(JobOptions.SOLUTION))) {
            continue;
          }
          String named = in.equals(JobOptions.MATRIX) ? "-q" : "poisson2d:grid=2 " + in.flag();
          Invocation run = Invocation.of(Names.of(command), named, input, out.flag(), link);
          assertThat(run.err()).as(in.flag()).contains("would replace " + in.noun());
          assertThat(run.exit()).isEqualTo(2);
          pairs++;
        }
      }
    }
    assertThat(pairs).isGreaterThanOrEqualTo(13);
    assertThat(input).hasContent(ONES);
  }

  @Test
  void twoOutputsNeedTwoFiles() {
    Path x = folder.resolve("x.csv");
    assertThat(Invocation.of("solve strakos --solution", x, "--history", x).err())
        .contains("would replace");
  }

  @Test
  void theFileOfOneOfHypresRanksIsAnInputToo() throws IOException {
    Files.writeString(folder.resolve("A.00000"), "0 0 0 0\n0 0 1\n");
    Path second = Files.writeString(folder.resolve("A.00001"), "1 1 1 1\n1 1 1\n");
    assertThat(Invocation.of("solve", folder.resolve("A"), "--solution", second).err())
        .contains("would replace the matrix");
  }

  @Test
  void exportAndBenchKeepTheirInputs() throws IOException {
    Path a = folder.resolve("A.mtx");
    assertThat(Invocation.of("matrix export poisson2d:grid=2", a).exit()).isZero();
    assertThat(Invocation.of("matrix export", a, a).err()).contains("would replace the matrix");
    assertThat(Invocation.of("matrix export elasticity3d:grid=2", a, "--coordinates", a).err())
        .contains("would replace the exported matrix");
    Path b = Files.createDirectory(folder.resolve("bench-A")).resolve("bench.csv");
    Files.writeString(b, ONES);
    assertThat(Invocation.of("bench", a, "--rhs", b, "--out", folder).err())
        .contains("would replace the right-hand side");
  }
}
