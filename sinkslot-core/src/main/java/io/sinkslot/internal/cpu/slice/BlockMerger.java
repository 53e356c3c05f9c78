package io.sinkslot.internal.cpu.slice;

import io.sinkslot.internal.cpu.blocks.RowBlock;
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
      byte[] localRows = slice.localRows;
      for (int at = slice.blockStart[block], end = slice.blockStart[block + 1]; at < end; at++) {
        next[(localRows[at] & 0xFF) + 1]++;
      }
    }
    int[] earlierStart = earlier.rowStart();
    for (int row = 0; row < rows; row++) {
      next[row + 1] += next[row] + earlierStart[row + 1] - earlierStart[row];
    }
    if (columns.length < next[rows]) {
      columns = new int[next[rows] + next[rows] / 4];
      values = new double[columns.length];
    }
    for (int row = 0; earlier.entries() > 0 && row < rows; row++) {
      int length = earlierStart[row + 1] - earlierStart[row];
      System.arraycopy(earlier.columns(), earlierStart[row], columns, next[row], length);
      System.arraycopy(earlier.values(), earlierStart[row], values, next[row], length);
      next[row] += length;
    }
    for (BucketedPieces slice : slices) {
      distribute(slice, block, next, massUnit);
    }
    return withoutDuplicates(next, rows);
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
    int kept = 0;
    int at = 0;
    for (int row = 0; row < rows; row++) {
      int first = kept;
      for (int end = rowEnd[row]; at < end; at++) {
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
      rowStart[row + 1] = kept;
    }
    return new RowBlock(rowStart, Arrays.copyOf(columns, kept), Arrays.copyOf(values, kept));
  }
}
