package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.BZIP2;
import static org.apache.commons.compress.compressors.CompressorStreamFactory.GZIP;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.jspecify.annotations.Nullable;
import sstep.support.FileErrors;
import sstep.support.InputException;
import sstep.support.Utf8;

/** What is inside a file, whatever compresses, archives or encodes it. It can be read again. */
final class Content {
  private static final int BUFFER = 1 << 16;
  static final int SIGNATURE = 512;

  /** A browser may compress an archive a second time. More layers than this are not unpacked. */
  private static final int MOST_LAYERS = 3;

  private final Path file;
  private final String name;
  private final BasicFileAttributes attributes;
  private final LongConsumer advance;
  private final AtomicLong furthest = new AtomicLong();
  private final Packing packing;
  private final String wanted;

  /**
   * How the content lies in the file.
   *
   * @param members of a zip archive, and empty for any other file
   * @param member of the zip or tar archive, if the content is one
   */
  private record Packing(List<String> members, @Nullable String member) {}

  private Content(Path file, String name, String wanted, LongConsumer advance) throws IOException {
    this.advance = advance;
    this.file = file;
    this.name = name;
    attributes = Files.readAttributes(file, BasicFileAttributes.class);
    packing = packing(wanted);
    this.wanted = packing.member == null ? wanted : "";
  }

  private Content(Content archive, String member) {
    advance = archive.advance;
    file = archive.file;
    name = archive.name;
    attributes = archive.attributes;
    packing = new Packing(archive.members(), member);
    wanted = "";
  }

  private Packing packing(String wanted) throws IOException {
    try (InputStream in = decompressed()) {
      String signature = signature(in);
      if (Zip.recognises(signature)) {
        List<String> members = Zip.members(file);
        boolean npz = members.stream().anyMatch(member -> member.endsWith(".npy"));
        return new Packing(members, npz ? null : Archives.member(members, wanted));
      }
      return new Packing(List.of(), isTar(signature) ? Archives.member(in, wanted) : null);
    }
  }

  /**
   * The file that a path, or a {@code FILE:NAME}, leads to. {@code advance} is told of each byte on
   * disk when it is read for the first time.
   */
  static Content of(Path path, LongConsumer advance) {
    FilePart part = FilePart.of(path);
    Path file = part.file();
    try {
      if (Files.isDirectory(file)) {
        throw new FileSystemException(null, null, "it is a folder; name a file in it");
      }
      Path readable = Files.isRegularFile(file) ? file : copyToFile(file);
      return new Content(readable, file.toString(), part.name(), advance);
    } catch (IOException e) {
      throw unreadable(file.toString(), 1, e);
    }
  }

  /**
   * Copies a pipe, which can be read only once. Its first bytes are checked before that, so that a
   * device such as /dev/zero cannot fill the disk.
   */
  private static Path copyToFile(Path pipe) throws IOException {
    try (InputStream in = new BufferedInputStream(new PipeStream(Files.newInputStream(pipe)))) {
      String signature = signature(in);
      if (compression(in).isEmpty() && !isTar(signature) && !FileFormats.isBinary(signature)) {
        text(new ByteArrayInputStream(signature.getBytes(ISO_8859_1)), pipe.toString());
      }
      Path copy = Files.createTempFile("sstep-", ".tmp");
      copy.toFile().deleteOnExit();
      Files.copy(in, copy, StandardCopyOption.REPLACE_EXISTING);
      return copy;
    }
  }

  /** The file's name for messages, with the member if it is an archive. */
  String name() {
    String member = packing.member;
    return member == null ? name : name + "(" + StoredArray.shown(member) + ")";
  }

  /** The NAME of {@code FILE:NAME}, unless it picked an archive's member; or empty. */
  String wanted() {
    return wanted;
  }

  /** The members of a zip archive. */
  List<String> members() {
    return packing.members;
  }

  Content member(String member) {
    return new Content(this, member);
  }

  /** Whether the content is the file's own bytes, neither compressed nor in an archive. */
  boolean isPlain() {
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      return packing.member == null && compression(in).isEmpty();
    } catch (IOException e) {
      throw unreadable(name(), 1, e);
    }
  }

  long bytesOnDisk() {
    return attributes.size();
  }

  /** How much of the file has been read so far, from 0 to 1. */
  double shareRead() {
    return members().isEmpty() ? (double) furthest.get() / (double) bytesOnDisk() : 1;
  }

  /** The first lines, by which a format is recognised. */
  List<String> head() {
    try (Lines lines = open()) {
      return lines.head();
    }
  }

  /** The first bytes, a character for each. */
  String signature() {
    try (InputStream in = bytes()) {
      return signature(in);
    } catch (IOException e) {
      throw unreadable(name(), 1, e);
    }
  }

  Lines open() {
    return unpacked(in -> new Lines(text(in, name()), name()));
  }

  private static InputStream text(InputStream bytes, String name) throws IOException {
    InputStream in = Utf8.of(bytes);
    // A tool may put its own mark before one that it kept.
    while (signature(in).startsWith("\u00ef\u00bb\u00bf")) {
      in.skipNBytes(3);
    }
    UnsupportedFormats.refuse(name, start(in, UnsupportedFormats.TELLING_BYTES));
    return in;
  }

  InputStream bytes() {
    return unpacked(in -> in);
  }

  private <T> T unpacked(Reading<T> reading) {
    try {
      BasicFileAttributes now = Files.readAttributes(file, BasicFileAttributes.class);
      if (now.size() != attributes.size()
          || !now.lastModifiedTime().equals(attributes.lastModifiedTime())) {
        throw new FileSystemException(null, null, "it changed while it was being read");
      }
      String member = packing.member;
      boolean zipped = member != null && !members().isEmpty();
      InputStream in = member != null && zipped ? Zip.open(file, member) : decompressed();
      try {
        return reading.from(
            member == null ? in : decompress(zipped ? in : Archives.open(in, member)));
      } catch (IOException | RuntimeException e) {
        in.close();
        throw e;
      }
    } catch (IOException e) {
      throw unreadable(name(), 1, e);
    }
  }

  private interface Reading<T> {
    T from(InputStream in) throws IOException;
  }

  private InputStream decompressed() throws IOException {
    InputStream raw = new Counted(Files.newInputStream(file));
    try {
      return decompress(raw);
    } catch (IOException e) {
      raw.close();
      throw e;
    }
  }

  /** A stream without its layers of compression, which supports {@link #signature}. */
  static InputStream decompress(InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw);
    for (int layer = 0; layer < MOST_LAYERS; layer++) {
      String format = compression(in);
      if (format.isEmpty()) {
        break;
      }
      // The JDK's gzip is the faster, and passes over padding after the end.
      in =
          new BufferedInputStream(
              format.equals(GZIP)
                  ? new GZIPInputStream(in, BUFFER)
                  : new CompressorStreamFactory(true).createCompressorInputStream(format, in));
    }
    return in;
  }

  /** The stream's compression, if it is one that is read; or else empty. */
  private static String compression(InputStream in) throws IOException {
    try {
      String format = CompressorStreamFactory.detect(in);
      return format.equals(GZIP) || format.equals(BZIP2) ? format : "";
    } catch (CompressorException e) {
      if (e.getCause() instanceof IOException unreadable) {
        throw unreadable;
      }
      return "";
    }
  }

  static boolean isTar(String signature) {
    return signature.startsWith("ustar", 257);
  }

  /** The first bytes, a character for each, which stay in the stream. */
  static String signature(InputStream in) throws IOException {
    return start(in, SIGNATURE);
  }

  private static String start(InputStream in, int length) throws IOException {
    in.mark(length);
    byte[] bytes = in.readNBytes(length);
    in.reset();
    return new String(bytes, ISO_8859_1);
  }

  static InputException unreadable(String name, long line, IOException e) {
    if (e instanceof FileSystemException) {
      return FileErrors.cannot("read", name, e);
    }
    return InputException.at(
        name,
        line,
        e instanceof EOFException
            ? "the compressed data is cut short; copy or download the file again"
            : "the file cannot be read from here on: " + e.getMessage());
  }

  private final class Counted extends FilterInputStream {
    private long position;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = in.read(bytes, offset, length);
      position += Math.max(0, count);
      long fresh = position - furthest.getAndAccumulate(position, Math::max);
      if (fresh > 0) {
        advance.accept(fresh);
      }
      return count;
    }

    @Override
    public long skip(long count) throws IOException {
      long skipped = in.skip(count);
      position += skipped;
      return skipped;
    }
  }

  /** Java 17 asks a pipe for its position when it is asked what is available, and fails. */
  private static final class PipeStream extends FilterInputStream {
    PipeStream(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
