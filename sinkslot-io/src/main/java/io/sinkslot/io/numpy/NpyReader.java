package io.sinkslot.io.numpy;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.Column;
import io.sinkslot.io.columns.Content;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.source.BinaryInput;
import io.sinkslot.io.source.ByteSource;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import io.sinkslot.io.source.ReadSettings;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;

/** Reads a .npy array, one point a row. */
public final class NpyReader {
  /** The first bytes of every such file. */
  public static final String MAGIC = NpyHeader.MAGIC;

  private static final double LARGEST_EXACT_INTEGER = 0x1p53;

  private NpyReader() {}

  /** Reads an array from a stream of {@code size} bytes, or {@link ByteSource#UNKNOWN_SIZE}. */
  public static Content read(InputStream in, long size, ReadSettings settings, Origin origin)
      throws IOException {
    NpyHeader header = NpyHeader.read(in, origin);
    if (header.rows() == 0 || header.columns() == 0) {
      throw origin.fault(
          "it holds no points: its shape is (" + header.rows() + ", " + header.columns() + ").");
    }
    NumberType type = header.type();
    long held = (size - header.bytes()) / type.bytes();
    if (size != ByteSource.UNKNOWN_SIZE && held / header.columns() < header.rows()) {
      throw cutOff(header, Math.max(held, 0), origin);
    }
    RowBuffer buffer =
        new RowBuffer(
            Column.coordinates(Collections.nCopies(header.columns(), "")), settings, origin);
    buffer.expect(header.rows());

    BinaryInput numbers = new BinaryInput(in, header.order());
    boolean byColumn = header.fortranOrder();
    long outerCount = byColumn ? header.columns() : header.rows();
    long innerCount = byColumn ? header.rows() : header.columns();
    boolean large = false;
    for (long outer = 0; outer < outerCount; outer++) {
      for (long inner = 0; inner < innerCount; inner++) {
        if (!numbers.has(type)) {
          throw cutOff(header, outer * innerCount + inner, origin);
        }
        double value = numbers.next(type);
        long row = byColumn ? inner : outer;
        int column = (int) (byColumn ? outer : inner);
        if (!buffer.put(row, column, value)) {
          if (Double.isNaN(value) && type.bytes() > Double.BYTES) {
            throw origin.fault(
                place(row, column),
                "the long double is not finite, or not in x86's format. Save it as float64.");
          }
          buffer.doubt("row " + (row + 1), row, column, value);
        }
        large |= Math.abs(value) >= LARGEST_EXACT_INTEGER;
      }
    }
    if (numbers.has(NumberType.UINT8)) {
      throw origin.fault(
          "more data follows the "
              + header.rows()
              + " rows that its header claims. Save one array a file.");
    }
    if (large && (type == NumberType.INT64 || type == NumberType.UINT64)) {
      origin.note("its integers past 2^53 were rounded to the nearest float64.");
    }
    return buffer.finish(header.rows());
  }

  private static BadFileException cutOff(NpyHeader header, long values, Origin origin) {
    String place =
        header.fortranOrder()
            ? place(values % header.rows(), values / header.rows())
            : place(values / header.columns(), values % header.columns());
    return origin.fault(
        place,
        "the file is cut off here; its header claims "
            + header.rows()
            + " rows of "
            + header.columns()
            + ".");
  }

  private static String place(long row, long column) {
    return "row " + (row + 1) + ", column " + (column + 1);
  }
}
