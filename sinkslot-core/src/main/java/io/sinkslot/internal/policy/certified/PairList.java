package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects pairs in any order and with repeats. */
public final class PairList {
  private int[] rows = new int[1024];
  private int[] columns = new int[1024];
  private int size;

  public boolean isEmpty() {
    return size == 0;
  }

  /** Adds one pair. */
  public void add(int row, int column) {
    if (size == rows.length) {
      reserve(1);
    }
    rows[size] = row;
    columns[size++] = column;
  }

  /** Makes room for so many more, and for half as many again as there will be then. */
  private void reserve(int more) {
    int needed = Math.addExact(size, more);
    if (needed > rows.length) {
      rows = Arrays.copyOf(rows, Math.addExact(needed, needed / 2));
      columns = Arrays.copyOf(columns, rows.length);
    }
  }

  /** Adds the pairs of a plan. */
  public void addAll(Shipments plan) {
    for (int entry = 0; entry < plan.size(); entry++) {
      add(plan.source(entry), plan.target(entry));
    }
  }

  /** Adds the pairs of a support. */
  public void addAll(Support support) {
    reserve(support.size());
    System.arraycopy(support.columns(), 0, columns, size, support.size());
    int[] rowStart = support.rowStart();
    for (int row = 0; row + 1 < rowStart.length; row++) {
      Arrays.fill(rows, size + rowStart[row], size + rowStart[row + 1], row);
    }
    size += support.size();
  }

  /** Adds the pairs from pricing the rows. */
  public void addRows(Prices byRow) {
    reserve(byRow.columns().length);
    System.arraycopy(byRow.columns(), 0, columns, size, byRow.columns().length);
    for (int row = 0; row < byRow.minima().length; row++) {
      Arrays.fill(rows, size, size + byRow.perRow(), row);
      size += byRow.perRow();
    }
  }

  /** Adds the pairs from pricing some rows. */
  public void addRows(Prices byRow, int[] chosen) {
    for (int place = 0; place < byRow.columns().length; place++) {
      add(chosen[place / byRow.perRow()], byRow.columns()[place]);
    }
  }

  /** Adds the pairs from pricing some columns. */
  public void addColumns(Prices byColumn, int[] chosen) {
    for (int place = 0; place < byColumn.columns().length; place++) {
      add(byColumn.columns()[place], chosen[place / byColumn.perRow()]);
    }
  }

  /** Adds the pairs from pricing the transposed matrix. */
  public void addColumns(Prices byColumn) {
    for (int place = 0; place < byColumn.columns().length; place++) {
      add(byColumn.columns()[place], place / byColumn.perRow());
    }
  }

  /** Returns the distinct pairs, and all those of the spares. */
  public Support build(PairCosts matrix, Workers workers) {
    int rowCount = matrix.rows().size();
    if (matrix.spares()) {
      int columnCount = matrix.columns().size();
      IntStream.range(0, rowCount).forEach(row -> add(row, columnCount - 1));
      IntStream.range(0, columnCount).forEach(column -> add(rowCount - 1, column));
    }
    int[] rowStart = new int[rowCount + 1];
    int[] kept = groupByRow(rowStart);
    dropRepeats(rowStart, kept, matrix.columns().size());
    double[] costs = matrix.gather(rowStart, kept, workers);
    return new Support(rowStart, Arrays.copyOf(kept, costs.length), costs);
  }

  private int[] groupByRow(int[] rowStart) {
    for (int pair = 0; pair < size; pair++) {
      rowStart[rows[pair]]++;
    }
    for (int row = 1; row < rowStart.length; row++) {
      rowStart[row] += rowStart[row - 1];
    }
    int[] grouped = new int[size];
    for (int pair = size - 1; pair >= 0; pair--) {
      grouped[--rowStart[rows[pair]]] = columns[pair];
    }
    return grouped;
  }

  private static void dropRepeats(int[] rowStart, int[] grouped, int columnCount) {
    int[] lastRow = new int[columnCount];
    Arrays.fill(lastRow, -1);
    int count = 0;
    int pair = 0;
    for (int row = 0; row + 1 < rowStart.length; row++) {
      for (; pair < rowStart[row + 1]; pair++) {
        int column = grouped[pair];
        grouped[count] = column;
        count += lastRow[column] == row ? 0 : 1;
        lastRow[column] = row;
      }
      rowStart[row + 1] = count;
    }
  }
}
