package sstep.support;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files that are written aside and moved into place together, so that Ctrl-C or a full disk leaves
 * the earlier ones whole. Closing a batch that was not committed removes what it wrote.
 */
public final class AtomicFiles implements AutoCloseable {
  /** Writes the content of one file. It may close the stream, but need not. */
  @FunctionalInterface
  public interface Body {
    void writeTo(OutputStream out) throws IOException;
  }

  private static final int BUFFER = 1 << 16;

  /** Guards every batch, so that a shutdown waits for a commit and no commit starts after one. */
  private static final Object LOCK = new Object();

  private static final Set<AtomicFiles> UNFINISHED = new HashSet<>();
  private static boolean stopping;

  static {
    try {
      Runtime.getRuntime().addShutdownHook(new Thread(AtomicFiles::stop, "sstep-cleanup"));
    } catch (IllegalStateException alreadyStopping) {
      stopping = true;
    }
  }

  private final Map<Path, Path> temporaries = new LinkedHashMap<>();
  private final List<Path> removals = new ArrayList<>();
  private final Set<Path> swept = new HashSet<>();

  private AtomicFiles() {}

  /** Replaces one file, creating its folder if need be. */
  public static void write(Path target, Body body) {
    try (AtomicFiles batch = batch()) {
      batch.add(target, body);
      batch.commit();
    }
  }

  public static AtomicFiles batch() {
    return new AtomicFiles();
  }

  /**
   * Checks that a path can be written, before a long run is spent on it. The check leaves nothing
   * open, for a launcher may kill the process with no chance to clean up. A pipe is not tried: it
   * can be opened only once.
   */
  public static void requireWritable(Path file) {
    if (!Files.exists(file) || Files.isRegularFile(file) || Files.isDirectory(file)) {
      try (AtomicFiles trial = batch()) {
        trial.add(file, stream -> {});
      }
    }
  }

  /** Writes a file aside. Several threads may add to one batch. */
  public void add(Path target, Body body) {
    try (OutputStream out = open(target)) {
      body.writeTo(out);
    } catch (IOException e) {
      throw FileErrors.cannot("write", target, e);
    } catch (UncheckedIOException e) {
      throw FileErrors.cannot("write", target, Objects.requireNonNull(e.getCause()));
    }
  }

  /** Opens a file aside, for content that comes in pieces. Close it before the commit. */
  public OutputStream open(Path target) throws IOException {
    if (Files.isDirectory(target)) {
      throw new IOException("it is a folder");
    }
    boolean exists = Files.exists(target);
    Optional<OutputStream> stream = exists ? OpenStreams.of(target) : Optional.empty();
    if (stream.isPresent()) {
      return new BufferedOutputStream(stream.get(), BUFFER);
    }
    Path real = exists ? target.toRealPath() : target.toAbsolutePath();
    Path folder = Objects.requireNonNull(real.getParent());
    Path temporary = TemporaryFiles.in(folder);
    synchronized (LOCK) {
      refuseWhileStopping();
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      if (swept.add(folder)) {
        TemporaryFiles.removeAbandoned(folder);
      }
      UNFINISHED.add(this);
      deleteQuietly(temporaries.put(real, temporary));
      return new BufferedOutputStream(Files.newOutputStream(temporary, CREATE_NEW), BUFFER);
    }
  }

  /** Removes this file as part of the commit. */
  public void remove(Path stale) {
    synchronized (LOCK) {
      removals.add(stale);
    }
  }

  /** Moves the files into place in the order in which they were added. */
  public void commit() {
    synchronized (LOCK) {
      refuseWhileStopping();
      removals.forEach(AtomicFiles::deleteQuietly);
      removals.clear();
      temporaries.forEach(AtomicFiles::move);
      temporaries.clear();
    }
  }

  @Override
  public void close() {
    synchronized (LOCK) {
      temporaries.values().forEach(AtomicFiles::deleteQuietly);
      temporaries.clear();
      UNFINISHED.remove(this);
    }
  }

  private static void move(Path target, Path temporary) {
    try {
      if (Files.exists(target)
          && Files.getFileAttributeView(temporary, PosixFileAttributeView.class) != null) {
        keepPermissions(target, temporary);
      }
      Files.move(temporary, target, ATOMIC_MOVE);
    } catch (IOException e) {
      throw FileErrors.cannot("write", target, e);
    }
  }

  private static void keepPermissions(Path target, Path temporary) {
    try {
      Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
    } catch (IOException ignored) {
      // Some mounts refuse any change of mode; the content matters more.
    }
  }

  private static void refuseWhileStopping() {
    if (stopping) {
      throw new InputException("interrupted; the earlier files are unchanged");
    }
  }

  private static void stop() {
    synchronized (LOCK) {
      stopping = true;
      List.copyOf(UNFINISHED).forEach(AtomicFiles::close);
    }
  }

  private static void deleteQuietly(@Nullable Path file) {
    try {
      if (file != null) {
        Files.deleteIfExists(file);
      }
    } catch (IOException ignored) {
      // A leftover file does no harm, and the error that led here is the one to report.
    }
  }
}
