package io.sinkslot.internal.cpu.slice;

import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.geometry.CountingSort;
import java.util.Arrays;
import java.util.List;

/**
 * Adds slices to a block of rows. Each pair's masses are added in slice order, so the bits depend
 * neither on threads nor on where batches end. One thread uses a merger.
 */
final class BlockMerger {
  /** Where each column was last written; it counts only if that slot is in the present row. */
  private final int[] slotOfColumn;

  private int[] columns = new int[0];
  private double[] values = new double[0];

  BlockMerger(int columnCount) {
    slotOfColumn = new int[columnCount];
  }

  RowBlock merge(RowBlock earlier, List<BucketedPieces> slices, int block, double massUnit) {
    int rows = earlier.rows();
    int[] next = new int[rows + 1];
    for (BucketedPieces slice : slices) {
      countRows(slice, block, next);
    }
    if (earlier.entries() > 0) {
      countRows(earlier.rowStart(), next);
    }
    CountingSort.accumulate(next);
    if (columns.length < next[rows]) {
      columns = new int[next[rows] + next[rows] / 4];
      values = new double[columns.length];
    }
    if (earlier.entries() > 0) {
      distribute(earlier, next);
    }
    for (BucketedPieces slice : slices) {
      distribute(slice, block, next, massUnit);
    }
    return withoutDuplicates(next, rows);
  }

  private static void countRows(BucketedPieces slice, int block, int[] next) {
    byte[] localRows = slice.localRows;
    for (int at = slice.blockStart[block], end = slice.blockStart[block + 1]; at < end; at++) {
      next[(localRows[at] & 0xFF) + 1]++;
    }
  }

  private static void countRows(int[] rowStart, int[] next) {
    for (int row = 1; row < next.length; row++) {
      next[row] += rowStart[row] - rowStart[row - 1];
    }
  }

  private void distribute(RowBlock earlier, int[] next) {
    int[] rowStart = earlier.rowStart();
    for (int row = 0; row < earlier.rows(); row++) {
      int length = rowStart[row + 1] - rowStart[row];
      System.arraycopy(earlier.columns(), rowStart[row], columns, next[row], length);
      System.arraycopy(earlier.values(), rowStart[row], values, next[row], length);
      next[row] += length;
    }
  }

  private void distribute(BucketedPieces slice, int block, int[] next, double massUnit) {
    for (int at = slice.blockStart[block], end = slice.blockStart[block + 1]; at < end; at++) {
      int slot = next[slice.localRows[at] & 0xFF]++;
      columns[slot] = slice.targets[at];
      values[slot] = (double) slice.masses[at] * massUnit;
    }
  }

  private RowBlock withoutDuplicates(int[] rowEnd, int rows) {
    int[] rowStart = new int[rows + 1];
    for (int row = 0; row < rows; row++) {
      rowStart[row + 1] = compact(row == 0 ? 0 : rowEnd[row - 1], rowEnd[row], rowStart[row]);
    }
    int kept = rowStart[rows];
    return new RowBlock(rowStart, Arrays.copyOf(columns, kept), Arrays.copyOf(values, kept));
  }

  /**
   * Moves a row down to {@code first}, adding up the entries of each column, and returns its end.
   */
  private int compact(int from, int to, int first) {
    int kept = first;
    for (int at = from; at < to; at++) {
      int column = columns[at];
      int slot = slotOfColumn[column];
      if (((slot - first) | (kept - 1 - slot)) >= 0 && columns[slot] == column) {
        values[slot] += values[at];
      } else {
        slotOfColumn[column] = kept;
        columns[kept] = column;
        values[kept++] = values[at];
      }
    }
    return kept;
  }
}
