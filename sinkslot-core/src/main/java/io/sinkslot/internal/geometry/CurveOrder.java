package io.sinkslot.internal.geometry;

import java.util.Comparator;
import java.util.stream.IntStream;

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
    int dimension = box.centre().length;
    int[] axes =
        IntStream.range(0, dimension)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -box.width(axis)))
            .limit(MOST_AXES)
            .mapToInt(Integer::intValue)
            .toArray();
    int bits = Math.min(MOST_BITS, 32 - Integer.numberOfLeadingZeros(points.length));
    int bitsPerAxis = Math.max(1, bits / axes.length);
    int[] spreadBits = spreadBits(bitsPerAxis, axes.length);
    int[] cells = new int[points.length];
    for (int k = 0; k < axes.length; k++) {
      addAxis(coordinates, box, axes[k], points, spreadBits, k, cells);
    }
    int[] next = new int[(1 << (bitsPerAxis * axes.length)) + 1];
    CountingSort.tally(cells, 1, next);
    CountingSort.accumulate(next);
    return deal(points, cells, next);
  }

  private static void addAxis(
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
    for (int i = 0; i < points.length; i++) {
      int step = (int) ((coordinates[points[i] * dimension + axis] - low) * scale);
      cells[i] |= spreadBits[Math.min(step, spreadBits.length - 1)] << place;
    }
  }

  private static int[] deal(int[] points, int[] cells, int[] next) {
    int[] sorted = new int[points.length];
    for (int i = 0; i < points.length; i++) {
      sorted[next[cells[i]]++] = points[i];
    }
    return sorted;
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
