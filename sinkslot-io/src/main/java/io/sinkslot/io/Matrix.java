package io.sinkslot.io;

import io.sinkslot.io.numpy.NpyWriter;
import io.sinkslot.io.table.CsvWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/** Numbers in rows and columns, with optional names, as a file holds them. Immutable. */
public final class Matrix {
  private final double[] values;
  private final int columns;
  private final List<String> columnNames;
  private final List<String> rowLabels;

  private Matrix(double[] values, int columns, List<String> columnNames, List<String> rowLabels) {
    this.values = values;
    this.columns = columns;
    this.columnNames = columnNames;
    this.rowLabels = rowLabels;
  }

  /** A copy of these values, which lie row after row. */
  public static Matrix of(double[] rowMajor, int columns) {
    if (columns < 1 || rowMajor.length % columns != 0) {
      throw new IllegalArgumentException(
          rowMajor.length + " values do not fill rows of " + columns + ".");
    }
    return new Matrix(rowMajor.clone(), columns, List.of(), List.of());
  }

  /** A copy of these rows, which are equally long; there must be at least one. */
  public static Matrix of(double[][] rows) {
    if (rows.length == 0 || rows[0].length == 0) {
      throw new IllegalArgumentException("A matrix needs at least one row and one column.");
    }
    int columns = rows[0].length;
    double[] values = new double[Math.multiplyExact(rows.length, columns)];
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != columns) {
        throw new IllegalArgumentException(
            "Row " + row + " has " + rows[row].length + " values, not " + columns + ".");
      }
      System.arraycopy(rows[row], 0, values, row * columns, columns);
    }
    return new Matrix(values, columns, List.of(), List.of());
  }

  /** This matrix with a name for each column, or with none. Only CSV keeps them. */
  public Matrix withColumnNames(List<String> names) {
    return new Matrix(values, columns, checked(names, columns, "column"), rowLabels);
  }

  /** This matrix with a label for each row, or with none. Only CSV keeps them. */
  public Matrix withRowLabels(List<String> labels) {
    return new Matrix(values, columns, columnNames, checked(labels, rows(), "row"));
  }

  /** The number of rows. */
  public int rows() {
    return values.length / columns;
  }

  /** The number of columns. */
  public int columns() {
    return columns;
  }

  /** The value in a row and a column, both from 0. */
  public double get(int row, int column) {
    return values[Objects.checkIndex(row, rows()) * columns + Objects.checkIndex(column, columns)];
  }

  /** A copy of the values, row after row. */
  public double[] toRowMajor() {
    return values.clone();
  }

  /** The names of the columns; empty if they have none. */
  public List<String> columnNames() {
    return columnNames;
  }

  /**
   * Writes float64 .npy or CSV, as the name's ending says, through {@link AtomicFile}. CSV has a
   * header only if the columns have names; row labels make a first column without a name.
   */
  public void write(Path file) {
    if (OutputKind.MATRIX.endingOf(file).equals(".npy")) {
      AtomicFile.write(file, out -> NpyWriter.write(out, values, rows(), columns));
    } else {
      AtomicFile.write(file, this::writeCsv);
    }
  }

  private void writeCsv(OutputStream out) throws IOException {
    try (CsvWriter csv = new CsvWriter(out)) {
      if (!columnNames.isEmpty()) {
        if (!rowLabels.isEmpty()) {
          csv.text("");
        }
        for (String name : columnNames) {
          csv.text(name);
        }
        csv.endRow();
      }
      for (int row = 0; row < rows(); row++) {
        if (!rowLabels.isEmpty()) {
          csv.text(rowLabels.get(row));
        }
        for (int column = 0; column < columns; column++) {
          csv.number(values[row * columns + column]);
        }
        csv.endRow();
      }
    }
  }

  private static List<String> checked(List<String> names, int count, String what) {
    if (!names.isEmpty() && names.size() != count) {
      throw new IllegalArgumentException(
          "There are " + names.size() + " names for " + count + " " + what + "s.");
    }
    return List.copyOf(names);
  }
}
