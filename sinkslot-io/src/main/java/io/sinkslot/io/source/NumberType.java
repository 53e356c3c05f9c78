package io.sinkslot.io.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The ways in which binary files store a real number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  INT32(4),
  UINT32(4),
  INT64(8),
  UINT64(8),
  FLOAT16(2),
  FLOAT32(4),
  FLOAT64(8),
  /** The 80-bit long double of x86, padded to 12 bytes. */
  EXTENDED96(12),
  /** The 80-bit long double of x86, padded to 16 bytes. */
  EXTENDED128(16);

  private static final int EXTENDED_BIAS = 16383;

  private final int bytes;

  NumberType(int bytes) {
    this.bytes = bytes;
  }

  /** The size of one number. */
  public int bytes() {
    return bytes;
  }

  double read(ByteBuffer buffer) {
    return switch (this) {
      case INT8 -> buffer.get();
      case UINT8 -> buffer.get() & 0xff;
      case INT16 -> buffer.getShort();
      case UINT16 -> buffer.getShort() & 0xffff;
      case INT32 -> buffer.getInt();
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt());
      case INT64 -> (double) buffer.getLong();
      case UINT64 -> unsigned(buffer.getLong());
      case FLOAT16 -> half(buffer.getShort());
      case FLOAT32 -> buffer.getFloat();
      case FLOAT64 -> buffer.getDouble();
      case EXTENDED96, EXTENDED128 -> extended(buffer);
    };
  }

  private static double unsigned(long bits) {
    // The lowest bit stays, so that halving does not change the rounding.
    return bits >= 0 ? (double) bits : 2 * (double) ((bits >>> 1) | (bits & 1));
  }

  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
    } else if (exponent == 0) {
      size = Math.scalb((double) fraction, -24);
    } else {
      size = Math.scalb((double) (fraction | 0x400), exponent - 25);
    }
    return bits < 0 ? -size : size;
  }

  /**
   * NaN where the bytes are no x86 long double, as the IEEE quadruple of other processors is not.
   */
  private double extended(ByteBuffer buffer) {
    int start = buffer.position();
    buffer.position(start + bytes);
    boolean little = buffer.order().equals(ByteOrder.LITTLE_ENDIAN);
    long significand = buffer.getLong(little ? start : start + bytes - 8);
    short head = buffer.getShort(little ? start + 8 : start + bytes - 10);
    int exponent = (head & 0x7fff) - EXTENDED_BIAS;
    if (significand == 0 && exponent == -EXTENDED_BIAS) {
      // A round quadruple has nothing but zeros here, and its exponent in x86's padding.
      int last = buffer.getShort(little ? start + bytes - 2 : start) & 0x7fff;
      return this == EXTENDED128 && Math.abs(last - EXTENDED_BIAS) < 64 ? Double.NaN : 0;
    }
    if (significand >= 0 || exponent < 2 * Double.MIN_EXPONENT) {
      return Double.NaN;
    }
    double size = Math.scalb(unsigned(significand), exponent - 63);
    return head < 0 ? -size : size;
  }
}
