package sstep.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * The first bytes of MATLAB's files. A class of its own, so that other formats do not load the
 * MATLAB library.
 */
final class MatlabHeader {
  static final int LENGTH = 128;

  private static final int LONGEST_NAME = 256;

  private MatlabHeader() {}

  /** After 124 bytes of free text come the version, 0x0100, and the letters MI, as two shorts. */
  static boolean isLevel5(String signature) {
    return signature.startsWith("\0\u0001IM", LENGTH - 4)
        || signature.startsWith("\u0001\0MI", LENGTH - 4);
  }

  /** Level 4 has no mark, but five integers of a narrow range and then a name that ends in 0. */
  static boolean isLevel4(String signature) {
    if (signature.length() < 22) {
      return false;
    }
    ByteBuffer words =
        ByteBuffer.wrap(signature.getBytes(ISO_8859_1)).order(level4Order(signature));
    int type = words.getInt(0) - (words.order() == ByteOrder.BIG_ENDIAN ? 1000 : 0);
    int name = words.getInt(16);
    return type >= 0
        && type <= 52
        && words.getInt(12) >>> 1 == 0
        && name > 1
        && name <= LONGEST_NAME
        && signature.indexOf(0, 20) == 19 + name;
  }

  static ByteOrder level4Order(String signature) {
    return signature.charAt(2) == 0 ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }
}
