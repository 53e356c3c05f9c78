package io.sinkslot.internal.cpu.blocks;

/** Consecutive rows of a matrix as compressed sparse rows, with columns in any order. */
public record RowBlock(int[] rowStart, int[] columns, double[] values) {
  public static RowBlock empty(int rows) {
    return new RowBlock(new int[rows + 1], new int[0], new double[0]);
  }

  public int rows() {
    return rowStart.length - 1;
  }

  public int entries() {
    return rowStart[rows()];
  }
}
