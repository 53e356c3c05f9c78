package io.sinkslot.io.columns;

import io.sinkslot.io.source.Limits;
import io.sinkslot.io.source.Origin;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of numbers. They grow by blocks as values arrive, so that nothing is copied twice and a
 * header's claim alone allocates nothing; a count that is certain gets one array.
 */
final class Values {
  /** Small enough for an ordinary allocation in the smallest G1 region. */
  private static final int BLOCK_VALUES = 1 << 15;

  private final Origin origin;
  private final int width;
  private final List<double[]> blocks = new ArrayList<>();
  private int blockShift;

  Values(int width, Origin origin) {
    this.width = width;
    this.origin = origin;
    blockShift = 31 - Integer.numberOfLeadingZeros(Math.max(1, BLOCK_VALUES / Math.max(1, width)));
  }

  /** Makes room for exactly these rows, all zero and all in one block. */
  void reserve(int rows) {
    blockShift = 31;
    blocks.add(new double[rows * width]);
  }

  /** The array that holds a row. */
  double[] block(long row) {
    int block = (int) (row >> blockShift);
    while (block >= blocks.size()) {
      grow(row);
    }
    return blocks.get(block);
  }

  /** Where a row begins in its block. */
  int start(long row) {
    return ((int) row & ((1 << blockShift) - 1)) * width;
  }

  /** Gives up the first rows as one array. */
  double[] take(int rows) {
    double[] all = block(0);
    if (blocks.size() > 1 || all.length != rows * width) {
      all = new double[rows * width];
      for (long first = 0; first < rows; first += 1L << blockShift) {
        int count = (int) Math.min(1L << blockShift, rows - first);
        System.arraycopy(block(first), 0, all, (int) first * width, count * width);
      }
    }
    blocks.clear();
    return all;
  }

  private void grow(long row) {
    Limits.checkValues(origin, row + 1, width);
    int size = width << blockShift;
    long held = (long) blocks.size() * size * Double.BYTES;
    // take() needs as much again.
    Limits.requireHeap(origin, held, held + 2L * size * Double.BYTES);
    blocks.add(new double[size]);
  }
}
