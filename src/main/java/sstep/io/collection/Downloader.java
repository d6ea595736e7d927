package sstep.io.collection;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.ConnectException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.net.http.HttpResponse;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import sstep.io.Archives;
import sstep.support.AtomicFiles;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Progress;

/**
 * Downloads archives into the cache. An archive is checked as it arrives and gets its name only
 * when it is whole, so any number of processes may fetch at once.
 */
final class Downloader {
  private static final int ATTEMPTS = 3;
  private static final int SILENT_ATTEMPTS = 2;

  /** File locks belong to the process, so its threads take turns. */
  private static final Object TURN = new Object();

  private final Http http;
  private final Duration pause;
  private final Progress progress;

  /** Why a host is out of reach; later matrices then pass it over without another wait. */
  private final Map<String, String> unreachable = new HashMap<>();

  Downloader(Http http, Duration pause, Progress progress) {
    this.http = http;
    this.pause = pause;
    this.progress = progress;
  }

  /** Throws with the reason, in words, as the message. */
  void fetch(String id, List<String> hosts, Path target) throws IOException {
    synchronized (TURN) {
      Path lock = target.resolveSibling("." + target.getFileName() + ".lock");
      try (FileChannel channel = openLock(lock)) {
        awaitOthers(channel, id);
        if (!Files.exists(target)) {
          tryEach(id, hosts, target);
        }
      } finally {
        lock.toFile().delete();
      }
    }
  }

  private static FileChannel openLock(Path lock) throws IOException {
    Path folder = Objects.requireNonNull(lock.getParent());
    try {
      Files.createDirectories(folder);
      lock.toFile().deleteOnExit();
      return FileChannel.open(lock, CREATE, WRITE);
    } catch (IOException e) {
      throw unwritable(FileErrors.cannot("write to", folder, e));
    }
  }

  /**
   * The lock only saves repeated downloads. A process that had to wait lets it go at once, so after
   * a failure the waiting ones try side by side and not in turn.
   */
  private void awaitOthers(FileChannel channel, String id) {
    try {
      if (channel.tryLock() == null) {
        try (Progress.Task task = progress.start("waiting for another download of " + id, -1)) {
          channel.lock().release();
          task.advance(1);
        }
      }
    } catch (IOException ignored) {
      // Some network file systems have no locks.
    }
  }

  private void tryEach(String id, List<String> hosts, Path target) throws IOException {
    StringBuilder reasons = new StringBuilder();
    for (String host : hosts) {
      try {
        retry(id, host, target, host.equals(hosts.get(hosts.size() - 1)));
        return;
      } catch (Http.LocalRefusal e) {
        throw e;
      } catch (IOException e) {
        if (hosts.size() == 1) {
          throw e;
        }
        reasons.append("\n    ").append(host).append(": ").append(e.getMessage());
      }
    }
    throw new IOException("no host gave it" + reasons);
  }

  /** A silent host is asked again only if it is the last, since each try is a long wait. */
  private void retry(String id, String host, Path target, boolean last) throws IOException {
    if (unreachable.containsKey(host)) {
      throw new IOException(unreachable.get(host));
    }
    for (int attempt = 1; ; attempt++) {
      boolean answered = false;
      try {
        HttpResponse<InputStream> response;
        try (Progress.Task task = progress.start("asking " + host + " for " + id, -1)) {
          response = http.get(Hosts.address(host, id));
          task.advance(1);
        }
        answered = true;
        save(response, id, target);
        return;
      } catch (Http.Refusal e) {
        throw e;
      } catch (IOException e) {
        boolean silent = e instanceof SocketTimeoutException || e instanceof UnknownHostException;
        if (attempt >= (!silent ? ATTEMPTS : last ? SILENT_ATTEMPTS : 1)) {
          String reason = reason(e) + (attempt > 1 ? " (tried " + attempt + " times)" : "");
          if (!answered && (silent || e instanceof ConnectException)) {
            unreachable.put(host, reason);
          }
          throw new IOException(reason, e);
        }
        LockSupport.parkNanos(pause.multipliedBy(attempt).toNanos());
      }
    }
  }

  private void save(HttpResponse<InputStream> response, String id, Path target) throws IOException {
    long length = response.headers().firstValueAsLong("Content-Length").orElse(-1);
    try (InputStream body = response.body();
        AtomicFiles batch = AtomicFiles.batch();
        Progress.Task task = progress.start("downloading " + id + " (bytes)", length)) {
      try (OutputStream out = batch.open(target)) {
        InputStream copying = new Copying(body, out, task);
        Archives.verify(copying);
        copying.transferTo(OutputStream.nullOutputStream());
      } catch (UncheckedIOException e) {
        throw unwritable(FileErrors.cannot("write", target, Objects.requireNonNull(e.getCause())));
      } catch (FileSystemException e) {
        throw new Http.Refusal("what the server sent cannot be used: " + e.getReason());
      }
      batch.commit();
    }
  }

  private static Http.Refusal unwritable(InputException e) {
    return new Http.LocalRefusal(e.getMessage() + "; SSTEP_CACHE sets another folder");
  }

  private static String reason(IOException e) {
    if (e instanceof SocketTimeoutException) {
      return "the server did not answer in time; SSTEP_DOWNLOAD_TIMEOUT allows more seconds";
    }
    if (e instanceof UnknownHostException) {
      return "the host, or its proxy, was not found";
    }
    return e instanceof EOFException
        ? "the download was cut short"
        : Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName());
  }

  /** Writes what is read from it. It stays open, so that what follows the archive is copied too. */
  private final class Copying extends InputStream {
    private final InputStream in;
    private final OutputStream out;
    private final Progress.Task task;

    Copying(InputStream in, OutputStream out, Progress.Task task) {
      this.in = in;
      this.out = out;
      this.task = task;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count;
      try {
        count = http.await(() -> in.read(bytes, offset, length));
      } catch (SocketTimeoutException e) {
        throw e;
      } catch (IOException e) {
        throw (EOFException) new EOFException().initCause(e);
      }
      if (count > 0) {
        try {
          out.write(bytes, offset, count);
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
        task.advance(count);
      }
      return count;
    }

    /** GZIPInputStream looks for a further gzip member only if bytes seem to be available. */
    @Override
    public int available() {
      return 1;
    }
  }
}
