package sstep.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import sstep.testing.Jvm;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void aFullDiskLeavesEveryEarlierFileWhole() throws IOException {
    Path first = Files.writeString(folder.resolve("first"), "old");
    Path second = Files.writeString(folder.resolve("second"), "old");
    try (AtomicFiles batch = AtomicFiles.batch()) {
      batch.remove(second);
      batch.add(first, out -> out.write('n'));
      assertThatThrownBy(
              () ->
                  batch.add(
                      second,
                      out -> {
                        throw new IOException("No space left on device");
                      }))
          .isInstanceOf(InputException.class)
          .hasMessage("cannot write " + second + ": No space left on device");
    }
    assertThat(first).hasContent("old");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("first", "second");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aLinkAndAModeAreKept() throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rw-r-----"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    AtomicFiles.write(link, out -> out.write('n'));
    assertThat(link).isSymbolicLink();
    assertThat(real).hasContent("n");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
        .isEqualTo("rw-r-----");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalInTheMiddleOfAWriteLeavesOnlyTheEarlierFile() throws Exception {
    Path file = Files.writeString(folder.resolve("table"), "old");
    Process writer = stalled(file);
    assertThat(folder.toFile().list()).hasSize(2);
    writer.destroy();
    writer.waitFor();
    assertThat(file).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("table");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void theNextWriteRemovesWhatAKilledProcessLeftAndNothingElse() throws Exception {
    Path file = folder.resolve("table");
    Process writer = stalled(file);
    Path old = Files.writeString(folder.resolve(".sstep-9f3c.tmp"), "");
    Files.setLastModifiedTime(old, FileTime.fromMillis(1000));
    Files.writeString(folder.resolve(".sstep-abc-99999999-1.tmp"), "another machine's");
    AtomicFiles.write(file, out -> out.write('n'));
    assertThat(folder.toFile().list()).hasSize(3).doesNotContain(".sstep-9f3c.tmp");
    writer.destroyForcibly().waitFor();
    AtomicFiles.write(file, out -> out.write('n'));
    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder("table", ".sstep-abc-99999999-1.tmp");
  }

  @ParameterizedTest
  @EnabledOnOs(OS.LINUX)
  @CsvSource({
    "/dev/stdout >>log",
    "/dev/stderr 2>>log",
    "/dev/fd/7 7>>log",
    "link 7>>log",
    "log >>log"
  })
  void aLogThatTheShellHasOpenedIsWrittenOnAndNotReplaced(String ending) throws Exception {
    Path log = Files.writeString(folder.resolve("log"), "earlier\n");
    shell("ln -s /dev/fd/7 link; \"$@\" matrix export strakos:n=3 " + ending + " && rm link");
    assertThat(log).content().startsWith("earlier\n%%MatrixMarket");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aSolutionAndItsSummaryShareStandardOutput() throws Exception {
    shell("{ echo earlier; \"$@\" solve strakos:n=3 --solution /dev/stdout; echo later; } >log");
    assertThat(folder.resolve("log"))
        .content()
        .startsWith("earlier\n")
        .contains("%%MatrixMarket matrix array real general\n", "converged")
        .endsWith("later\n");
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aDescriptorThatIsOpenForReadingIsRefused() throws Exception {
    Path input = Files.writeString(folder.resolve("input"), "earlier");
    shell("! \"$@\" matrix export strakos:n=3 /dev/fd/7 7<input");
    assertThat(input).hasContent("earlier");
  }

  private void shell(String script) throws Exception {
    ProcessBuilder builder = Jvm.sstep("-XX:TieredStopAtLevel=1").directory(folder.toFile());
    builder.command().addAll(0, List.of("sh", "-c", script, "sh"));
    assertThat(builder.start().waitFor()).isZero();
  }

  private static Process stalled(Path file) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    Process writer =
        new ProcessBuilder(java, "-cp", classes, Stalled.class.getName(), file.toString()).start();
    assertThat(writer.getInputStream().read()).isNotNegative();
    return writer;
  }

  /** Starts a write, says so, and never finishes. */
  static final class Stalled {
    private Stalled() {}

    public static void main(String[] args) {
      AtomicFiles.write(
          Path.of(args[0]),
          out -> {
            out.write(new byte[100_000]);
            System.out.println("writing");
            while (true) {
              LockSupport.park();
            }
          });
    }
  }
}
