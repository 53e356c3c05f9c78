package io.sinkslot.io.anndata;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.object.datatype.ArrayDataType;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import io.sinkslot.io.BadFileException;
import io.sinkslot.io.columns.RowBuffer;
import io.sinkslot.io.columns.SparseMatrix;
import io.sinkslot.io.columns.TextColumn;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.NumberType;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A vector or a matrix in an HDF5 file, read a band of rows at a time. It may be one field of an
 * array of records, in which AnnData before 0.7 kept its tables.
 */
final class StoredArray {
  private final Hdf5 file;
  private final Dataset dataset;
  private final DataType type;
  private final int fieldOffset;
  private final long rows;
  private final int columns;

  /** The dataset's own elements in a row, and the bytes of each. */
  private final int elements;

  private final int elementBytes;
  private @Nullable Chunks chunks;
  private ByteBuffer band = ByteBuffer.allocate(0);
  private long bandStart;
  private int bandRows;

  StoredArray(Hdf5 file, Dataset dataset) {
    this(file, dataset, dataset.getDataType(), 0);
  }

  private StoredArray(Hdf5 file, Dataset dataset, DataType stored, int fieldOffset) {
    this.file = file;
    this.dataset = dataset;
    this.fieldOffset = fieldOffset;
    long[] shape = dataset.getDimensionsAsLong();
    elementBytes = dataset.getDataType().getSize();
    if (shape.length < 1 || shape.length > 2 || shape[0] < 0 || elementBytes <= 0) {
      throw fault("is neither a vector nor a matrix");
    }
    rows = shape[0];
    type = stored instanceof ArrayDataType vector ? vector.getBaseType() : stored;
    long width = shape.length == 1 ? 1 : shape[1];
    Limits.checkColumns(file.origin(), width);
    elements = (int) width;
    if (stored instanceof ArrayDataType) {
      width = shape.length == 1 ? stored.getSize() / type.getSize() : -1;
      Limits.checkColumns(file.origin(), width);
    }
    columns = (int) width;
  }

  long rows() {
    return rows;
  }

  int columns() {
    return columns;
  }

  boolean isText() {
    return !isTruth() && type.getJavaType() == String.class;
  }

  /** h5py stores a boolean as an enumeration. */
  boolean isTruth() {
    return type instanceof EnumDataType;
  }

  /** The fields by name, if this is an array of records. */
  Map<String, StoredArray> fields() {
    Map<String, StoredArray> fields = new LinkedHashMap<>();
    if (type instanceof CompoundDataType record) {
      for (CompoundDataMember member : record.getMembers()) {
        fields.put(
            member.getName(),
            new StoredArray(file, dataset, member.getDataType(), member.getOffset()));
      }
    }
    return fields;
  }

  /** Refuses a shape that the file does not bear out, before memory is set aside for it. */
  StoredArray checked() {
    if (dataset instanceof ChunkedDatasetBase chunked) {
      chunks = chunks == null ? new Chunks(file, chunked) : chunks;
      if (!chunks.cover(rows, elements)) {
        throw fault("claims " + rows + " rows, more than were written");
      }
    } else if ((double) rows * elements * elementBytes > (double) file.bytes().size()) {
      throw fault("claims " + rows + " rows, more than the file can hold");
    }
    return this;
  }

  /**
   * Reads whole rows from {@code first} on, as many as suit, and counts them. Chunks are unpacked
   * only if they hold a wanted column; null wants all.
   */
  int read(long first, double[] values, @Nullable BitSet wanted) throws IOException {
    DataType stored = type instanceof EnumDataType names ? names.getBaseType() : type;
    NumberType number =
        stored instanceof FloatingPoint ? NumberType.floating(stored.getSize()) : null;
    if (stored instanceof FixedPoint whole) {
      number = NumberType.integer(whole.getSize(), whole.isSigned());
    }
    if (number == null) {
      throw fault("does not hold real numbers");
    }
    int start = load(first, wanted);
    int count = (int) Math.min(values.length / columns, bandStart + bandRows - first);
    band.order(((OrderedDataType) stored).getByteOrder());
    int rowBytes = elements * elementBytes;
    if (rowBytes == columns * number.bytes()) {
      number.read(band, start, number.bytes(), values, count * columns);
    } else {
      for (int k = 0; k < count * columns; k++) {
        values[k] =
            number.read(band, start + k / columns * rowBytes + k % columns * number.bytes());
      }
    }
    return count;
  }

  /** Drops the rows in memory, which may lack columns that are wanted next. */
  void forget() {
    bandRows = 0;
  }

  /** The values of a vector, one after another. */
  SparseMatrix.Sequence sequence() {
    requireVector();
    return new SparseMatrix.Sequence() {
      private final double[] values = new double[RowBuffer.TILE_VALUES];
      private long next;
      private int at;
      private int count;

      @Override
      public long size() {
        return rows;
      }

      @Override
      public double next() throws IOException {
        if (at == count) {
          count = read(next, values, null);
          next += count;
          at = 0;
        }
        return values[at++];
      }

      @Override
      public void skip(long skipped) {
        int held = (int) Math.min(skipped, count - at);
        at += held;
        next += skipped - held;
      }
    };
  }

  /** A whole vector as text; numbers are spelled, and NaN is "". */
  List<String> texts() throws IOException {
    requireVector();
    Limits.checkValues(file.origin(), rows, 1);
    Limits.requireHeap(file.origin(), 0, rows * (64 + type.getSize()));
    List<String> texts = new ArrayList<>();
    if (!isText()) {
      SparseMatrix.Sequence numbers = sequence();
      while (texts.size() < rows) {
        double value = numbers.next();
        texts.add(isTruth() ? TextColumn.spell(value != 0) : TextColumn.spell(value));
      }
      return texts;
    }
    int size = type.getSize();
    ByteBuffer cells = ByteBuffer.wrap(Limits.newBytes(file.origin(), rows * size));
    for (int row = 0; row < rows; row++) {
      int start = load(row, null);
      cells.put(row * size, band, start, size);
    }
    Object strings =
        DatasetReader.readDataset(type, cells, (int) rows, file.root().getHdfBackingStorage());
    return Arrays.asList((String[]) strings);
  }

  private void requireVector() {
    if (checked().columns != 1) {
      throw fault("is no vector");
    }
  }

  /** Makes the band hold a row, and returns where in it this array's part of that row begins. */
  private int load(long row, @Nullable BitSet wanted) throws IOException {
    long rowBytes = (long) elements * elementBytes;
    if (row >= rows) {
      throw fault("is too short");
    }
    if (row < bandStart || row >= bandStart + bandRows) {
      Chunks parts = checked().chunks;
      if (parts != null) {
        loadChunks(parts, row, elements == 1 ? null : wanted);
      } else if (dataset instanceof ContiguousDataset plain) {
        startBand(row, (int) Math.max(1, (1 << 17) / rowBytes));
        long address = plain.getDataAddress();
        file.bytes().require(address, rows * rowBytes, Origin.quote(dataset.getPath()));
        file.bytes().fill(file.root().getUserBlockSize() + address + row * rowBytes, band);
      } else {
        band = ((DatasetBase) dataset).getDataBuffer().slice();
        bandRows = (int) rows;
      }
    }
    return (int) ((row - bandStart) * rowBytes) + fieldOffset;
  }

  private void loadChunks(Chunks parts, long row, @Nullable BitSet wanted) throws IOException {
    startBand(row - row % parts.rows(), parts.rows());
    for (int column = 0; column < elements; column += Math.min(parts.columns(), elements)) {
      int width = Math.min(parts.columns(), elements - column);
      if (wanted == null || !wanted.get(column, column + width).isEmpty()) {
        byte[] chunk = parts.read(bandStart, column);
        int from = parts.columns() * elementBytes;
        int to = elements * elementBytes;
        // A chunk as wide as the array needs one copy.
        int step = from == to ? bandRows : 1;
        for (int k = 0; k < bandRows; k += step) {
          band.put(k * to + column * elementBytes, chunk, k * from, step * width * elementBytes);
        }
      }
    }
  }

  private void startBand(long start, int most) {
    bandStart = start;
    bandRows = (int) Math.min(most, rows - start);
    long size = Math.multiplyExact((long) bandRows * elements, elementBytes);
    if (band.capacity() < size) {
      band = ByteBuffer.wrap(Limits.newBytes(file.origin(), size));
    }
    band.clear().limit((int) size);
  }

  private BadFileException fault(String problem) {
    return file.origin()
        .fault("its array " + Origin.quote(dataset.getPath()) + " " + problem + ".");
  }
}
