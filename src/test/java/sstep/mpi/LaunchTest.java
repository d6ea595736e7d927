package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import sstep.support.InputException;

class LaunchTest {
  private static Optional<Launch> detect(String variables) {
    return detect(variables, true);
  }

  private static Optional<Launch> detect(String variables, boolean typed) {
    return Launch.detect(
        Arrays.stream(variables.split(" "))
            .map(assignment -> assignment.split("=", 2))
            .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])),
        task -> typed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "HOME=/",
        "PMI_SIZE=",
        "SLURM_NTASKS=64 SLURM_PROCID=0",
        "SLURM_STEP_NUM_TASKS=1 PMI_SIZE=1",
        "SLURM_STEP_NUM_TASKS=1 PMIX_RANK=0 PMIX_NAMESPACE=slurm.pmix.7.0",
        "SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=4000 PMIX_RANK=0 PMIX_NAMESPACE=slurm.pmix.7.0",
        "SLURM_STEP_NUM_TASKS=1 SLURM_PROCID=0 PALS_RANKID=0 PALS_LOCAL_RANKID=0 PMI_RANK=0 PMI_SIZE=1",
        "SLURM_STEP_NUM_TASKS=1 PALS_RANKID=0",
        "OMPI_COMM_WORLD_SIZE=4 SSTEP_MPI_LIBRARY=none"
      })
  void staysAloneOutsideAParallelLaunch(String variables) {
    assertThat(detect(variables)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OMPI_COMM_WORLD_SIZE=6 OMPI_COMM_WORLD_RANK=5 OMPI_COMM_WORLD_LOCAL_SIZE=3 | libmpi.so.40 | 5 | 6 | 3
          OMPI_COMM_WORLD_SIZE=8 SLURM_STEP_NUM_TASKS=2 | libmpi.so.40 | -1 | 8 | -1
          PMI_SIZE=4 PMI_RANK=2 MPI_LOCALNRANKS=4 | libmpich.so.12 | 2 | 4 | 4
          PMI_SIZE=8 MPI_LOCALNRANKS=4 SLURM_STEP_NUM_TASKS=2 | libmpich.so.12 | -1 | 8 | 4
          SLURM_STEP_NUM_TASKS=11 SLURM_PROCID=9 SLURM_NODEID=2 SLURM_STEP_TASKS_PER_NODE=4(x2),3 | libmpi.so.40 | 9 | 11 | 3
          SLURM_STEP_NUM_TASKS=11 PMI_SIZE=11 SLURM_NODEID=1 SLURM_STEP_TASKS_PER_NODE=4(x2),3 | libmpich.so.12 | 0 | 11 | 4
          PMI_SIZE=2 SSTEP_MPI_LIBRARY=/opt/libmpi.so | /opt/libmpi.so | -1 | 2 | -1
          PMIX_RANK=3 | libmpi.so.40 | 3 | -1 | -1
          PMIX_RANK=3 PMIX_NAMESPACE=prterun-a-1@1 SLURM_STEP_NUM_TASKS=1 | libmpi.so.40 | 3 | -1 | -1
          PMI_PORT=a:1 PMI_ID=2 MPI_LOCALNRANKS=3 | libmpich.so.12 | 2 | -1 | 3
          PALS_RANKID=7 PALS_LOCAL_SIZE=4 | libmpich.so.12 | 7 | -1 | 4
          PALS_RANKID=7 PALS_LOCAL_SIZE=4 PMI_SIZE=8 SLURM_STEP_NUM_TASKS=1 | libmpich.so.12 | 7 | 8 | 4
          PALS_RANKID=5 SLURM_PROCID=5 SLURM_STEP_NUM_TASKS=6 SLURM_STEP_TASKS_PER_NODE=6 | libmpich.so.12 | 5 | 6 | 6
          """)
  void readsEachLaunchersVariables(
      String variables, String library, int rank, int size, int localRanks) {
    Launch launch = detect(variables).orElseThrow();
    assertThat(launch.libraries(List.of())).startsWith(library);
    assertThat(new int[] {launch.rank(), launch.size(), launch.localRanks()})
        .containsExactly(rank, size, localRanks);
  }

  @Test
  void namesAGarbledVariable() {
    assertThatThrownBy(() -> detect("PMI_SIZE=four"))
        .isInstanceOf(InputException.class)
        .hasMessage("PMI_SIZE should be a count, not 'four'");
  }

  @ParameterizedTest
  @CsvSource({
    "64, 64, 64, 4, 16", // unbound
    "32, 32, 64, 4, 16", // two ranks bound to each socket
    "1, 1, 64, 2, 1", // bound to a core
    "8, 64, 64, 4, 2", // a container's quota
    "2, 2, 2, 5, 1", // more ranks than cores
    "8, 0, 0, 2, 4" // no /proc
  })
  void sharesTheCores(int available, int allowed, int launcher, int ranks, int threads) {
    assertThat(Cores.share(available, allowed, launcher, ranks)).isEqualTo(threads);
  }

  @Test
  void srunFromTheShellOfAnotherSrunIsALaunch() {
    assertThat(detect("SLURM_STEP_NUM_TASKS=4 SLURM_PTY_PORT=4000", false)).isPresent();
  }

  @ParameterizedTest
  @CsvSource({
    "PMIX_RANK=0, false",
    "PMIX_RANK=1, false",
    "PALS_RANKID=0 PALS_LOCAL_SIZE=1, false",
    "PMI_PORT=a:1 PMI_ID=0 MPI_LOCALNRANKS=1, false",
    "PMI_SIZE=2, false",
    "PMI_SIZE=1, true"
  })
  void aLibraryThatSeesOneRankIsBelievedOnlyIfTheLauncherAgrees(
      String variables, boolean believed) {
    assertThat(detect(variables).orElseThrow().agreesWith(1)).isEqualTo(believed);
  }

  @Test
  void triesTheLibraryBesideTheLauncherFirst(@TempDir Path folder) throws IOException {
    Path library = Files.createFile(folder.resolve("libmpi.so.12"));
    assertThat(detect("PMIX_RANK=0").orElseThrow().libraries(List.of(folder)))
        .startsWith(library.toString(), "libmpi.so.40");
  }
}
