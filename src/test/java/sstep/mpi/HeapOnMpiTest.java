package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sstep.cli.Main;

class HeapOnMpiTest {
  @TempDir Path folder;

  @Test
  void fourRanksSolveInFortyPercentOfTheHeapThatOneProcessUses() throws IOException {
    Mpirun.Ran alone = solve(1, "-Xmx1g");
    long whole = new ObjectMapper().readTree(alone.out()).get("peak_heap_bytes").asLong();
    // As a limit, which the JVM enforces whatever the program reports or estimates.
    assertThat(solve(4, "-Xmx" + whole * 4 / 10 / 1024 + "k").out()).contains("\"ranks\": 4");
  }

  private Mpirun.Ran solve(int ranks, String limit) {
    List<String> group =
        Mpirun.ranks(
            ranks,
            List.of(),
            Main.class,
            "solve",
            "poisson3d:grid=90",
            "--variant=uniform",
            "--s=16",
            "--scheme=two-sequence",
            "--adaptive=false",
            "--iterations=17", // The second block is the first with both parts of its basis.
            "--json",
            "--solution=" + folder.resolve("x.mtx"));
    group.addAll(group.indexOf("-cp"), List.of(limit, "-Xmn4m", "-Dsstep.skipMemoryEstimate=true"));
    Mpirun.Ran ran = Mpirun.OPEN_MPI.run(List.of(group));
    assertThat(ran.out()).as(ran.err()).contains("iteration-limit");
    return ran;
  }
}
