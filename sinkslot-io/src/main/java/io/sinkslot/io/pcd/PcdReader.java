package io.sinkslot.io.pcd;

import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.Records;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.pcd.PcdHeader.Entry;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.HeaderLines;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.RandomFile;
import io.sinkslot.io.source.ReadSettings;
import io.sinkslot.io.source.Unpacker;
import io.sinkslot.io.table.NumberParser;
import io.sinkslot.io.table.RowScanner;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;

/** Reads a PCD file: text, binary or compressed. */
public final class PcdReader {
  private PcdReader() {}

  /** Reads x, y and z, or the fields that the settings choose. */
  public static Content read(ByteSource source, ReadSettings settings, Origin origin)
      throws IOException {
    HeaderLines text = new HeaderLines(source.stream(), origin);
    PcdHeader header = PcdHeader.read(text, origin);
    if (header.storage().equals("ascii")) {
      RowScanner rows = RowScanner.ofWords(source.stream(), text.lines() + 1L, origin);
      return readText(rows, header, new RowBuffer(header.columns(), settings, origin), origin);
    }
    Records records = new Records(ByteOrder.LITTLE_ENDIAN, origin);
    Iterator<Column> columns = header.columns().iterator();
    for (Entry field : header.fields()) {
      for (int k = 0; k < field.count() && !field.isPadding(); k++) {
        Column column = columns.next();
        int offset = field.offset() + k * field.type().bytes();
        records.add(column.name(), "", column.kind(), Records.Field.of(field.type(), offset));
      }
    }
    try (RandomFile file = source.rest(text.bytes(), origin)) {
      return header.storage().equals("binary")
          ? records.read(file, 0, header.points(), header.pointBytes(), settings)
          : records.read(
              unpack(file, header, origin), header.points(), header.pointBytes(), settings);
    }
  }

  private static Content readText(RowScanner row, PcdHeader header, RowBuffer buffer, Origin origin)
      throws IOException {
    NumberParser parser = new NumberParser(null);
    int width = header.columns().size();
    int padded = header.fields().stream().mapToInt(Entry::count).sum();
    long points = 0;
    while (row.next()) {
      if (row.cells() == 0) {
        continue;
      }
      if (row.cells() != width && row.cells() != padded) {
        throw origin.fault(
            row.line(),
            "the row has "
                + Origin.count(row.cells(), "value")
                + " where the header lists "
                + width
                + ".");
      }
      int cell = 0;
      int column = 0;
      for (Entry field : header.fields()) {
        // Some writers spell the padding out, and some do not.
        cell += field.isPadding() && row.cells() == padded ? field.count() : 0;
        for (int k = 0; k < field.count() && !field.isPadding(); k++, column++) {
          double value = row.number(cell++, parser);
          if (!buffer.put(points, column, value)) {
            buffer.doubt("line " + row.line(), points, column, value);
          }
        }
      }
      points++;
    }
    if (points != header.points()) {
      throw origin.fault(
          (points < header.points() ? "it is cut off: " : "")
              + "its header claims "
              + header.points()
              + " points, but it holds "
              + points
              + ".");
    }
    return buffer.finish(points);
  }

  /** One block of LZF, behind its two sizes, holds each field for all points before the next. */
  private static Records.Supply unpack(RandomFile file, PcdHeader header, Origin origin)
      throws IOException {
    ByteBuffer sizes = file.read(0, 8, "its points");
    long unpacked = Integer.toUnsignedLong(sizes.getInt(4));
    int size = header.pointBytes();
    if (unpacked % size != 0 || unpacked / size != header.points()) {
      throw origin.fault(
          "its header claims "
              + header.points()
              + " points, but it holds "
              + unpacked / size
              + ".");
    }
    byte[] packed = file.read(8, Integer.toUnsignedLong(sizes.getInt(0)), "its points").array();
    byte[] fields =
        new Unpacker(origin).unpack(Unpacker.Codec.LZF, packed, 0, packed.length, unpacked);
    return (first, bytes) -> {
      for (Entry field : header.fields()) {
        int from = (int) (field.offset() * header.points() + first * field.bytes());
        for (int to = field.offset(); to < bytes.limit(); to += size, from += field.bytes()) {
          bytes.put(to, fields, from, field.bytes());
        }
      }
    };
  }
}
