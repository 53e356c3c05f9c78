package io.sinkslot.io.source;

import com.ning.compress.lzf.util.ChunkDecoderFactory;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.sinkslot.io.BadFileException;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.GZIPInputStream;
import java.util.zip.Inflater;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks a file's compressed blocks, each to just its stated size and all within the limit. */
public final class Unpacker {
  /** The ways in which blocks are packed. */
  public enum Codec {
    ZLIB,
    GZIP,
    BROTLI,
    LZF,
    SNAPPY,
    ZSTD,
    LZ4,
    /** LZ4 in Hadoop's frames or, from some writers of Parquet, without them. */
    LZ4_FRAMED
  }

  private final Origin origin;
  private long packedSoFar;
  private long unpackedSoFar;
  private @Nullable Decompressor zstd;

  /** An unpacker for one file. */
  public Unpacker(Origin origin) {
    this.origin = origin;
  }

  /** The {@code size} bytes that a part of an array unpacks to. */
  public byte[] unpack(Codec codec, byte[] packed, int start, int length, long size) {
    check(length, size);
    byte[] bytes = Limits.newBytes(origin, size);
    decode(codec, packed, start, length, bytes, bytes.length);
    return bytes;
  }

  /** Like {@link #unpack}, into the start of {@code spare} if that has room and 8 bytes more. */
  public byte[] unpackInto(
      byte[] spare, Codec codec, byte[] packed, int start, int length, int size) {
    check(length, size);
    byte[] bytes = spare.length - 8 >= size ? spare : Limits.newBytes(origin, size + 8L);
    decode(codec, packed, start, length, bytes, size);
    return bytes;
  }

  private void check(int length, long size) {
    packedSoFar += length;
    unpackedSoFar += size;
    Limits.checkExpansion(origin, packedSoFar, unpackedSoFar);
  }

  private void decode(Codec codec, byte[] packed, int start, int length, byte[] bytes, int size) {
    try {
      InputStream in = new ByteArrayInputStream(packed, start, length);
      int got =
          switch (codec) {
            case ZLIB -> inflate(packed, start, length, bytes, size);
            case GZIP -> drain(new GZIPInputStream(in, 1 << 16), bytes, size);
            case BROTLI -> drain(new BrotliInputStream(in), bytes, size);
            case LZF -> {
              ChunkDecoderFactory.safeInstance()
                  .decodeChunk(packed, start, start + length, bytes, 0, size);
              yield size;
            }
            case SNAPPY ->
                new SnappyDecompressor().decompress(packed, start, length, bytes, 0, size);
            case ZSTD -> zstd().decompress(packed, start, length, bytes, 0, size);
            case LZ4 -> new Lz4Decompressor().decompress(packed, start, length, bytes, 0, size);
            case LZ4_FRAMED -> unframe(packed, start, length, bytes, size);
          };
      if (got != size) {
        throw new EOFException();
      }
    } catch (IOException | DataFormatException | RuntimeException e) {
      throw new BadFileException(
          origin.name() + ": it is damaged: a compressed block does not unpack to its stated size.",
          e);
    }
  }

  private Decompressor zstd() {
    if (zstd == null) {
      zstd = new ZstdDecompressor();
    }
    return zstd;
  }

  private static int inflate(byte[] packed, int start, int length, byte[] bytes, int size)
      throws DataFormatException {
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(packed, start, length);
      int got = inflater.inflate(bytes, 0, size);
      return inflater.inflate(new byte[1]) == 0 && inflater.finished() ? got : -1;
    } finally {
      inflater.end();
    }
  }

  private static int drain(InputStream in, byte[] bytes, int size) throws IOException {
    try (in) {
      int got = in.readNBytes(bytes, 0, size);
      return in.read() < 0 ? got : -1;
    }
  }

  private static int unframe(byte[] packed, int start, int length, byte[] bytes, int size) {
    Decompressor lz4 = new Lz4Decompressor();
    ByteBuffer frames = ByteBuffer.wrap(packed, start, length);
    int got = 0;
    while (frames.remaining() >= 8) {
      int unpacked = frames.getInt();
      int frame = frames.getInt();
      if (unpacked < 0 || unpacked > size - got || frame < 0 || frame > frames.remaining()) {
        break;
      }
      got += lz4.decompress(packed, frames.position(), frame, bytes, got, unpacked);
      frames.position(frames.position() + frame);
    }
    return got > 0 ? got : lz4.decompress(packed, start, length, bytes, 0, size);
  }
}
