package io.sinkslot.io.source;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import org.jspecify.annotations.Nullable;

/** The ways in which binary files store a real number. */
public enum NumberType {
  INT8(1),
  UINT8(1),
  INT16(2),
  UINT16(2),
  UINT24(3),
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

  /** The whole numbers of so many bytes, or null if there are none. */
  public static @Nullable NumberType integer(int bytes, boolean signed) {
    return switch (bytes) {
      case 1 -> signed ? INT8 : UINT8;
      case 2 -> signed ? INT16 : UINT16;
      case 3 -> signed ? null : UINT24;
      case 4 -> signed ? INT32 : UINT32;
      case 8 -> signed ? INT64 : UINT64;
      default -> null;
    };
  }

  /** IEEE's floating-point numbers of so many bytes, or null if there are none. */
  public static @Nullable NumberType floating(int bytes) {
    return switch (bytes) {
      case 2 -> FLOAT16;
      case 4 -> FLOAT32;
      case 8 -> FLOAT64;
      default -> null;
    };
  }

  /** Reads {@code count} numbers that lie {@code stride} bytes apart, from {@code start} on. */
  public void read(ByteBuffer buffer, int start, int stride, double[] values, int count) {
    if (this == FLOAT32 && stride == Float.BYTES) {
      widen(buffer.slice(start, count * stride).order(buffer.order()).asFloatBuffer(), values);
      return;
    }
    // The usual types have loops of their own, which need no choice for each value.
    switch (this) {
      case FLOAT32 -> {
        for (int k = 0, at = start; k < count; k++, at += stride) {
          values[k] = buffer.getFloat(at);
        }
      }
      case FLOAT64 -> {
        for (int k = 0, at = start; k < count; k++, at += stride) {
          values[k] = buffer.getDouble(at);
        }
      }
      case INT32 -> {
        for (int k = 0, at = start; k < count; k++, at += stride) {
          values[k] = buffer.getInt(at);
        }
      }
      default -> {
        for (int k = 0, at = start; k < count; k++, at += stride) {
          values[k] = read(buffer, at);
        }
      }
    }
  }

  /** The number that begins at a place in a buffer. */
  public double read(ByteBuffer buffer, int at) {
    return switch (this) {
      case INT8 -> buffer.get(at);
      case UINT8 -> buffer.get(at) & 0xff;
      case INT16 -> buffer.getShort(at);
      case UINT16 -> buffer.getShort(at) & 0xffff;
      case UINT24 ->
          buffer.order().equals(ByteOrder.LITTLE_ENDIAN)
              ? (buffer.getShort(at) & 0xffff) | (buffer.get(at + 2) & 0xff) << 16
              : (buffer.getShort(at) & 0xffff) << 8 | (buffer.get(at + 2) & 0xff);
      case INT32 -> buffer.getInt(at);
      case UINT32 -> (double) Integer.toUnsignedLong(buffer.getInt(at));
      case INT64 -> (double) buffer.getLong(at);
      case UINT64 -> unsigned(buffer.getLong(at));
      case FLOAT16 -> half(buffer.getShort(at));
      case FLOAT32 -> buffer.getFloat(at);
      case FLOAT64 -> buffer.getDouble(at);
      case EXTENDED96, EXTENDED128 -> extended(buffer, at);
    };
  }

  /** A copy in bulk and a plain loop take a third of the time of a buffer's checked reads. */
  private static void widen(FloatBuffer floats, double[] values) {
    float[] some = new float[Math.min(floats.remaining(), 1024)];
    for (int done = 0; floats.hasRemaining(); done += some.length) {
      int count = Math.min(some.length, floats.remaining());
      floats.get(some, 0, count);
      for (int k = 0; k < count; k++) {
        values[done + k] = some[k];
      }
    }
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
  private double extended(ByteBuffer buffer, int start) {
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
