package sstep.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files that {@link AtomicFiles} writes aside. Each is named after its process, so that a later
 * one can remove what {@code kill -9} or a power cut has left.
 */
final class TemporaryFiles {
  /** Another machine's file on a shared disk is abandoned once it is this old. */
  private static final Duration ABANDONED = Duration.ofDays(1);

  private static final Pattern NAME =
      Pattern.compile("\\.sstep-(?:(\\p{XDigit}+)-(\\d{1,18})-)?\\p{XDigit}+\\.tmp");
  private static final String SYSTEM = Integer.toHexString(system());

  private TemporaryFiles() {}

  static Path in(Path folder) {
    long unique = ThreadLocalRandom.current().nextLong();
    return folder.resolve(
        ".sstep-%s-%s-%x.tmp".formatted(SYSTEM, ProcessHandle.current().pid(), unique));
  }

  static void removeAbandoned(Path folder) {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ".sstep-*.tmp")) {
      for (Path file : files) {
        if (isAbandoned(file)) {
          file.toFile().delete();
        }
      }
    } catch (IOException | DirectoryIteratorException ignored) {
      // A folder may take new files although it cannot be listed.
    }
  }

  private static boolean isAbandoned(Path file) {
    Matcher name = NAME.matcher(String.valueOf(file.getFileName()));
    if (!name.matches() || !Files.isRegularFile(file, NOFOLLOW_LINKS)) {
      return false;
    }
    return SYSTEM.equals(name.group(1))
        ? ProcessHandle.of(Long.parseLong(name.group(2))).isEmpty()
        : file.toFile().lastModified() < Instant.now().minus(ABANDONED).toEpochMilli();
  }

  /** The same for all processes that see each other's ids: one user's, in one container. */
  private static int system() {
    try {
      return Objects.hash(
          Files.readAllLines(Path.of("/proc/sys/kernel/hostname")),
          Files.readSymbolicLink(Path.of("/proc/self/ns/pid")).toString(),
          System.getProperty("user.name"));
    } catch (IOException | UnsupportedOperationException notLinux) {
      return ThreadLocalRandom.current().nextInt();
    }
  }
}
