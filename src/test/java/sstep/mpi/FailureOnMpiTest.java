package sstep.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.cli.Main;
import sstep.io.MatrixFiles;
import sstep.matrix.Poisson;

/** Jobs that go wrong. A hang fails each test, through the launcher's deadline. */
class FailureOnMpiTest {
  @TempDir Path folder;

  private static void assertOneMessage(Mpirun.Ran ran, int exit, String words) {
    assertThat(ran.messages()).as(ran.err()).singleElement().asString().contains(words);
    assertThat(ran.err()).doesNotContain("\tat ");
    assertThat(ran.exit()).isEqualTo(exit);
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, 3, --tolerence=1e-3, unknown option",
    "OPEN_MPI, 3, --rhs=missing.mtx, missing.mtx",
    "MPICH, 2, --s=99, 64"
  })
  void badInputOnEveryRankGivesOneMessage(Mpirun mpi, int ranks, String option, String words) {
    assertOneMessage(mpi.run(ranks, Main.class, "solve", "poisson2d:grid=9", option), 2, words);
  }

  @Test
  void badInputOnSomeRanksGivesOneMessage() throws IOException {
    Mpirun.Ran ran =
        Mpirun.OPEN_MPI.run(
            List.of(
                Mpirun.ranks(1, List.of(), Main.class, "solve", "poisson2d:grid=9"),
                Mpirun.ranks(2, List.of(), Main.class, "solve", "poisson2d:grid=9", "--s=99")));
    assertOneMessage(ran, 2, "64");
  }

  @Test
  void aStaleCopyOfTheSameLengthIsRefused() throws IOException {
    Path fresh = Files.writeString(folder.resolve("fresh"), "1\n2\n3\n4\n");
    Path stale = Files.writeString(folder.resolve("stale"), "1\n2\n3\n5\n");
    Mpirun.Ran ran =
        Mpirun.MPICH.run(
            Stream.of(fresh, stale)
                .map(
                    b ->
                        Mpirun.ranks(
                            1, List.of(), Main.class, "solve", "poisson2d:grid=2", "--rhs=" + b))
                .toList());
    assertOneMessage(ran, 2, "is not the same on rank 1 as on rank 0");
  }

  @Test
  void aSolutionThatCannotBeWrittenGivesOneMessage() throws IOException {
    Path file = Files.createFile(folder.resolve("file")).resolve("x.mtx");
    assertOneMessage(
        Mpirun.OPEN_MPI.run(2, Main.class, "solve", "poisson2d:grid=9", "--solution", "" + file),
        2,
        "x.mtx");
  }

  @Test
  void aSolveThatDoesNotConvergeReportsOnceAndExitsWithOne() {
    Mpirun.Ran ran =
        Mpirun.MPICH.run(2, Main.class, "solve", "poisson2d:grid=30", "--iterations=3", "--json");
    assertThat(ran.exit()).isEqualTo(1);
    assertThat(ran.out()).containsOnlyOnce("iteration-limit");
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, libmpich.so.12, do not match",
    "MPICH, libmpi.so.40, do not match",
    "OPEN_MPI, libnone.so, no MPI library"
  })
  void theWrongLibraryIsRefused(Mpirun mpi, String library, String words) {
    Mpirun.OPEN_MPI.require();
    Mpirun.MPICH.require();
    List<String> variables = List.of(Launch.LIBRARY + "=" + library);
    Mpirun.Ran ran = mpi.run(List.of(Mpirun.ranks(2, variables, Main.class, "solve", "strakos")));
    assertOneMessage(ran, 2, words);
    assertThat(ran.out()).doesNotContain("converged");
  }

  @Test
  void aLibraryThatSeesFewerRanksThanWereStartedIsRefused() {
    List<String> variables = List.of("PMI_SIZE=2", "PMI_RANK=0");
    Mpirun.MPICH.require();
    List<String> group = Mpirun.ranks(1, variables, Main.class, "solve", "strakos");
    group.addAll(group.indexOf("env") + 1, List.of("-i", "UCX_TLS=self"));
    assertOneMessage(Mpirun.OPEN_MPI.run(List.of(group)), 2, "sees 1");
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, 4, THROWS, '1,3'",
    "OPEN_MPI, 2, IS_KILLED, 1",
    "MPICH, 2, ANOTHER_THREAD_THROWS, 1",
    "MPICH, 2, EXITS_WITH_ZERO, 1",
    "MPICH, 2, IS_INTERRUPTED, 1"
  })
  void aFailingRankEndsTheJobAndSparesTheOldSolution(
      Mpirun mpi, int ranks, FaultOnRanks.Fault fault, String culprits) throws IOException {
    Path file = Files.writeString(folder.resolve("x.mtx"), "the old solution");
    Mpirun.Ran ran = mpi.run(ranks, FaultOnRanks.class, fault.name(), culprits, file.toString());
    assertThat(ran.exit()).as(ran.err()).isNotZero();
    assertThat(file).hasContent("the old solution");
    if (fault.name().endsWith("THROWS")) {
      assertOneMessage(ran, JobEnd.FAULT, "planted");
    }
  }

  @Test
  void aLauncherThatGivesOnlyARankStartsOneJob() {
    List<String> group =
        Mpirun.ranks(2, List.of(), Main.class, "solve", "poisson2d:grid=9", "--json");
    group.addAll(group.indexOf("env") + 1, List.of("-u", "OMPI_COMM_WORLD_SIZE"));
    assertThat(Mpirun.OPEN_MPI.run(List.of(group)).out())
        .containsOnlyOnce("outcome")
        .contains("\"ranks\": 2");
  }

  /** Open MPI's launcher stands in for one that gives only a rank, and that MPICH cannot join. */
  @ParameterizedTest
  @CsvSource({"PALS_RANKID=0", "PMIX_RANK=0 SSTEP_MPI_LIBRARY=libmpich.so.12"})
  void rankZeroOfAJobOfUnknownSizeDoesNotSolveAlone(String variables) {
    Mpirun.MPICH.require();
    List<String> group =
        Mpirun.ranks(1, List.of(variables.split(" ")), Main.class, "solve", "strakos");
    group.addAll(group.indexOf("env") + 1, List.of("-i", "UCX_TLS=self"));
    Mpirun.Ran ran = Mpirun.OPEN_MPI.run(List.of(group));
    assertOneMessage(ran, 2, "does not say how many processes");
    assertThat(ran.out()).doesNotContain("converged");
  }

  @ParameterizedTest
  @CsvSource({"MPICH, reading", "OPEN_MPI, partitioning"})
  void aRankKilledWhileTheMatrixIsSharedOutEndsTheJob(Mpirun mpi, String moment) {
    Path file = folder.resolve("a.mtx");
    MatrixFiles.write(Poisson.square(moment.equals("reading") ? 30 : 400, 5), file);
    Mpirun.Ran ran = mpi.run(2, KilledOnRanks.class, file.toString(), moment);
    assertThat(ran.exit()).as(ran.err()).isNotZero();
    assertThat(ran.out()).doesNotContain("through", "fatal error");
  }

  @Test
  void aMalformedLineInOneRanksPartGivesOneMessageWithItsNumber() throws IOException {
    Path file = folder.resolve("a.mtx");
    MatrixFiles.write(Poisson.square(40, 5), file);
    List<String> lines = new ArrayList<>(Files.readAllLines(file));
    lines.set(3999, "7 7 four");
    Files.write(file, lines);
    assertOneMessage(
        Mpirun.OPEN_MPI.run(3, Main.class, "solve", file.toString()), 2, "a.mtx:4000: 'four'");
  }
}
