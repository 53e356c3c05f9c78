package io.sinkslot.internal.cpu.blocks;

import io.sinkslot.backend.PlanRows;
import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * A CSR matrix cut into blocks of 2^shift rows. A block is the unit of parallel work and of
 * allocation, so the whole may pass 2^31 entries, and can be converted piece by piece in little
 * more than its own memory.
 */
public record BlockedRows(int rows, int columns, int shift, RowBlock[] blocks) {
  /** A row's number within its block fits a byte. */
  public static final int LARGEST_SHIFT = 8;

  private static final int ENTRIES_PER_BLOCK = 32_768;
  private static final int MOST_TRANSPOSING_THREADS = 8;

  /** Returns the shift that gives blocks which fit the second-level cache. */
  public static int shiftFor(int rows, long entries) {
    long rowsPerBlock = Math.max(1, (long) ENTRIES_PER_BLOCK * rows / Math.max(1, entries));
    return Math.min(LARGEST_SHIFT, 63 - Long.numberOfLeadingZeros(rowsPerBlock));
  }

  public static int blockCount(int rows, int shift) {
    return ((rows - 1) >> shift) + 1;
  }

  public static BlockedRows empty(int rows, int columns, int shift) {
    RowBlock[] blocks = new RowBlock[blockCount(rows, shift)];
    Arrays.setAll(blocks, b -> RowBlock.empty(Math.min(1 << shift, rows - (b << shift))));
    return new BlockedRows(rows, columns, shift, blocks);
  }

  /** Returns a copy of an ordinary CSR matrix. */
  public static BlockedRows of(int columnCount, int[] rowStart, int[] columns, double[] values) {
    int rows = rowStart.length - 1;
    int shift = shiftFor(rows, rowStart[rows]);
    RowBlock[] blocks = new RowBlock[blockCount(rows, shift)];
    for (int b = 0; b < blocks.length; b++) {
      int[] starts = Arrays.copyOfRange(rowStart, b << shift, Math.min(rows, (b + 1) << shift) + 1);
      int from = starts[0];
      int to = starts[starts.length - 1];
      Arrays.setAll(starts, row -> starts[row] - from);
      blocks[b] =
          new RowBlock(
              starts, Arrays.copyOfRange(columns, from, to), Arrays.copyOfRange(values, from, to));
    }
    return new BlockedRows(rows, columnCount, shift, blocks);
  }

  public long entries() {
    long entries = 0;
    for (RowBlock block : blocks) {
      entries += block.entries();
    }
    return entries;
  }

  /** Returns the transpose (the CSC form), whose rows are in ascending order on any threads. */
  public BlockedRows transpose(Workers workers) {
    int parts = Math.min(Math.min(workers.count(), MOST_TRANSPOSING_THREADS), blocks.length);
    int[][] next = new int[parts][];
    workers.run(parts, (part, worker) -> next[part] = countColumns(part, parts));

    int newShift = shiftFor(columns, entries());
    int[][] newColumns = new int[blockCount(columns, newShift)][];
    double[][] newValues = new double[newColumns.length][];
    RowBlock[] transposed = new RowBlock[newColumns.length];
    workers.run(
        transposed.length,
        (b, worker) -> {
          transposed[b] = layOut(next, b << newShift, Math.min(columns, (b + 1) << newShift));
          newColumns[b] = transposed[b].columns();
          newValues[b] = transposed[b].values();
        });
    workers.run(
        parts,
        (part, worker) -> {
          for (int b = firstBlock(part, parts); b < firstBlock(part + 1, parts); b++) {
            scatter(b, next[part], newShift, newColumns, newValues);
          }
        });
    return new BlockedRows(columns, rows, newShift, transposed);
  }

  private int firstBlock(int part, int parts) {
    return (int) ((long) blocks.length * part / parts);
  }

  private int[] countColumns(int part, int parts) {
    int[] counts = new int[columns];
    for (int b = firstBlock(part, parts); b < firstBlock(part + 1, parts); b++) {
      CountingSort.tally(blocks[b].columns(), 0, counts);
    }
    return counts;
  }

  /** Turns each part's counts into its first slots in a new, unfilled block. */
  private static RowBlock layOut(int[][] next, int from, int to) {
    int[] rowStart = new int[to - from + 1];
    int slot = 0;
    for (int column = from; column < to; column++) {
      for (int[] counts : next) {
        int count = counts[column];
        counts[column] = slot;
        slot += count;
      }
      rowStart[column - from + 1] = slot;
    }
    return new RowBlock(rowStart, new int[slot], new double[slot]);
  }

  private void scatter(int b, int[] next, int newShift, int[][] newColumns, double[][] newValues) {
    int[] rowStart = blocks[b].rowStart();
    for (int row = 0; row < rowStart.length - 1; row++) {
      scatterRow(b, row, next, newShift, newColumns, newValues);
    }
  }

  private void scatterRow(
      int b, int row, int[] next, int newShift, int[][] newColumns, double[][] newValues) {
    RowBlock block = blocks[b];
    int[] oldColumns = block.columns();
    double[] oldValues = block.values();
    int index = (b << shift) + row;
    for (int at = block.rowStart()[row], end = block.rowStart()[row + 1]; at < end; at++) {
      int column = oldColumns[at];
      int slot = next[column]++;
      newColumns[column >> newShift][slot] = index;
      newValues[column >> newShift][slot] = oldValues[at];
    }
  }

  /** Returns ⟨C, this⟩. */
  public double weigh(PairCosts costs, Workers workers) {
    return workers.sum(
        blocks.length,
        1,
        (b, end, worker) -> {
          RowBlock block = blocks[b];
          double sum = 0;
          for (int row = 0; row < block.rows(); row++) {
            for (int at = block.rowStart()[row]; at < block.rowStart()[row + 1]; at++) {
              sum += block.values()[at] * costs.at((b << shift) + row, block.columns()[at]);
            }
          }
          return sum;
        });
  }

  /** Returns this matrix as the rows of a plan. */
  public PlanRows asPlan() {
    int mask = (1 << shift) - 1;
    return new PlanRows() {
      @Override
      public int length(int row) {
        int[] rowStart = blocks[row >> shift].rowStart();
        return rowStart[(row & mask) + 1] - rowStart[row & mask];
      }

      @Override
      public void copy(int row, int[] targets, double[] masses, int offset) {
        RowBlock block = blocks[row >> shift];
        int start = block.rowStart()[row & mask];
        System.arraycopy(block.columns(), start, targets, offset, length(row));
        System.arraycopy(block.values(), start, masses, offset, length(row));
      }
    };
  }
}
