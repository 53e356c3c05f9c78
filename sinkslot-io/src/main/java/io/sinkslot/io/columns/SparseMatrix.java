package io.sinkslot.io.columns;

import io.sinkslot.io.BadFileException;
import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;

/** A matrix of which only some entries are stored, as SciPy and AnnData save it. */
public final class SparseMatrix {
  /** Far more than a table may have, as peaks of a genome and hashed words need. */
  private static final int MOST_COLUMNS = 10_000_000;

  /** The heap for a column's name and its place in the lists. */
  private static final int COLUMN_BYTES = 200;

  /** An array of numbers that is read once, from its start. */
  public interface Sequence {
    /** The number of values. */
    long size();

    /** The next value. */
    double next() throws IOException;

    /** Passes over so many values. */
    default void skip(long count) throws IOException {
      for (long k = 0; k < count; k++) {
        next();
      }
    }
  }

  /** Opens the matrix's arrays by their names: data, and indices and indptr or row and col. */
  public interface Parts {
    /** An array, at its start. */
    Sequence open(String name) throws IOException;
  }

  private interface Entries {
    void accept(int row, int column, double value);
  }

  private final String format;
  private final long rows;
  private final int columns;
  private final Parts parts;
  private final Origin origin;

  /** A matrix in the format "csr", "csc" or "coo". */
  public SparseMatrix(String format, long rows, long columns, Parts parts, Origin origin) {
    if (!List.of("csr", "csc", "coo").contains(format)) {
      throw origin.fault(
          "its sparse format is " + Origin.quote(format) + ". Convert it with tocsr() first.");
    }
    if (columns < 0 || columns > MOST_COLUMNS) {
      throw origin.fault(
          "its sparse matrix claims "
              + columns
              + " columns, past the limit of "
              + MOST_COLUMNS
              + ". Save an embedding of it, as AnnData's obsm holds them.");
    }
    Limits.requireHeap(origin, 0, columns * COLUMN_BYTES);
    this.format = format;
    this.rows = rows;
    this.columns = (int) columns;
    this.parts = parts;
    this.origin = origin;
  }

  /** The number of rows. */
  public long rows() {
    return rows;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** Refuses a shape that the arrays do not bear out, before memory is set aside for it. */
  public void checkShape() throws IOException {
    if (!format.equals("coo")
        && parts.open("indptr").size() != (format.equals("csr") ? rows : columns) + 1) {
      throw damaged("its shape does not fit its indptr");
    }
  }

  /** Serves a {@link RowBuffer.Scan} whose first columns are this matrix's. */
  public void scan(List<Column> wanted, boolean asText, RowBuffer buffer) throws IOException {
    if (!asText) {
      forEach(format.equals("csr") ? buffer::wantsRow : buffer::wantsColumn, buffer::add);
      return;
    }
    for (Column column : wanted) {
      double[] values = new double[(int) rows];
      forEach(
          outer -> !format.equals("csc") || outer == column.position(),
          (row, at, value) -> values[row] += at == column.position() ? value : 0);
      buffer.put(0, values.length, column.position(), 1, values);
    }
  }

  /** Visits at least the entries of the wanted rows of CSR, or of the wanted columns of CSC. */
  private void forEach(IntPredicate wanted, Entries entries) throws IOException {
    Sequence data = parts.open("data");
    if (format.equals("coo")) {
      Sequence row = alongside("row", data);
      Sequence column = alongside("col", data);
      for (long k = 0; k < data.size(); k++) {
        entries.accept(index(row.next(), rows), index(column.next(), columns), data.next());
      }
      return;
    }
    boolean byRow = format.equals("csr");
    Sequence indices = alongside("indices", data);
    Sequence pointers = parts.open("indptr");
    if (pointers.next() != 0) {
      throw damaged("its indptr does not begin with 0");
    }
    long entry = 0;
    for (int outer = 0; outer < (byRow ? rows : columns); outer++) {
      double end = pointers.next();
      if (!(end >= (double) entry && end <= (double) data.size())) {
        throw damaged("its indptr does not rise within its data");
      }
      if (!wanted.test(outer)) {
        indices.skip((long) end - entry);
        data.skip((long) end - entry);
        entry = (long) end;
      }
      for (; entry < (long) end; entry++) {
        int inner = index(indices.next(), byRow ? columns : rows);
        entries.accept(byRow ? outer : inner, byRow ? inner : outer, data.next());
      }
    }
    if (entry != data.size()) {
      throw damaged("its indptr ends before its data");
    }
  }

  private Sequence alongside(String name, Sequence data) throws IOException {
    Sequence part = parts.open(name);
    if (part.size() != data.size()) {
      throw damaged("its " + name + " and its data differ in length");
    }
    return part;
  }

  private int index(double value, long limit) {
    if (!(value >= 0 && value < (double) limit)) {
      throw damaged("an index lies outside its shape");
    }
    return (int) value;
  }

  private BadFileException damaged(String sign) {
    return origin.fault("its sparse matrix is damaged: " + sign + ".");
  }
}
