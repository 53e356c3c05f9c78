package io.sinkslot.io.anndata;

import io.jhdf.ObjectHeader;
import io.jhdf.api.Dataset;
import io.jhdf.dataset.chunked.Chunk;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV3;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.message.FilterPipelineMessage;
import io.jhdf.object.message.FilterPipelineMessage.FilterInfo;
import io.jhdf.storage.HdfBackingStorage;
import io.sinkslot.io.source.Planes;
import io.sinkslot.io.source.Unpacker.Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The chunks of an HDF5 array. jHDF would inflate one without a bound, and would not mind that a
 * writer left a filter out for it.
 */
final class Chunks {
  private static final int DEFLATE = 1;
  private static final int SHUFFLE = 2;
  private static final int FLETCHER = 3;
  private static final int LZF = 32_000;
  private static final int ZSTD = 32_015;

  private record Corner(long row, long column) {}

  private final Hdf5 file;
  private final Map<Corner, Chunk> index = new HashMap<>();
  private final List<FilterInfo> filters;
  private final int elementBytes;
  private final int rows;
  private final int columns;

  Chunks(Hdf5 file, ChunkedDatasetBase dataset) {
    this.file = file;
    ObjectHeader header = dataset.getHeader();
    filters =
        header.hasMessageOfType(FilterPipelineMessage.class)
            ? header.getMessageOfType(FilterPipelineMessage.class).getFilters()
            : List.of();
    elementBytes = dataset.getDataType().getSize();
    int[] shape = dataset.getChunkDimensions();
    rows = shape[0];
    columns = dataset.getDimensionsAsLong().length > 1 ? shape[1] : 1;
    if (rows <= 0 || columns <= 0) {
      throw file.origin().fault("it is damaged: an array's chunks have no size.");
    }
    for (Chunk chunk : list(dataset, file.root().getHdfBackingStorage(), header)) {
      long[] corner = chunk.getChunkOffset();
      index.put(new Corner(corner[0], corner.length > 1 ? corner[1] : 0), chunk);
    }
  }

  /** The rows of one chunk. */
  int rows() {
    return rows;
  }

  /** The columns of one chunk. */
  int columns() {
    return columns;
  }

  /** Whether there are enough chunks for an array of this shape. */
  boolean cover(long allRows, int allColumns) {
    return Math.ceil((double) allRows / rows) * Math.ceil((double) allColumns / columns)
        <= index.size();
  }

  /** The bytes of the chunk that begins at this row and column. */
  byte[] read(long row, int column) throws IOException {
    Chunk chunk = index.get(new Corner(row, column));
    if (chunk == null) {
      throw file.origin().fault("it is damaged: a part of an array was never written.");
    }
    long base = file.root().getUserBlockSize();
    byte[] bytes = file.bytes().read(base + chunk.getAddress(), chunk.getSize(), "a chunk").array();
    long size = Math.multiplyExact((long) rows * columns, elementBytes);
    for (int k = filters.size() - 1; k >= 0; k--) {
      if (!chunk.getFilterMask().get(k)) {
        boolean checksummed = filters.subList(0, k).stream().anyMatch(f -> f.getId() == FLETCHER);
        bytes = undo(filters.get(k), bytes, checksummed ? size + 4 : size);
      }
    }
    if (bytes.length != size) {
      throw file.origin().fault("it is damaged: a chunk does not have its stated size.");
    }
    return bytes;
  }

  private byte[] undo(FilterInfo filter, byte[] bytes, long size) {
    return switch (filter.getId()) {
      case DEFLATE -> file.unpacker().unpack(Codec.ZLIB, bytes, 0, bytes.length, size);
      case LZF -> file.unpacker().unpack(Codec.LZF, bytes, 0, bytes.length, size);
      case ZSTD -> file.unpacker().unpack(Codec.ZSTD, bytes, 0, bytes.length, size);
      case SHUFFLE ->
          unshuffle(bytes, filter.getData().length > 0 ? filter.getData()[0] : elementBytes);
      case FLETCHER -> verified(bytes);
      default ->
          throw file.origin()
              .fault(
                  "an array is packed with HDF5's filter "
                      + filter.getId()
                      + ", which is not read. Save it with compression=\"gzip\".");
    };
  }

  private static byte[] unshuffle(byte[] bytes, int width) {
    // What is left over after the last whole element stays in place.
    byte[] plain = bytes.clone();
    Planes.interleave(bytes, 0, bytes.length / width, width, plain);
    return plain;
  }

  /** Checks and strips the Fletcher sum, which is over big-endian pairs of bytes. */
  private byte[] verified(byte[] bytes) {
    int length = bytes.length - 4;
    long low = 0;
    long high = 0;
    for (int at = 0; at < length; at += 2) {
      low =
          (low + ((bytes[at] & 0xff) << 8 | (at + 1 < length ? bytes[at + 1] & 0xff : 0))) % 0xffff;
      high = (high + low) % 0xffff;
    }
    ByteBuffer stored = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    if (stored.getChar(length) % 0xffff != low || stored.getChar(length + 2) % 0xffff != high) {
      throw file.origin().fault("it is damaged: a chunk does not match its checksum.");
    }
    return Arrays.copyOf(bytes, length);
  }

  /** jHDF shows its index of chunks only to subclasses. */
  private static Collection<Chunk> list(
      Dataset of, HdfBackingStorage storage, ObjectHeader header) {
    if (of instanceof ChunkedDatasetV3) {
      return new ChunkedDatasetV3(storage, of.getAddress(), of.getName(), of.getParent(), header) {
        Collection<Chunk> all() {
          return getChunkLookup().values();
        }
      }.all();
    }
    return new ChunkedDatasetV4(storage, of.getAddress(), of.getName(), of.getParent(), header) {
      Collection<Chunk> all() {
        return getChunkLookup().values();
      }
    }.all();
  }
}
