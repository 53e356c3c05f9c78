package io.sinkslot.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads binary numbers from a stream, a block at a time. */
public final class BinaryInput {
  private final InputStream in;
  private final ByteBuffer buffer;

  /** Reads numbers of the given byte order. */
  public BinaryInput(InputStream in, ByteOrder order) {
    this.in = in;
    this.buffer = ByteBuffer.allocate(1 << 16).order(order).limit(0);
  }

  /** Whether the stream holds one more number of this type. */
  public boolean has(NumberType type) throws IOException {
    if (buffer.remaining() < type.bytes()) {
      buffer.compact();
      int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
      buffer.position(buffer.position() + read).flip();
    }
    return buffer.remaining() >= type.bytes();
  }

  /** The next number, after {@link #has} said that there is one. */
  public double next(NumberType type) {
    int at = buffer.position();
    buffer.position(at + type.bytes());
    return type.read(buffer, at);
  }
}
