package sstep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in a clone of its own, where java prints its arguments and mvn counts its runs. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String VECTOR = "--add-modules=jdk.incubator.vector";

  @TempDir Path folder;
  private Path clone;
  private Path source;

  @BeforeEach
  void makeClone() throws IOException {
    clone = Files.createDirectories(folder.toRealPath().resolve("a clone"));
    Files.createDirectories(clone.resolve("src/main"));
    Files.createDirectories(folder.resolve("bin"));
    source = Files.writeString(clone.resolve("src/main/A.java"), "first");
    Files.writeString(clone.resolve("pom.xml"), "");
    Files.copy(Path.of("sstep"), clone.resolve("sstep"), StandardCopyOption.COPY_ATTRIBUTES);
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../a clone/sstep"));
    tool("java", "printf '%s\\n' \"$@\"");
    tool(
        "mvn",
        "echo >>\"$BUILDS\"; echo noise; sleep 0.2; mkdir target; cp src/main/A.java target/sstep.jar");
  }

  private void tool(String name, String body) throws IOException {
    Path script =
        Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body + "\n");
    assertThat(script.toFile().setExecutable(true)).isTrue();
  }

  private Process start(Map<String, String> variables, String... arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(folder.resolve("bin/link").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().clear();
    builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    builder.environment().put("BUILDS", folder.resolve("builds").toString());
    builder.environment().putAll(variables);
    return builder.start();
  }

  private static Invocation finish(Process process) throws Exception {
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Invocation(process.waitFor(), out, err);
  }

  private Invocation launch(String... arguments) throws Exception {
    return finish(start(Map.of(), arguments));
  }

  private int builds() throws IOException {
    return Files.readAllLines(folder.resolve("builds")).size();
  }

  private void assertOneBuildForFourRanks() throws Exception {
    List<Process> ranks = new ArrayList<>();
    for (int rank = 0; rank < 4; rank++) {
      ranks.add(start(Map.of(), "list", "two words", "*"));
    }
    for (Process rank : ranks) {
      assertThat(finish(rank).out().lines())
          .doesNotContain("noise")
          .endsWith("-jar", clone.resolve("target/sstep.jar").toString(), "list", "two words", "*");
    }
    assertThat(builds()).isEqualTo(1);
  }

  @Test
  void ranksThatStartAtOnceBuildOnce() throws Exception {
    assertOneBuildForFourRanks();
  }

  @Test
  void theLockHoldsWithoutFlock() throws Exception {
    tool("flock", "exit 127");
    assertOneBuildForFourRanks();
    assertThat(clone.resolve("target/build.lock.d")).doesNotExist();
  }

  @Test
  void aChangedSourceBuildsAgainAndATouchedOneDoesNot() throws Exception {
    launch("list");
    FileTime later = FileTime.from(Instant.now().plusSeconds(3600));
    Files.setLastModifiedTime(source, later);
    assertThat(launch("list").err()).isEmpty();
    Files.setLastModifiedTime(Files.writeString(source, "second"), later);
    launch("list");
    assertThat(builds()).isEqualTo(2);
    assertThat(clone.resolve("target/sstep.jar")).hasContent("second");
  }

  @Test
  void aFailedBuildShowsWhyAndRunsNothing() throws Exception {
    tool("mvn", "echo 'A.java: error'; exit 1");
    Invocation launch = launch("list");
    assertThat(launch.exit()).isEqualTo(2);
    assertThat(launch.out()).isEmpty();
    assertThat(launch.err()).contains("A.java: error", "the build failed");
  }

  @Test
  void theVectorModuleIsAddedOnlyWhereItMayBeUsed() throws Exception {
    Files.writeString(folder.resolve("plain.yaml"), "title: fast growth\nkernels: reference");
    assertThat(launch("run", "plain.yaml", ".").out()).doesNotContain(VECTOR);
    Files.writeString(folder.resolve("quick.json"), "{\"Kernels\":\r\n \"FAST\"}");
    assertThat(launch("run", "quick.json").out()).contains(VECTOR);
    assertThat(launch("check", ".").out()).contains(VECTOR);
    assertThat(launch("run", "fig5.1", "--kernels", "fast").out()).contains(VECTOR);
    assertThat(launch("solve", "nos4").out()).contains(VECTOR);
    assertThat(launch("solve", "--help").out()).doesNotContain(VECTOR);
  }

  @Test
  void theHeapIsSharedAmongRanksOrSetByTheUser() throws Exception {
    assertThat(finish(start(Map.of("OMPI_COMM_WORLD_LOCAL_SIZE", "3"))).out())
        .contains("MaxRAMPercentage=25.000");
    Map<String, String> step =
        Map.of("SLURM_STEP_NUM_TASKS", "13", "SLURM_STEP_TASKS_PER_NODE", "4(x2),5");
    assertThat(finish(start(step)).out()).contains("MaxRAMPercentage=15.000");
    assertThat(finish(start(Map.of("SLURM_STEP_TASKS_PER_NODE", "5"))).out())
        .contains("MaxRAMPercentage=75.000");
    Map<String, String> own = Map.of("SSTEP_HEAP", "8GB", "SSTEP_JAVA_OPTS", "-XX:+UseZGC -ea");
    assertThat(finish(start(own)).out().lines())
        .contains("-Xmx8G", "-ea")
        .filteredOn(option -> option.endsWith("GC"))
        .containsExactly("-XX:+UseZGC");
    assertThat(finish(start(Map.of("SSTEP_HEAP", "8"))).err()).contains("such as 512m or 8g");
  }

  /** A java that also writes the archive which it is asked for, and counts them. */
  private void javaThatArchives(String version) throws IOException {
    tool(
        "java",
        """
        # %s
        case "$*" in *-Xshare:dump*)
          echo >>"$BUILDS"
          for a; do case $a in -XX:SharedArchiveFile=*) echo classes >"${a#*=}";; esac; done
        esac
        printf '%%s\\n' "$@"
        """
            .formatted(version));
  }

  private List<String> archivesUsed(Map<String, String> variables) throws Exception {
    return finish(start(variables, "solve", "nos4"))
        .out()
        .lines()
        .filter(option -> option.startsWith("-XX:SharedArchiveFile="))
        .map(option -> option.split("=", 2)[1])
        .toList();
  }

  @Test
  void classesAreArchivedOnceForEachJarAndJvmButNeverByRanks() throws Exception {
    javaThatArchives("17");
    Map<String, String> rank = Map.of("PMI_RANK", "0");
    assertThat(archivesUsed(rank)).isEmpty();
    assertThat(archivesUsed(Map.of("SSTEP_ARCHIVE", "off"))).isEmpty();
    List<String> made = archivesUsed(Map.of());
    assertThat(Path.of(made.get(0))).hasContent("classes");
    assertThat(archivesUsed(rank)).isEqualTo(archivesUsed(Map.of())).isEqualTo(made);
    assertThat(builds()).as("the jar and one archive").isEqualTo(2);

    javaThatArchives("25");
    assertThat(archivesUsed(Map.of())).hasSize(1).isNotEqualTo(made);
    Files.writeString(source, "second");
    assertThat(archivesUsed(rank)).isEmpty();
    assertThat(archivesUsed(Map.of())).hasSize(1);
    assertThat(builds()).isEqualTo(5);
  }

  @Test
  void aSolveRunsWithoutAnArchiveWhereNoneCanBeMade() throws Exception {
    assertThat(launch("solve", "nos4").err()).contains("archiving");
    Invocation again = launch("solve", "nos4");
    assertThat(again.err()).isEmpty();
    assertThat(again.out()).contains("nos4").doesNotContain("SharedArchiveFile");

    javaThatArchives("17");
    Files.move(clone.resolve("target/archives"), clone.resolve("aside"));
    Files.writeString(clone.resolve("target/archives"), "a file, where not even root can write");
    Invocation blocked = launch("solve", "nos4");
    assertThat(blocked.err()).isEmpty();
    assertThat(blocked.out()).contains("nos4").doesNotContain("SharedArchiveFile");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aCommandTypedInTheShellOfSrunHasTheWholeHeap() throws Exception {
    tool("typed", "exec script -qec \"$(dirname \"$0\")/link list\" /dev/null");
    ProcessBuilder shell = new ProcessBuilder(folder.resolve("bin/typed").toString());
    shell.environment().clear();
    shell.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
    shell.environment().put("BUILDS", folder.resolve("builds").toString());
    shell.environment().put("SLURM_STEP_NUM_TASKS", "4");
    shell.environment().put("SLURM_STEP_TASKS_PER_NODE", "4");
    assertThat(finish(shell.start()).out()).contains("MaxRAMPercentage=18.750");
    shell.environment().put("SLURM_PTY_PORT", "4000");
    assertThat(finish(shell.start()).out()).contains("MaxRAMPercentage=75.000");
  }

  @Test
  void aLoneTaskOfSlurmOnACrayIsNoRank() throws Exception {
    javaThatArchives("17");
    assertThat(
            archivesUsed(Map.of("SLURM_STEP_NUM_TASKS", "1", "PALS_RANKID", "0", "PMI_RANK", "0")))
        .hasSize(1);
  }

  @Test
  void fileNamesAreUtf8UnlessTheLocaleNamesAnotherEncoding() throws Exception {
    tool("java", "echo \"locale=$LC_ALL.\"");
    assertThat(launch("list").out()).startsWith("locale=C.UTF-8");
    assertThat(finish(start(Map.of("LANG", "xx_XX.utf8"))).out()).startsWith("locale=C.UTF-8");
    assertThat(finish(start(Map.of("LANG", "de_DE.ISO-8859-1"))).out()).startsWith("locale=.");
  }
}
