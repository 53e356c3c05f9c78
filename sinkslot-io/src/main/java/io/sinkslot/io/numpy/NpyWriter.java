package io.sinkslot.io.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.stream.Collectors;

/** Writes one array in version 1 of the .npy format. Closing it leaves the stream open. */
public final class NpyWriter implements Closeable {
  private static final int ALIGNMENT = 64;

  private final OutputStream out;
  private final ByteBuffer block = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);

  private NpyWriter(OutputStream out) {
    this.out = out;
  }

  /** Writes float64 values, which lie row after row, in the given shape. */
  public static void write(OutputStream out, double[] values, long... shape) throws IOException {
    try (NpyWriter array = start(out, "<f8", shape)) {
      for (double value : values) {
        array.room().putDouble(value);
      }
    }
  }

  /** Starts an array of a little-endian dtype; the caller puts each element into {@link #room}. */
  public static NpyWriter start(OutputStream out, String dtype, long... shape) {
    String sizes = Arrays.stream(shape).mapToObj(Long::toString).collect(Collectors.joining(", "));
    String tuple = "(" + sizes + (shape.length == 1 ? ",)" : ")");
    String header = "{'descr': '" + dtype + "', 'fortran_order': False, 'shape': " + tuple + ", }";
    int preamble = NpyHeader.MAGIC.length() + 4;
    header += " ".repeat(Math.floorMod(-(preamble + header.length() + 1), ALIGNMENT)) + "\n";

    NpyWriter array = new NpyWriter(out);
    array.block.put(NpyHeader.MAGIC.getBytes(ISO_8859_1)).put((byte) 1).put((byte) 0);
    array.block.putShort((short) header.length()).put(header.getBytes(ISO_8859_1));
    return array;
  }

  /** A buffer with room for one more element of up to 8 bytes. */
  public ByteBuffer room() throws IOException {
    if (block.remaining() < Long.BYTES) {
      drain();
    }
    return block;
  }

  @Override
  public void close() throws IOException {
    drain();
  }

  private void drain() throws IOException {
    out.write(block.array(), 0, block.position());
    block.clear();
  }
}
