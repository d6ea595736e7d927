package sstep.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Optional;

/** Cuts the lines after a plain text's heading into parts of about the same length. */
final class TextParts {
  /** The last part must show enough lines for {@link LastNumber}. */
  private static final int SHORTEST = 1 << 12;

  private TextParts() {}

  /** The lines of one part, counted from its start; none if the text is packed, wide or short. */
  static Optional<Lines> open(Content content, long headingLines, int part, int parts) {
    // UTF-16 and UTF-32 have zero bytes, and no other text does.
    if (!content.isPlain() || content.signature().indexOf(0) >= 0) {
      return Optional.empty();
    }
    try {
      long start = after(content, 0, headingLines);
      long length = content.bytesOnDisk() - start;
      if (length / parts < SHORTEST) {
        return Optional.empty();
      }
      long from = part == 0 ? start : after(content, start + length / parts * part, 1);
      long to =
          part + 1 == parts
              ? start + length
              : after(content, start + length / parts * (part + 1), 1);
      return Optional.of(new Lines(new Limited(at(content, from), to - from), content.name()));
    } catch (IOException e) {
      throw Content.unreadable(content.name(), 1, e);
    }
  }

  /** The offset after so many line breaks from this one on, or the end of the file. */
  private static long after(Content content, long offset, long breaks) throws IOException {
    try (InputStream in = at(content, offset)) {
      long position = offset;
      for (int previous = 0, next; breaks > 0 && (next = in.read()) >= 0; previous = next) {
        position++;
        breaks -= next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
      }
      return position;
    }
  }

  private static InputStream at(Content content, long offset) throws IOException {
    InputStream in = content.bytes();
    try {
      in.skipNBytes(offset);
      return in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** {@link Lines} reads only arrays. */
  private static final class Limited extends FilterInputStream {
    private long left;

    Limited(InputStream in, long length) {
      super(in);
      left = length;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = left == 0 ? -1 : in.read(bytes, offset, (int) Math.min(length, left));
      left -= Math.max(0, count);
      return count;
    }
  }
}
