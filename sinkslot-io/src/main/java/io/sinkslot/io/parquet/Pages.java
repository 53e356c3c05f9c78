package io.sinkslot.io.parquet;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.Unpacker;
import io.sinkslot.io.source.Unpacker.Codec;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;

/** Finds and unpacks the pages of a Parquet file. A page's bytes last until the next is read. */
final class Pages {
  private static final int USUAL_HEADER_BYTES = 1 << 10;

  /** A page's header, and where its body begins. */
  record Page(PageHeader header, long start) {
    long end() {
      return start + header.getCompressed_page_size();
    }
  }

  private final RandomFile file;
  private final Origin origin;
  private final Unpacker unpacker;
  private byte[] packed = new byte[0];
  private byte[] unpacked = new byte[0];

  Pages(RandomFile file, Origin origin) {
    this.file = file;
    this.origin = origin;
    unpacker = new Unpacker(origin);
  }

  /** Where a chunk's first page begins. Some writers give 0 for a dictionary that is not there. */
  static long first(ColumnMetaData chunk) {
    long dictionary = chunk.getDictionary_page_offset();
    return dictionary > 0
        ? Math.min(dictionary, chunk.getData_page_offset())
        : chunk.getData_page_offset();
  }

  /**
   * The page at a place. Its header does not state its own length, so more is read until it fits.
   */
  Page at(long position) throws IOException {
    for (long most = USUAL_HEADER_BYTES; ; most *= 32) {
      long length = Math.min(most, file.size() - position);
      ByteArrayInputStream in =
          new ByteArrayInputStream(file.read(position, length, "a page").array());
      try {
        Page page = new Page(Util.readPageHeader(in), position + length - in.available());
        file.require(page.start(), page.header().getCompressed_page_size(), "a page");
        return page;
      } catch (IOException e) {
        if (length < most || most >= Limits.HEADER_BYTES) {
          throw new BadFileException(origin.name() + ": the header of a page is damaged.", e);
        }
      }
    }
  }

  /** A page's body as it is stored. */
  ByteBuffer stored(Page page) throws IOException {
    int length = page.header().getCompressed_page_size();
    if (packed.length - Long.BYTES < length) {
      packed = Limits.newBytes(origin, (long) length + Long.BYTES);
    }
    ByteBuffer body = ByteBuffer.wrap(packed, 0, length).order(ByteOrder.LITTLE_ENDIAN);
    file.fill(page.start(), body);
    if (page.header().isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(packed, 0, length);
      if ((int) checksum.getValue() != page.header().getCrc()) {
        throw origin.fault("it is damaged: a page does not match its checksum.");
      }
    }
    return body;
  }

  /** The rest of a page's body, unpacked; what was taken from its start is not packed. */
  ByteBuffer unpack(Page page, ByteBuffer body, CompressionCodec compression) {
    int size = page.header().getUncompressed_page_size() - body.position();
    if (compression == CompressionCodec.UNCOMPRESSED || size == 0) {
      return body;
    }
    Codec codec =
        switch (compression) {
          case SNAPPY -> Codec.SNAPPY;
          case GZIP -> Codec.GZIP;
          case BROTLI -> Codec.BROTLI;
          case ZSTD -> Codec.ZSTD;
          case LZ4_RAW -> Codec.LZ4;
          case LZ4 -> Codec.LZ4_FRAMED;
          default ->
              throw origin.fault("it is packed with " + compression + ", which is not read.");
        };
    unpacked =
        unpacker.unpackInto(unpacked, codec, packed, body.position(), body.remaining(), size);
    return ByteBuffer.wrap(unpacked, 0, size).order(ByteOrder.LITTLE_ENDIAN);
  }
}
