package io.sinkslot.io.parquet;

import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.Planes;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import org.apache.parquet.format.Encoding;

/**
 * Parquet's encodings of values. Buffers are little-endian views of arrays that have 8 bytes to
 * spare behind them. Damage comes out as an unchecked exception.
 */
@SuppressWarnings("ByteBufferBackingArray") // No buffer is a slice: positions are array indexes.
final class Encodings {
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Origin origin;

  Encodings(Origin origin) {
    this.origin = origin;
  }

  /** Reads small whole numbers of so many bits, which come in runs and in packed groups of 8. */
  static void runs(ByteBuffer in, int bits, int[] values, int count) {
    Objects.checkIndex(bits, Integer.SIZE + 1);
    ByteBuffer all = whole(in);
    long mask = (1L << bits) - 1;
    for (int done = 0; done < count; ) {
      long header = unsigned(in);
      boolean packed = (header & 1) == 1;
      long stated = (header >>> 1 & Integer.MAX_VALUE) * (packed ? 8 : 1);
      int length = (int) Math.min(stated, count - done);
      if (packed) {
        Objects.checkFromIndexSize(in.position(), ((long) length * bits + 7) / 8, in.limit());
        unpack(in.array(), 8L * in.position(), bits, values, done, length);
        in.position((int) Math.min(in.limit(), in.position() + stated / 8 * bits));
      } else {
        int value = (int) (all.getLong(in.position()) & mask);
        in.position(in.position() + (bits + 7) / 8);
        Arrays.fill(values, done, done + length, value);
      }
      done += length;
    }
  }

  private static void unpack(
      byte[] bytes, long from, int bits, int[] values, int start, int count) {
    long mask = (1L << bits) - 1;
    long bit = from;
    for (int k = start; k < start + count; k++, bit += bits) {
      values[k] = (int) ((long) LONGS.get(bytes, (int) (bit >>> 3)) >>> (bit & 7) & mask);
    }
  }

  /** Reads the levels at the start of a page of version 1. */
  static void levels(ByteBuffer in, Encoding encoding, int bits, int[] levels, int count) {
    if (encoding == Encoding.RLE) {
      runs(part(in, in.getInt()), bits, levels, count);
      return;
    }
    // The deprecated packing, from the highest bit of each byte down.
    ByteBuffer packed = whole(in).order(ByteOrder.BIG_ENDIAN);
    long bit = 8L * part(in, (int) (((long) count * bits + 7) / 8)).position();
    for (int k = 0; k < count; k++, bit += bits) {
      levels[k] = (int) (packed.getLong((int) (bit >>> 3)) << (bit & 7) >>> (Long.SIZE - bits));
    }
  }

  /** Takes the next bytes of a buffer as a view of their own. */
  static ByteBuffer part(ByteBuffer in, int length) {
    Objects.checkFromIndexSize(in.position(), length, in.limit());
    ByteBuffer part = in.duplicate().order(ByteOrder.LITTLE_ENDIAN).limit(in.position() + length);
    in.position(part.limit());
    return part;
  }

  /** Turns values that need no dictionary into the plain encoding, with a byte for a boolean. */
  ByteBuffer plain(ByteBuffer in, Encoding encoding, Leaf leaf, int count) {
    int width = leaf.width();
    if (leaf.sort() == Leaf.Sort.TRUTH) {
      return truths(in, encoding, count);
    }
    return switch (encoding) {
      case PLAIN -> in;
      case BYTE_STREAM_SPLIT -> {
        if (in.remaining() != (long) count * width) {
          throw new BufferUnderflowException();
        }
        ByteBuffer plain = allocate(in.remaining());
        Planes.interleave(in.array(), in.position(), count, width, plain.array());
        yield plain;
      }
      case DELTA_BINARY_PACKED -> {
        ByteBuffer plain = allocate((long) count * width + Long.BYTES);
        long[] values = deltas(in, count);
        for (int k = 0; k < count; k++) {
          // The next value overwrites what 4 bytes have no room for.
          plain.putLong(k * width, values[k]);
        }
        yield plain;
      }
      case DELTA_LENGTH_BYTE_ARRAY -> byteArrays(in, new long[count], width);
      case DELTA_BYTE_ARRAY -> byteArrays(in, deltas(in, count), width);
      default ->
          throw origin.fault("a column has the encoding " + encoding + ", which is not read.");
    };
  }

  private ByteBuffer truths(ByteBuffer in, Encoding encoding, int count) {
    int[] flags = new int[count];
    if (encoding == Encoding.RLE) {
      levels(in, encoding, 1, flags, count);
    } else {
      Arrays.setAll(flags, k -> in.get(in.position() + k / 8) >> (k % 8) & 1);
    }
    ByteBuffer plain = allocate(count);
    for (int k = 0; k < count; k++) {
      plain.put(k, (byte) flags[k]);
    }
    return plain;
  }

  /** Values that each begin with so many bytes of the one before, and go on with their own. */
  private ByteBuffer byteArrays(ByteBuffer in, long[] shared, int width) {
    long[] own = deltas(in, shared.length);
    long size = 0;
    for (int k = 0; k < own.length; k++) {
      size +=
          Integer.BYTES
              + Integer.toUnsignedLong((int) shared[k])
              + Integer.toUnsignedLong((int) own[k]);
    }
    Limits.checkExpansion(origin, in.limit(), size);
    ByteBuffer plain = allocate(size);
    int previous = 0;
    for (int k = 0; k < own.length; k++) {
      if (width < 0) {
        plain.putInt((int) (shared[k] + own[k]));
      }
      int start = plain.position();
      plain.put(plain.array(), previous, (int) shared[k]).put(part(in, (int) own[k]));
      previous = start;
    }
    return plain.flip();
  }

  /** Whole numbers stored as their differences, in blocks of miniblocks that each have a width. */
  private static long[] deltas(ByteBuffer in, int count) {
    long blockSize = unsigned(in);
    int miniblocks = Math.toIntExact(unsigned(in));
    int perMiniblock = Math.toIntExact(blockSize / miniblocks);
    if (unsigned(in) != count || perMiniblock <= 0 || miniblocks <= 0) {
      throw new BufferUnderflowException();
    }
    long[] values = new long[count];
    long value = signed(in);
    Arrays.fill(values, 0, Math.min(count, 1), value);
    ByteBuffer all = whole(in);
    for (int done = 1; done < count; ) {
      long least = signed(in);
      ByteBuffer widths = part(in, miniblocks);
      while (widths.hasRemaining() && done < count) {
        int bits = Objects.checkIndex(widths.get(), Long.SIZE + 1);
        long bit = 8L * part(in, Math.toIntExact((long) perMiniblock * bits / 8)).position();
        for (int k = 0; k < perMiniblock && done < count; k++, bit += bits) {
          value += least + bitsAt(all, bit, bits);
          values[done++] = value;
        }
      }
    }
    return values;
  }

  private static long bitsAt(ByteBuffer all, long bit, int bits) {
    int at = (int) (bit >>> 3);
    int shift = (int) (bit & 7);
    long word = all.getLong(at) >>> shift;
    if (shift + bits > Long.SIZE) {
      word |= (long) all.get(at + Long.BYTES) << (Long.SIZE - shift);
    }
    return bits == Long.SIZE ? word : word & ((1L << bits) - 1);
  }

  private static long signed(ByteBuffer in) {
    long zigzag = unsigned(in);
    return zigzag >>> 1 ^ -(zigzag & 1);
  }

  /** A number of 7 bits a byte, lowest first. */
  private static long unsigned(ByteBuffer in) {
    long value = 0;
    byte next = -1;
    for (int shift = 0; next < 0; shift += 7) {
      next = in.get();
      value |= (long) (next & 0x7f) << shift;
    }
    return value;
  }

  private static ByteBuffer whole(ByteBuffer in) {
    return ByteBuffer.wrap(in.array()).order(ByteOrder.LITTLE_ENDIAN);
  }

  private ByteBuffer allocate(long size) {
    return ByteBuffer.wrap(Limits.newBytes(origin, size)).order(ByteOrder.LITTLE_ENDIAN);
  }
}
