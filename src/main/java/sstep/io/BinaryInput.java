package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import sstep.support.InputException;

/** The bytes of a file from some offset on, read as numbers. A file that ends early is refused. */
final class BinaryInput implements AutoCloseable {
  private static final int BUFFER = 1 << 14;

  private final String name;
  private final InputStream in;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER).limit(0);

  /** The offset of the byte after the buffer's last. */
  private long fetched;

  BinaryInput(Content content, long offset, ByteOrder order) {
    name = content.name();
    in = content.bytes();
    buffer.order(order);
    try {
      skip(offset);
    } catch (InputException e) {
      close();
      throw e;
    }
  }

  long position() {
    return fetched - buffer.remaining();
  }

  double next(NumberType type) {
    if (buffer.remaining() < type.bytes && !fill(type.bytes)) {
      throw cutShort();
    }
    return type.read(buffer);
  }

  long nextWhole(NumberType type) {
    double number = next(type);
    if (number != Math.rint(number)) {
      throw error("the file is damaged: an index or size is " + number);
    }
    return (long) number;
  }

  /** Memory grows with the bytes that are there, not with the count. */
  byte[] bytes(int count) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    while (bytes.size() < count) {
      if (atEnd()) {
        throw cutShort();
      }
      int piece = Math.min(count - bytes.size(), buffer.remaining());
      bytes.write(buffer.array(), buffer.position(), piece);
      buffer.position(buffer.position() + piece);
    }
    return bytes.toByteArray();
  }

  String text(int count) {
    return new String(bytes(count), ISO_8859_1);
  }

  /** Skips {@code count} items of {@code size} bytes; a damaged file may give any count. */
  void skip(long count, long size) {
    if (count < 0 || size < 0) {
      throw error("the file is damaged: a size is negative");
    }
    skip(size > 0 && count > Long.MAX_VALUE / 2 / size ? Long.MAX_VALUE / 2 : count * size);
  }

  private void skip(long count) {
    int buffered = (int) Math.min(count, buffer.remaining());
    buffer.position(buffer.position() + buffered);
    try {
      in.skipNBytes(count - buffered);
      fetched += count - buffered;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  boolean atEnd() {
    return !buffer.hasRemaining() && !fill(1);
  }

  /** Reads to the end, where compressed data has its CRC. */
  void drain() {
    while (!atEnd()) {
      buffer.position(buffer.limit());
    }
  }

  private boolean fill(int needed) {
    buffer.compact();
    try {
      int count = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      fetched += count;
      buffer.position(buffer.position() + count).flip();
    } catch (IOException e) {
      throw unreadable(e);
    }
    return buffer.remaining() >= needed;
  }

  InputException error(String cause) {
    return new InputException(name + ": " + cause);
  }

  private InputException cutShort() {
    return error("the file is cut short: it ends before the data that it declares");
  }

  private InputException unreadable(IOException e) {
    return e instanceof EOFException ? cutShort() : error("the file is damaged: " + e.getMessage());
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException e) {
      throw unreadable(e);
    }
  }
}
