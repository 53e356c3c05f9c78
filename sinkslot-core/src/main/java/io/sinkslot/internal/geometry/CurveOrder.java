package io.sinkslot.internal.geometry;

import io.sinkslot.internal.runtime.Strides;

/**
 * Numbers points along a Z-order curve. Transport sends neighbours to neighbours, so the values
 * that nearby rows gather then share cache lines.
 */
public final class CurveOrder {
  /** Below this, a value for every point fits in the first-level cache anyway. */
  private static final int SMALLEST_WORTHWHILE = 4096;

  private static final int MOST_AXES = 8;
  private static final int MOST_BITS = 20;

  private CurveOrder() {}

  /** Returns the chosen points in curve order. Points of one cell keep their order. */
  public static int[] sort(double[] coordinates, Box box, int[] points) {
    if (points.length < SMALLEST_WORTHWHILE) {
      return points;
    }
    int[] axes = box.widestAxes(MOST_AXES);
    int bits = Math.min(MOST_BITS, 32 - Integer.numberOfLeadingZeros(points.length));
    int bitsPerAxis = Math.max(1, bits / axes.length);
    int[] spreadBits = spreadBits(bitsPerAxis, axes.length);
    int[] cells = new int[points.length];
    for (int k = 0; k < axes.length; k++) {
      for (int from = 0; from < points.length; from += Strides.LENGTH) {
        addAxis(from, coordinates, box, axes[k], points, spreadBits, k, cells);
      }
    }
    int[] starts = new int[(1 << (bitsPerAxis * axes.length)) + 1];
    return Indices.pick(points, CountingSort.order(cells, cells.length, starts));
  }

  private static void addAxis(
      int from,
      double[] coordinates,
      Box box,
      int axis,
      int[] points,
      int[] spreadBits,
      int place,
      int[] cells) {
    int dimension = box.centre().length;
    double low = box.low(axis);
    double scale = box.width(axis) > 0 ? spreadBits.length / box.width(axis) : 0;
    for (int i = from, to = Strides.end(from, points.length); i < to; i++) {
      int step = (int) ((coordinates[points[i] * dimension + axis] - low) * scale);
      cells[i] |= spreadBits[Math.min(step, spreadBits.length - 1)] << place;
    }
  }

  /** Returns, for each value, its bits moved {@code stride} places apart. */
  private static int[] spreadBits(int bits, int stride) {
    int[] table = new int[1 << bits];
    for (int value = 1; value < table.length; value++) {
      table[value] = table[value >> 1] << stride | (value & 1);
    }
    return table;
  }
}
