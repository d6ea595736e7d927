package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ApiOnMpiTest {
  @Test
  void aProgramPassesItsOwnRows() {
    Mpirun.Ran ran = Mpirun.OPEN_MPI.run(4, LaplacianOnRanks.class);
    assertThat(ran.out()).as(ran.err()).isEqualTo("4 ranks, right: true, from there: 0\n");
    assertThat(ran.exit()).isZero();
  }

  @Test
  void aBadEntryOnOneRankEndsTheJob() {
    Mpirun.Ran ran = Mpirun.OPEN_MPI.run(3, LaplacianOnRanks.class, "spoilt");
    assertThat(ran.err())
        .contains("the matrix on rank 2, position 0: non-finite value NaN in row 40");
    assertThat(ran.exit()).isNotZero();
  }

  @Test
  void withoutALauncherTheSameProgramNeedsNoJna() throws IOException, InterruptedException {
    String path =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .filter(entry -> !entry.matches(".*/jna-[\\d.]+jar"))
            .collect(Collectors.joining(File.pathSeparator));
    assertThat(path).isNotEqualTo(System.getProperty("java.class.path"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    ProcessBuilder builder =
        new ProcessBuilder(
                java, "-XX:TieredStopAtLevel=1", "-cp", path, LaplacianOnRanks.class.getName())
            .redirectErrorStream(true);
    assertThat(output(builder)).isEqualTo("1 ranks, right: true, from there: 0\n");
    builder.environment().put("PMIX_RANK", "0");
    assertThat(output(builder)).contains("MPI needs JNA").doesNotContain("NoClassDefFoundError");
  }

  private static String output(ProcessBuilder builder) throws IOException, InterruptedException {
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }
}
