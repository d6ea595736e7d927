package sstep.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.jspecify.annotations.Nullable;
import sstep.support.Names;

/**
 * Tar archives, and the choice of a member in any archive. They are read in place and never
 * unpacked, so a member's name is never used as a path.
 */
public final class Archives {
  private static final String ENDING = "\\.(?:mtx|mm|rb|hb|mat|[rpic][suhzr][ae])(?:\\.gz)?";
  private static final Pattern MAIN = Pattern.compile("(?i)(?:.*/)?([^/]+)/\\1" + ENDING);
  private static final Pattern MATRIX = Pattern.compile("(?i).*" + ENDING);
  private static final int LONGEST_NAME = 1024;
  private static final int MOST_LISTED = 6;

  private Archives() {}

  /** Reads a compressed archive to its end, and throws unless it is whole and holds a matrix. */
  public static void verify(InputStream raw) throws IOException {
    try (InputStream in = Content.decompress(raw)) {
      if (!Content.isTar(Content.signature(in))) {
        throw new FileSystemException(null, null, "it is not a .tar.gz archive");
      }
      TarArchiveInputStream tar = new TarArchiveInputStream(in);
      member(() -> nextFile(tar), "");
      // A proxy may have removed the compression, and with it the checksum that shows a cut.
      do {
        tar.transferTo(OutputStream.nullOutputStream());
      } while (nextFile(tar) != null);
      in.transferTo(OutputStream.nullOutputStream());
    }
  }

  private interface MemberNames {
    @Nullable String next() throws IOException;
  }

  static String member(InputStream archive, String wanted) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(archive);
    return member(() -> nextFile(tar), wanted);
  }

  static String member(List<String> members, String wanted) throws IOException {
    if (members.contains("[Content_Types].xml") || members.contains("mimetype")) {
      throw new FileSystemException(null, null, "it is a spreadsheet or document; save it as CSV");
    }
    Iterator<String> names = members.iterator();
    return member(() -> names.hasNext() ? names.next() : null, wanted);
  }

  /**
   * The first member of the wanted name, in whatever folder. With none wanted it is {@code
   * Name/Name.mtx}; failing that the only matrix file, or the only file.
   */
  private static String member(MemberNames names, String wanted) throws IOException {
    List<String> matrices = new ArrayList<>();
    List<String> others = new ArrayList<>();
    for (String name = names.next(); name != null; name = names.next()) {
      if (wanted.isEmpty() ? MAIN.matcher(name).matches() : ("/" + name).endsWith("/" + wanted)) {
        return name;
      }
      List<String> kind = MATRIX.matcher(name).matches() ? matrices : others;
      if (kind.size() < MOST_LISTED) {
        kind.add(name);
      }
    }
    List<String> candidates = matrices.isEmpty() ? others : matrices;
    if (candidates.size() != 1 || !wanted.isEmpty()) {
      throw new FileSystemException(
          null,
          null,
          candidates.isEmpty()
              ? "the archive holds no file"
              : "the archive has no %s; pick one of its files with FILE:NAME, such as %s"
                  .formatted(
                      wanted.isEmpty() ? "Name/Name.mtx" : Names.quote(wanted),
                      String.join(", ", candidates.stream().map(Names::quote).toList())));
    }
    return candidates.get(0);
  }

  /** One member's bytes. At their end the rest is read too, which checks the archive's CRC. */
  static InputStream open(InputStream archive, String member) throws IOException {
    TarArchiveInputStream tar = new TarArchiveInputStream(archive);
    for (String name = nextFile(tar); !member.equals(name); name = nextFile(tar)) {
      if (name == null) {
        throw new IOException("the archive changed");
      }
    }
    return new FilterInputStream(tar) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = tar.read(bytes, offset, length);
        if (count < 0) {
          archive.transferTo(OutputStream.nullOutputStream());
        }
        return count;
      }
    };
  }

  /** Whether a member is not hidden, as macOS's {@code ._Name.mtx} companions are. */
  static boolean isVisible(String name) {
    return !name.startsWith(".", name.lastIndexOf('/') + 1) && name.length() <= LONGEST_NAME;
  }

  /** The next regular file that is visible. */
  private static @Nullable String nextFile(TarArchiveInputStream tar) throws IOException {
    try {
      for (TarArchiveEntry e = tar.getNextEntry(); e != null; e = tar.getNextEntry()) {
        String name = e.getName();
        boolean plain = e.isFile() && !e.isSymbolicLink() && !e.isLink() && !e.isSparse();
        if (plain && isVisible(name)) {
          return name;
        }
      }
      return null;
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw new IOException("a header in the archive is damaged", e);
    }
  }
}
