package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Zip archives, as NumPy's .npz is one. They are read in place and never unpacked. */
final class Zip {
  private Zip() {}

  static boolean recognises(String signature) {
    return signature.startsWith("PK\u0003\u0004");
  }

  static List<String> members(Path file) throws IOException {
    try (ZipFile zip = directory(file)) {
      return zip.stream()
          .filter(entry -> !entry.isDirectory() && Archives.isVisible(entry.getName()))
          .map(ZipEntry::getName)
          .toList();
    } catch (IllegalArgumentException e) {
      throw new ZipException("a name in the archive is damaged");
    }
  }

  private static ZipFile directory(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile(), ISO_8859_1);
    } catch (ZipException | EOFException e) {
      throw new FileSystemException(null, null, "the zip archive is cut short or damaged");
    }
  }

  /** One member's bytes. At their end the CRC is compared, which {@link ZipFile} leaves undone. */
  static InputStream open(Path file, String member) throws IOException {
    ZipFile zip = directory(file);
    try {
      ZipEntry entry = zip.getEntry(member);
      if (entry == null) {
        throw new IOException("the archive changed");
      }
      return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
          int count = super.read(bytes, offset, length);
          if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
            throw new ZipException("its checksum is wrong");
          }
          return count;
        }

        @Override
        public void close() throws IOException {
          zip.close();
        }
      };
    } catch (IOException | RuntimeException e) {
      zip.close();
      throw e;
    }
  }
}
