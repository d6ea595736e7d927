package sstep.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.attribute.PosixFilePermission.OWNER_WRITE;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Names of streams that are open already. {@code /dev/stdout} leads to whatever the shell has
 * opened, which may be a log: that is written on, never replaced.
 */
final class OpenStreams {
  private static final int MOST_LINKS = 40;

  private OpenStreams() {}

  /** The stream that an existing file stands for; absent for a file that may be replaced. */
  static Optional<OutputStream> of(Path target) throws IOException {
    if (isSame(target, "/dev/stdout")) {
      return Optional.of(leftOpen(FileDescriptor.out));
    }
    if (isSame(target, "/dev/stderr")) {
      return Optional.of(leftOpen(FileDescriptor.err));
    }
    return !Files.isRegularFile(target) || isDescriptor(target)
        ? Optional.of(Files.newOutputStream(target, APPEND))
        : Optional.empty();
  }

  /** Whether the name is /dev/fd/N, under any alias. */
  private static boolean isDescriptor(Path target) throws IOException {
    Path name = target.toAbsolutePath();
    for (int hop = 0; hop < MOST_LINKS; hop++) {
      if (isSame(name.resolveSibling("."), "/dev/fd")) {
        // The JVM's own jars have descriptors too. Linux shows the mode as that of the link.
        if (!Files.getPosixFilePermissions(name, NOFOLLOW_LINKS).contains(OWNER_WRITE)) {
          throw new IOException("it is not open for writing");
        }
        return true;
      }
      if (!Files.isSymbolicLink(name)) {
        break;
      }
      name = name.resolveSibling(Files.readSymbolicLink(name));
    }
    return false;
  }

  private static boolean isSame(Path path, String other) {
    try {
      return Files.isSameFile(path, Path.of(other));
    } catch (IOException absent) {
      return false;
    }
  }

  /** Opening the name again would give a second position, and later output would overwrite ours. */
  private static OutputStream leftOpen(FileDescriptor descriptor) {
    return new FileOutputStream(descriptor) {
      @Override
      public void close() {}
    };
  }
}
