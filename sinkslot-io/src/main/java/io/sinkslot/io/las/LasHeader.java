package io.sinkslot.io.las;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The public header block of a LAS file, and the variable-length records after it. */
final class LasHeader {
  private static final int SHORTEST = 227;
  private static final int WITH_LONG_COUNT = 375;
  private static final int RECORD_HEADER_BYTES = 54;

  private final RandomFile file;
  private final Origin origin;
  private final ByteBuffer bytes;

  LasHeader(RandomFile file, Origin origin) throws IOException {
    this.file = file;
    this.origin = origin;
    ByteBuffer start = file.read(0, SHORTEST, "its header");
    if (start.get(24) != 1 || start.get(25) < 0 || start.get(25) > 4) {
      throw origin.fault(
          "it is LAS " + start.get(24) + "." + start.get(25) + "; versions 1.0 to 1.4 are read.");
    }
    int size = start.getChar(94);
    if (size < SHORTEST || Integer.toUnsignedLong(start.getInt(96)) < size) {
      throw origin.fault("its header is damaged: it has no room before the points.");
    }
    bytes = file.read(0, size, "its header");
  }

  long pointStart() {
    return Integer.toUnsignedLong(bytes.getInt(96));
  }

  int pointFormat() {
    return bytes.get(104) & 0x3f;
  }

  /** LASzip sets one of the format's two highest bits. */
  boolean isPacked() {
    return (bytes.get(104) & 0xc0) != 0;
  }

  int pointBytes() {
    return bytes.getChar(105);
  }

  /** LAS 1.4 has a second count, of 64 bits; a first one that is not 0 prevails. */
  long points() {
    long legacy = Integer.toUnsignedLong(bytes.getInt(107));
    return legacy == 0 && bytes.get(25) == 4 && bytes.limit() >= WITH_LONG_COUNT
        ? bytes.getLong(247)
        : legacy;
  }

  /** Refuses points that would reach into the extended records, which follow them in LAS 1.4. */
  void checkRoom() {
    long end =
        bytes.get(25) == 4 && bytes.limit() >= WITH_LONG_COUNT && bytes.getInt(243) != 0
            ? bytes.getLong(235)
            : 0;
    long held = (end - pointStart()) / pointBytes();
    if (end > pointStart() && held < points()) {
      throw origin.fault("its header claims " + points() + " points, but it holds " + held + ".");
    }
  }

  double scale(int axis) {
    double scale = bytes.getDouble(131 + 8 * axis);
    if (scale == 0 || !Double.isFinite(scale + offset(axis))) {
      throw origin.fault("its header is damaged: a scale is 0, or it or an offset is not finite.");
    }
    return scale;
  }

  double offset(int axis) {
    return bytes.getDouble(155 + 8 * axis);
  }

  /** The body of the variable-length record of this user and number; empty if there is none. */
  ByteBuffer record(String user, int number) throws IOException {
    long at = bytes.limit();
    for (long left = Integer.toUnsignedLong(bytes.getInt(100));
        left > 0 && at + RECORD_HEADER_BYTES <= pointStart();
        left--) {
      ByteBuffer head = file.read(at, RECORD_HEADER_BYTES, "a variable-length record");
      at += RECORD_HEADER_BYTES;
      if (text(head, 2, 16).equals(user) && head.getChar(18) == number) {
        return file.read(at, head.getChar(20), "a variable-length record");
      }
      at += head.getChar(20);
    }
    return ByteBuffer.allocate(0);
  }

  /** Text that is padded with zeros. */
  static String text(ByteBuffer bytes, int at, int length) {
    return ISO_8859_1.decode(bytes.slice(at, length)).toString().split("\0", 2)[0].strip();
  }
}
