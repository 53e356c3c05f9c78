package io.sinkslot.io.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of an input, unpacked if they were gzipped. */
public final class ByteSource implements Closeable {
  /** The size of a stream that tells it only by ending. */
  public static final long UNKNOWN_SIZE = Long.MAX_VALUE;

  private static final int SIGNATURE_BYTES = 4096;

  private final PushbackInputStream stream;
  private final String signature;

  /** The file on disk that holds exactly these bytes, if there is one. */
  private final @Nullable Path plainFile;

  private @Nullable Path copy;

  private ByteSource(PushbackInputStream stream, String signature, @Nullable Path plainFile) {
    this.stream = stream;
    this.signature = signature;
    this.plainFile = plainFile;
  }

  /** Opens a file, a pipe or standard input. */
  public static ByteSource open(Location location, Origin origin) throws IOException {
    Path file = location.file();
    boolean piped = location.isStandardInput();
    if (!piped && Files.isDirectory(file)) {
      throw origin.fault("this is a folder, not a file.");
    }
    Counted raw = new Counted(piped ? System.in : Files.newInputStream(file), !piped);
    try {
      ByteSource source = peek(raw, !piped && Files.isRegularFile(file) ? file : null);
      if (!source.signature.startsWith("\u001f\u008b")) {
        return source;
      }
      InputStream unpacked =
          new Counted(new GZIPInputStream(source.stream, 1 << 16), true) {
            @Override
            void check() {
              Limits.checkExpansion(origin, raw.count, count);
            }
          };
      return peek(unpacked, null);
    } catch (IOException | RuntimeException e) {
      raw.close();
      throw e;
    }
  }

  private static ByteSource peek(InputStream in, @Nullable Path plainFile) throws IOException {
    PushbackInputStream stream = new PushbackInputStream(in, SIGNATURE_BYTES);
    byte[] first = stream.readNBytes(SIGNATURE_BYTES);
    stream.unread(first);
    return new ByteSource(stream, new String(first, ISO_8859_1), plainFile);
  }

  /** The bytes, of which some can be pushed back. */
  public PushbackInputStream stream() {
    return stream;
  }

  /** The first bytes, one a character. */
  public String signature() {
    return signature;
  }

  /** The bytes as a file, for a format that is not read in order. A stream is kept until closed. */
  public Path file() throws IOException {
    if (plainFile != null) {
      return plainFile;
    }
    if (copy == null) {
      copy = Files.createTempFile("sinkslot", ".input");
      try (OutputStream out = Files.newOutputStream(copy)) {
        stream.transferTo(out);
      }
    }
    return copy;
  }

  /** The bytes after the first {@code taken}, which were read from the stream. */
  public RandomFile rest(long taken, Origin origin) throws IOException {
    return new RandomFile(file(), plainFile == null ? 0 : taken, origin);
  }

  /** The number of bytes, or {@link #UNKNOWN_SIZE}. */
  public long size() throws IOException {
    return plainFile == null ? UNKNOWN_SIZE : Files.size(plainFile);
  }

  @Override
  public void close() throws IOException {
    try (stream) {
      if (copy != null) {
        Files.deleteIfExists(copy);
      }
    }
  }

  private static class Counted extends BlockInputStream {
    private final InputStream in;
    private final boolean owned;
    long count;

    Counted(InputStream in, boolean owned) {
      this.in = in;
      this.owned = owned;
    }

    void check() {}

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
      int read = in.read(target, offset, length);
      count += Math.max(read, 0);
      check();
      return read;
    }

    /** GZIPInputStream drops the later members of a file when a slow pipe answers 0 here. */
    @Override
    public int available() {
      return 1;
    }

    @Override
    public void close() throws IOException {
      if (owned) {
        in.close();
      }
    }
  }
}
