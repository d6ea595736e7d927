package sstep.mpi;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the processes that started this one say about its launch. */
final class ParentProcesses {
  /** Homebrew's libraries, where no loader looks by itself: on Apple silicon, Intel and Linux. */
  private static final List<Path> HOMEBREW =
      Stream.of("/opt/homebrew/lib", "/usr/local/lib", "/home/linuxbrew/.linuxbrew/lib")
          .map(Path::of)
          .toList();

  /** The launchers, and the daemons through which they start ranks on other machines. */
  private static final Pattern LAUNCHERS =
      Pattern.compile("(mpirun|mpiexec|orterun|orted|prte|hydra_pmi_proxy|pmi_proxy).*");

  private ParentProcesses() {}

  /** The library folders of the installation that the nearest launcher belongs to. */
  static List<Path> libraryFolders() {
    return Stream.iterate(
            ProcessHandle.current().parent(),
            Optional::isPresent,
            p -> p.flatMap(ProcessHandle::parent))
        .flatMap(process -> process.flatMap(p -> p.info().command()).stream())
        .map(Path::of)
        .filter(program -> LAUNCHERS.matcher(String.valueOf(program.getFileName())).matches())
        .limit(1)
        .flatMap(
            program ->
                Stream.of("../lib", "../lib64", "../lib/release").map(program::resolveSibling))
        .map(Path::normalize)
        .toList();
  }

  /** Where to try these libraries, in order: beside the launcher, in the system, in Homebrew. */
  static List<String> candidates(List<Path> besideLauncher, List<String> names) {
    return Stream.of(within(besideLauncher, names), names, within(HOMEBREW, names))
        .flatMap(List::stream)
        .toList();
  }

  private static List<String> within(List<Path> folders, List<String> names) {
    return folders.stream()
        .flatMap(folder -> names.stream().map(folder::resolve))
        .filter(Files::isRegularFile)
        .map(Path::toString)
        .toList();
  }

  /** How many processes this one's parent has started; for a launcher that does not say. */
  static int siblings() {
    return ProcessHandle.current().parent().map(p -> (int) p.children().count()).orElse(1);
  }

  /** Whether this process has a terminal, and is not itself the task that Slurm started. */
  static boolean isTypedAtTerminal(long task) {
    try {
      Files.newInputStream(Path.of("/dev/tty")).close();
      return task != ProcessHandle.current().pid();
    } catch (IOException noTerminal) {
      return false;
    }
  }
}
