package sstep.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.zip.InflaterInputStream;

/**
 * One variable of a level 5 .mat file, inflated and checked. The library allocates whatever a tag
 * asks for, so every size is first compared with the bytes that are there.
 */
final class MatlabElement {
  static final int MATRIX = 14;
  static final int SPARSE = 5;

  private static final int COMPRESSED = 15;
  private static final int UINT8 = 2;
  private static final int LOGICAL = 0x200;
  private static final int STRUCT = 2;
  private static final int OBJECT = 3;
  private static final int TAG = 8;
  private static final int DEEPEST = 32;

  /** The most that deflate can expand. */
  private static final long EXPANSION = 1032;

  private MatlabElement() {}

  /**
   * The next variable with its tag.
   *
   * @param room is told the size of its bytes before they are held, and throws if they do not fit
   */
  static ByteBuffer next(BinaryInput in, ByteOrder order, LongConsumer room) {
    ByteBuffer tag = ByteBuffer.wrap(in.bytes(TAG)).order(order);
    int size = tag.getInt(4);
    if (size < 0 || size > Integer.MAX_VALUE - 4 * TAG) {
      throw in.error("a variable is past the format's limit of 2 GB, or the file is damaged");
    }
    room.accept(size);
    byte[] stored = in.bytes(size);
    if (tag.getInt(0) != COMPRESSED) {
      return ByteBuffer.allocate(TAG + size).order(order).put(tag).put(stored).flip();
    }
    try (InputStream inflated = new InflaterInputStream(new ByteArrayInputStream(stored))) {
      byte[] inner = Arrays.copyOf(inflated.readNBytes(TAG), TAG);
      long length = Integer.toUnsignedLong(ByteBuffer.wrap(inner).order(order).getInt(4));
      if (length > Math.min(EXPANSION * size, Integer.MAX_VALUE - 4 * TAG)) {
        throw new IOException("a variable declares more than it can hold");
      }
      room.accept(length);
      byte[] whole = Arrays.copyOf(inner, TAG + (int) length);
      // Reading on to the end checks the stream's checksum. Octave pads it.
      if (inflated.readNBytes(whole, TAG, (int) length) < length
          || inflated.readNBytes(whole.length).length == whole.length) {
        throw new IOException("a variable is not as long as it declares");
      }
      return ByteBuffer.wrap(whole).order(order);
    } catch (IOException e) {
      throw in.error("the file is damaged: " + e.getMessage());
    }
  }

  /** Whether the variable is a struct or holds numbers; text, cells and objects are passed over. */
  static boolean mayHoldNumbers(ByteBuffer variable) throws IOException {
    if (variable.getInt(0) != MATRIX) {
      throw new IOException("a variable has an unknown tag");
    }
    int kind = variable.limit() < 3 * TAG ? 0 : variable.getInt(2 * TAG) & 0xff;
    return kind == STRUCT || (kind >= SPARSE && kind <= 15);
  }

  static void check(ByteBuffer variable) throws IOException {
    check(variable.slice(TAG, variable.limit() - TAG).order(variable.order()), 0);
  }

  private static void check(ByteBuffer array, int depth) throws IOException {
    // The flags, the dimensions, the name, and up to three more that depend on the kind.
    List<ByteBuffer> parts = new ArrayList<>();
    for (int at = 0; at < array.limit(); ) {
      int word = array.getInt(at);
      boolean packed = word >>> 16 != 0;
      int size = packed ? word >>> 16 : array.getInt(at + 4);
      int start = at + (packed ? 4 : TAG);
      if (size < 0 || size > (packed ? 4 : array.limit() - start) || depth > DEEPEST) {
        throw new IOException("a part of a variable is larger than the whole");
      }
      ByteBuffer part = array.slice(start, size).order(array.order());
      if ((word & 0xffff) == MATRIX) {
        check(part, depth + 1);
      }
      if (parts.size() == 5
          && isLogicalSparse(parts)
          && size == parts.get(3).limit() / Integer.BYTES) {
        // MATLAB tags these values as doubles, but stores a byte for each.
        array.putInt(at, (word & ~0xffff) | UINT8);
      }
      if (parts.size() < 6) {
        parts.add(part);
      }
      at = (start + size + TAG - 1) & -TAG;
    }
    int kind = parts.isEmpty() ? -1 : parts.get(0).getInt(0) & 0xff;
    if (kind == SPARSE) {
      // The library refuses an nzmax above the number of stored entries.
      parts.get(0).putInt(4, Math.max(1, parts.get(3).limit() / Integer.BYTES));
    } else if (kind >= 0 && kind < SPARSE && slots(kind, parts) > array.limit()) {
      throw new IOException("a variable declares more elements than it holds");
    }
  }

  private static boolean isLogicalSparse(List<ByteBuffer> parts) {
    return (parts.get(0).getInt(0) & (LOGICAL | 0xff)) == (LOGICAL | SPARSE);
  }

  /** How many values a cell array, a struct, an object or a text declares. */
  private static double slots(int kind, List<ByteBuffer> parts) {
    double slots = 1;
    for (int at = 0; at < parts.get(1).limit(); at += Integer.BYTES) {
      slots *= (double) Integer.toUnsignedLong(parts.get(1).getInt(at));
    }
    if (kind == STRUCT || kind == OBJECT) {
      int names = kind == STRUCT ? 4 : 5;
      slots *= Math.max(1, parts.get(names).limit() / Math.max(1, parts.get(names - 1).getInt(0)));
    }
    return slots;
  }
}
