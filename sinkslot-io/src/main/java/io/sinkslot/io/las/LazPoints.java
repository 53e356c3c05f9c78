package io.sinkslot.io.las;

import com.github.mreutegg.laszip4j.laszip.ByteStreamIn;
import com.github.mreutegg.laszip4j.laszip.ByteStreamInFile;
import com.github.mreutegg.laszip4j.laszip.ByteStreamOutOstream;
import com.github.mreutegg.laszip4j.laszip.LASitem;
import com.github.mreutegg.laszip4j.laszip.LASpoint;
import com.github.mreutegg.laszip4j.laszip.LASquantizer;
import com.github.mreutegg.laszip4j.laszip.LASreadPoint;
import com.github.mreutegg.laszip4j.laszip.LASwritePoint;
import com.github.mreutegg.laszip4j.laszip.LASzip;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Records;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;

/** Unpacks the points of a LAZ file, by laszip4j, into the records that LAS would have. */
final class LazPoints implements Records.Supply, Closeable {
  private static final int LASZIP_RECORD = 22_204;
  private static final int ITEMS_OFFSET = 34;

  private final LasHeader header;
  private final Origin origin;
  private final LASzip packing = new LASzip();
  private final LASpoint point = new LASpoint();
  private final LASwritePoint writer = new LASwritePoint();
  private final ByteStreamIn in;
  private LASreadPoint reader = new LASreadPoint(LASzip.LASZIP_DECOMPRESS_SELECTIVE_ALL);
  private ByteBuffer target = ByteBuffer.allocate(0);

  LazPoints(Path path, RandomFile file, LasHeader header, Origin origin) throws IOException {
    this.header = header;
    this.origin = origin;
    describe(header.record("laszip encoded", LASZIP_RECORD));
    // The points begin with the place of their index, which is the last thing to be written.
    long index = file.read(header.pointStart(), Long.BYTES, "its points").getLong();
    if (packing.compressor != LASzip.LASZIP_COMPRESSOR_POINTWISE && index != -1) {
      file.require(index, Long.BYTES, "its index of chunks");
    }
    Limits.checkValues(origin, header.points(), 1);
    Limits.checkExpansion(origin, file.size(), header.points() * header.pointBytes());
    point.init(new LASquantizer(), packing.num_items, packing.items, null);
    writer.setup(packing.num_items, packing.items);
    writer.init(
        new ByteStreamOutOstream(
            new OutputStream() {
              @Override
              public void write(int b) {
                target.put((byte) b);
              }

              @Override
              public void write(byte[] bytes, int start, int length) {
                target.put(bytes, start, length);
              }
            }));
    in = new ByteStreamInFile(new RandomAccessFile(path.toFile(), "r"));
  }

  @Override
  public void fill(long first, ByteBuffer bytes) {
    target = bytes;
    boolean sound = true;
    try {
      if (first == 0) {
        reader = new LASreadPoint(LASzip.LASZIP_DECOMPRESS_SELECTIVE_ALL);
        sound =
            in.seek(header.pointStart())
                && reader.setup(packing.num_items, packing.items, packing)
                && reader.init(in);
      }
      while (sound && bytes.hasRemaining()) {
        sound = reader.read(point.PointRecords) && writer.write(point.PointRecords);
      }
      if (sound && first + bytes.limit() / header.pointBytes() == header.points()) {
        sound = reader.check_end();
      }
    } catch (RuntimeException | OutOfMemoryError e) {
      // laszip4j allocates whatever size a chunk claims; a sound one is small.
      sound = false;
    }
    if (!sound) {
      throw damaged();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** Reads LASzip's record, which lists the parts of a point and how each is packed. */
  private void describe(ByteBuffer record) {
    if (record.limit() < ITEMS_OFFSET
        || record.limit() < ITEMS_OFFSET + 6 * record.getChar(ITEMS_OFFSET - 2)) {
      throw damaged();
    }
    packing.compressor = record.getChar(0);
    packing.coder = record.getChar(2);
    packing.chunk_size = record.getInt(12);
    packing.num_items = record.getChar(ITEMS_OFFSET - 2);
    packing.items = new LASitem[packing.num_items];
    long size = 0;
    for (int k = 0, at = ITEMS_OFFSET; k < packing.items.length; k++, at += 6) {
      if (record.getChar(at) >= LASitem.Type.values().length) {
        throw damaged();
      }
      LASitem.Type type = LASitem.Type.fromOrdinal(record.getChar(at));
      // This part has only one version, which some writers call 2.
      int version = type == LASitem.Type.WAVEPACKET13 ? 1 : record.getChar(at + 4);
      packing.items[k] = new LASitem(type, record.getChar(at + 2), version);
      size += record.getChar(at + 2);
    }
    if (size != header.pointBytes() || !packing.check()) {
      throw damaged();
    }
  }

  private BadFileException damaged() {
    return origin.fault(
        "its packed points are cut off or damaged. If another program reads them, unpack them with"
            + " it, as in: laszip -i FILE.laz -o FILE.las");
  }
}
