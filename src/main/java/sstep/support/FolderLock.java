package sstep.support;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/**
 * Lets one thread of one process at a time change a folder. The system releases the lock when its
 * process dies, so none is ever stale.
 */
public final class FolderLock implements AutoCloseable {
  private static final String FILE = ".sstep.lock";

  /** File locks belong to the process, so its threads take turns. */
  private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

  private final Path file;
  private final Semaphore turn;
  private final FileChannel channel;

  /** Creates the folder if need be, and waits for it. */
  public FolderLock(Path folder, Notices notices) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      file = folder.toRealPath().resolve(FILE);
    } catch (IOException e) {
      throw FileErrors.cannot("write", folder, e);
    }
    turn = TURNS.computeIfAbsent(file, unused -> new Semaphore(1));
    turn.acquireUninterruptibly();
    try {
      channel = acquire(file, () -> notices.notice("waiting for another sstep to leave " + folder));
    } catch (IOException e) {
      turn.release();
      throw FileErrors.cannot("write", folder, e);
    }
  }

  private static FileChannel acquire(Path file, Runnable onWait) throws IOException {
    while (true) {
      FileChannel channel = FileChannel.open(file, CREATE, WRITE, NOFOLLOW_LINKS);
      try {
        if (channel.tryLock() == null) {
          onWait.run();
          channel.lock();
        }
      } catch (IOException noLocks) {
        // Some network file systems have none, and the results must still be saved.
        return channel;
      }
      // The last holder removes the file and then fills it, which tells those who waited on it.
      long size = channel.size();
      if (size == 0 || size == file.toFile().length()) {
        return channel;
      }
      channel.close();
    }
  }

  @Override
  public void close() {
    try (channel) {
      Files.delete(file);
      channel.write(ByteBuffer.allocate(1), channel.size());
    } catch (IOException ignored) {
      // A lock file that stays is used again.
    } finally {
      turn.release();
    }
  }
}
