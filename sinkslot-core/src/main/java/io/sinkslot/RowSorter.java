package io.sinkslot;

import java.util.Arrays;

/** Sorts a row of a sparse matrix by column, with buffers that serve row after row. */
final class RowSorter {
  private static final int FEW = 12;

  private long[] keys = new long[0];
  private double[] unsorted = new double[0];

  void sort(int[] columns, double[] values, int from, int to) {
    if (to - from <= FEW) {
      for (int at = from + 1; at < to; at++) {
        insert(columns, values, from, at);
      }
    } else {
      sortMany(columns, values, from, to);
    }
  }

  private static void insert(int[] columns, double[] values, int from, int at) {
    int column = columns[at];
    double value = values[at];
    int place = at;
    for (; place != from && columns[place - 1] > column; place--) {
      columns[place] = columns[place - 1];
      values[place] = values[place - 1];
    }
    columns[place] = column;
    values[place] = value;
  }

  private void sortMany(int[] columns, double[] values, int from, int to) {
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
