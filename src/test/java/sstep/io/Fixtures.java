package sstep.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import sstep.matrix.MatrixSource;
import sstep.matrix.Peers;
import sstep.support.Notices;
import sstep.support.Progress;

/** Small files typed for the tests. Every readable one holds {@link #matrix}. */
public final class Fixtures {
  private Fixtures() {}

  public static double[][] matrix() {
    return new double[][] {
      {4.75, -1.3, 0, 0.45, 0},
      {-1.3, 12.625, -2.71828, 0, 0.0625},
      {0, -2.71828, 7.1, -0.875, 0},
      {0.45, 0, -0.875, 3.14159, -0.0037},
      {0, 0.0625, 0, -0.0037, 0.96}
    };
  }

  /** The vector that the files of other programs hold beside the matrix. */
  public static double[] vector() {
    return new double[] {1.5, 0, -2, 0.1, 7e-3};
  }

  /**
   * A file written by PETSc 3.18, hypre 2.26, Octave 7.3, NumPy 2.4 or SciPy 1.17, as its name
   * says. A digit after petsc or hypre is the number of ranks.
   */
  public static Path written(String name) {
    return path("").resolveSibling("written").resolve(name);
  }

  public static Path path(String name) {
    try {
      return Path.of(Fixtures.class.getResource("/sstep/matrix/typed").toURI()).resolve(name);
    } catch (URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static List<Path> all() throws IOException {
    try (Stream<Path> files = Files.list(path(""))) {
      return files.sorted().toList();
    }
  }

  public static String text(String name) {
    try {
      return Files.readString(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  /** An archive of members given as name, text, name, text, and so on. */
  public static byte[] tar(String... members) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (TarArchiveOutputStream out = new TarArchiveOutputStream(packed)) {
      for (int k = 0; k < members.length; k += 2) {
        byte[] bytes = members[k + 1].getBytes(UTF_8);
        TarArchiveEntry entry = new TarArchiveEntry(members[k], true);
        entry.setSize(bytes.length);
        entry.setModTime(0);
        out.putArchiveEntry(entry);
        out.write(bytes);
        out.closeArchiveEntry();
      }
    }
    return packed.toByteArray();
  }

  /** The file as a job of one rank reads it. */
  static MatrixSource shared(Path file, Notices notices) {
    return MatrixFiles.share(file, Peers.ALONE, notices, Progress.SILENT);
  }
}
