package sstep.io;

import java.nio.ByteBuffer;

/** How a binary file stores a number. */
enum NumberType {
  F2(2),
  F4(4),
  F8(8),
  I1(1),
  I2(2),
  I4(4),
  I8(8),
  U1(1),
  U2(2),
  U4(4),
  U8(8);

  final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  double read(ByteBuffer in) {
    return switch (this) {
      case F2 -> half(in.getShort());
      case F4 -> in.getFloat();
      case F8 -> in.getDouble();
      case I1 -> in.get();
      case I2 -> in.getShort();
      case I4 -> in.getInt();
      case I8 -> (double) in.getLong();
      case U1 -> Byte.toUnsignedInt(in.get());
      case U2 -> Short.toUnsignedInt(in.getShort());
      case U4 -> (double) Integer.toUnsignedLong(in.getInt());
      case U8 -> unsigned(in.getLong());
    };
  }

  /** Halving keeps the lowest bit, so that the one rounding is still correct. */
  private static double unsigned(long bits) {
    return bits >= 0 ? (double) bits : 2 * (double) (bits >>> 1 | (bits & 1));
  }

  private static double half(short bits) {
    int exponent = bits >> 10 & 0x1f;
    int fraction = bits & 0x3ff;
    if (exponent == 0x1f) {
      return fraction == 0 ? bits * Double.POSITIVE_INFINITY : Double.NaN;
    }
    double size =
        Math.scalb((double) fraction + (exponent == 0 ? 0 : 1024), Math.max(1, exponent) - 25);
    return bits < 0 ? -size : size;
  }
}
