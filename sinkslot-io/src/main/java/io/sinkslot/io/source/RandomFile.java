package io.sinkslot.io.source;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads parts of a file whose header says where they lie, and refuses those that lie outside. */
public final class RandomFile implements Closeable {
  private final FileChannel channel;
  private final long start;
  private final long size;
  private final Origin origin;

  /** Opens the bytes of a file from {@code start} on. */
  public RandomFile(Path file, long start, Origin origin) throws IOException {
    this.start = start;
    this.origin = origin;
    size = Files.size(file) - start;
    channel = FileChannel.open(file);
  }

  /** The number of bytes. */
  public long size() {
    return size;
  }

  /** Whether these bytes lie within the file. */
  public boolean holds(long position, long length) {
    return position >= 0 && length >= 0 && length <= size - position;
  }

  /** Refuses a file that lacks the bytes of {@code what}. */
  public void require(long position, long length, String what) {
    if (!holds(position, length)) {
      throw origin.fault("it is cut off or damaged: " + what + " would lie past its end.");
    }
  }

  /** The bytes of {@code what} in a little-endian buffer of their own. */
  public ByteBuffer read(long position, long length, String what) throws IOException {
    require(position, length, what);
    ByteBuffer bytes = ByteBuffer.wrap(Limits.newBytes(origin, length));
    fill(position, bytes);
    return bytes.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Fills a buffer from its start to its limit. */
  public void fill(long position, ByteBuffer bytes) throws IOException {
    int length = bytes.limit();
    for (int done = 0; done < length; ) {
      // The channel copies through native memory of the request's size.
      bytes.limit((int) Math.min(length, done + (1L << 18))).position(done);
      int read = channel.read(bytes, start + position + done);
      if (read < 0) {
        throw new EOFException();
      }
      done += read;
    }
    bytes.limit(length).position(0);
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
