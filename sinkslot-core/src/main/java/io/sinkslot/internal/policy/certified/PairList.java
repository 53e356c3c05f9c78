package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Collects pairs in any order and with repeats. */
public final class PairList {
  private static final int ROWS_PER_TASK = 1024;

  // Most pairs come as one list for each row, which is kept as it is.
  private int[] lists = new int[0];
  private int perRow;

  private int[] rows = new int[1024];
  private int[] columns = new int[1024];
  private int size;

  public boolean isEmpty() {
    return size == 0 && perRow == 0;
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
    addAll(plan.ends(Side.SOURCE), plan.ends(Side.TARGET), plan.size());
  }

  /** Adds the pairs of a support. */
  public void addAll(Support support) {
    addAll(Indices.rowsOf(support.rowStart()), support.columns(), support.size());
  }

  private void addAll(int[] moreRows, int[] moreColumns, int count) {
    reserve(count);
    System.arraycopy(moreRows, 0, rows, size, count);
    System.arraycopy(moreColumns, 0, columns, size, count);
    size += count;
  }

  /** Adds the pairs from pricing the rows. */
  public void addRows(Prices byRow) {
    if (perRow == 0) {
      lists = byRow.columns();
      perRow = byRow.perRow();
    } else {
      addRows(byRow, Indices.upTo(byRow.minima().length));
    }
  }

  /** Adds the pairs from pricing some rows. */
  public void addRows(Prices byRow, int[] chosen) {
    addAll(owners(byRow, chosen), byRow.columns(), byRow.columns().length);
  }

  /** Adds the pairs from pricing some columns. */
  public void addColumns(Prices byColumn, int[] chosen) {
    addAll(byColumn.columns(), owners(byColumn, chosen), byColumn.columns().length);
  }

  /** Adds the pairs from pricing the transposed matrix. */
  public void addColumns(Prices byColumn) {
    addColumns(byColumn, Indices.upTo(byColumn.minima().length));
  }

  private static int[] owners(Prices lists, int[] chosen) {
    return Indices.pick(
        chosen, Indices.rowsOf(Indices.multiples(lists.perRow(), chosen.length + 1)));
  }

  /** Returns the distinct pairs, and all those of the spares. */
  public Support build(PairCosts matrix, Workers workers) {
    int rowCount = matrix.rows().size();
    int columnCount = matrix.columns().size();
    if (matrix.spares()) {
      IntStream.range(0, rowCount).forEach(row -> add(row, columnCount - 1));
      IntStream.range(0, columnCount).forEach(column -> add(rowCount - 1, column));
    }
    int[] starts = new int[rowCount + 1];
    int[] others = Indices.pick(columns, CountingSort.order(rows, size, starts));
    int[] rowStart = new int[rowCount + 1];
    int[] lastRows = new int[columnCount];
    for (int row = 0; row < rowCount; row++) {
      int count = dropRepeats(row, others, starts[row], starts[row + 1], lastRows);
      rowStart[row + 1] = Math.addExact(rowStart[row], perRow + count);
    }
    int[] kept = new int[rowStart[rowCount]];
    workers.forStrides(
        rowCount,
        ROWS_PER_TASK,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            int rest = rowStart[row] + perRow;
            System.arraycopy(lists, row * perRow, kept, rowStart[row], perRow);
            System.arraycopy(others, starts[row], kept, rest, rowStart[row + 1] - rest);
          }
        });
    return new Support(rowStart, kept, matrix.gather(rowStart, kept, workers));
  }

  /**
   * Moves those of a row's other columns that are new to it to the front, and returns their number.
   *
   * @param lastRows for each column, one more than the last row that had it
   */
  private int dropRepeats(int row, int[] others, int from, int to, int[] lastRows) {
    for (int at = row * perRow; at < (row + 1) * perRow; at++) {
      lastRows[lists[at]] = row + 1;
    }
    int end = from;
    for (int at = from; at < to; at++) {
      int column = others[at];
      others[end] = column;
      end += (lastRows[column] - row - 1) >>> 31;
      lastRows[column] = row + 1;
    }
    return end - from;
  }
}
