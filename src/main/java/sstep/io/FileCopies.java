package sstep.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import sstep.matrix.Peers;
import sstep.support.FileErrors;
import sstep.support.InputException;

/** Refuses an input of which the ranks see different copies, as they may on the nodes' disks. */
public final class FileCopies {
  private static final int MOST_NAMED = 8;

  private FileCopies() {}

  /** Every rank calls it, before it reads the file. The files that are read with it count too. */
  public static void requireSame(Path path, Peers peers) {
    if (peers.size() == 1) {
      return;
    }
    Path file = FilePart.of(path).file();
    List<Path> files = FilePart.of(path).files();
    try {
      // On a shared file system this spares every rank a reading of the whole file.
      if (unlikeFirst(peers.share(identity(files))).isEmpty()) {
        return;
      }
      List<Integer> ranks = unlikeFirst(peers.share(checksums(files)));
      if (!ranks.isEmpty()) {
        throw new InputException(
            "%s%s is not the same on rank%s %s%s as on rank 0; copy it to every node again, or put it on a shared file system"
                .formatted(
                    file,
                    files.size() > 1 ? ", or a file that is read with it," : "",
                    ranks.size() > 1 ? "s" : "",
                    ranks.stream()
                        .limit(MOST_NAMED)
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ")),
                    ranks.size() > MOST_NAMED
                        ? " and " + (ranks.size() - MOST_NAMED) + " more"
                        : ""));
      }
    } catch (IOException e) {
      throw FileErrors.cannot("read", file, e);
    }
  }

  private static List<Integer> unlikeFirst(double[][] byRank) {
    return IntStream.range(1, byRank.length)
        .filter(rank -> !Arrays.equals(byRank[rank], byRank[0]))
        .boxed()
        .toList();
  }

  /** No program can give a copy the original's time of last change, as it can its date. */
  private static double[] identity(List<Path> files) throws IOException {
    MessageDigest digest = digest();
    for (Path file : files) {
      digest.update(
          new TreeMap<>(Files.readAttributes(file, "unix:ino,ctime,size"))
              .toString()
              .getBytes(UTF_8));
    }
    return numbers(digest);
  }

  private static double[] checksums(List<Path> files) throws IOException {
    MessageDigest digest = digest();
    for (Path file : files) {
      try (InputStream in = new DigestInputStream(Files.newInputStream(file), digest)) {
        in.transferTo(OutputStream.nullOutputStream());
      }
    }
    return numbers(digest);
  }

  private static MessageDigest digest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has it", e);
    }
  }

  private static double[] numbers(MessageDigest digest) {
    ByteBuffer bytes = ByteBuffer.wrap(digest.digest());
    return new double[] {bytes.getInt(), bytes.getInt(), bytes.getInt()};
  }
}
