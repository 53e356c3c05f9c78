package io.sinkslot;

import java.util.Arrays;

/** Sorts a row of a sparse matrix by column, with buffers that serve row after row. */
final class RowSorter {
  private long[] keys = new long[0];
  private double[] unsorted = new double[0];

  void sort(int[] columns, double[] values, int from, int to) {
    int length = to - from;
    if (keys.length < length) {
      keys = new long[length];
      unsorted = new double[length];
    }
    for (int k = 0; k < length; k++) {
      keys[k] = (long) columns[from + k] << 32 | k;
      unsorted[k] = values[from + k];
    }
    Arrays.sort(keys, 0, length);
    for (int k = 0; k < length; k++) {
      columns[from + k] = (int) (keys[k] >> 32);
      values[from + k] = unsorted[(int) keys[k]];
    }
  }
}
