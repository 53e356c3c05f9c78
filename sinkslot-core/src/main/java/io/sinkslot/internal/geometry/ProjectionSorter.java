package io.sinkslot.internal.geometry;

import java.util.Arrays;

/**
 * Orders points by their projection on a direction, exactly as float64 has it. Equal projections go
 * by coordinates and only true duplicates by index, so a shuffled cloud sorts to the same points.
 *
 * <p>It radix-sorts projections quantised to a few more bits than the count needs, and then settles
 * the runs that share a key. One thread uses a sorter.
 */
public final class ProjectionSorter {
  private static final int DIGIT_BITS = 11;
  private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
  private static final int INSERTION_LIMIT = 24;

  private final double[] projections;
  private final long[] keyed;
  private final long[] spare;
  private final int[][] counts = new int[3][1 << DIGIT_BITS];
  private double[] points = new double[0];
  private int dimension;

  /** Creates a sorter for clouds of up to so many points. */
  public ProjectionSorter(int capacity) {
    projections = new double[capacity];
    keyed = new long[capacity];
    spare = new long[capacity];
  }

  /** Writes the indices of the points, by ascending projection, to the start of {@code order}. */
  public void sort(double[] points, double[] direction, int[] order) {
    this.points = points;
    dimension = direction.length;
    int size = points.length / dimension;
    Projections.project(points, direction, projections);
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
    sortRange(order, 0, size, -1);
  }

  /** Sorts by the projection (level −1) or by one axis, and then by the levels after it. */
  private void sortRange(int[] order, int from, int to, int firstLevel) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(order, from, to, firstLevel);
      return;
    }
    for (int level = firstLevel; level < dimension; level++) {
      if (level > firstLevel) {
        for (int at = from; at < to; at++) {
          projections[order[at]] = points[order[at] * dimension + level];
        }
      }
      if (radixSort(order, from, to)) {
        settleTies(order, from, to, level);
        return;
      }
    }
  }

  /**
   * Sorts stably by quantised value, leaving the keys in {@link #keyed}; false if all are equal.
   */
  private boolean radixSort(int[] order, int from, int to) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int at = from; at < to; at++) {
      double value = projections[order[at]];
      if (value < low) {
        low = value;
      }
      if (value > high) {
        high = value;
      }
    }
    if (low == high) {
      return false;
    }
    int digits = to - from <= 1 << 17 ? 2 : 3;
    int largestKey = digits == 2 ? (1 << (2 * DIGIT_BITS)) - 1 : Integer.MAX_VALUE;
    // Lifting a subnormal width keeps the scale finite.
    double lift = high - low < 0x1p-900 ? 0x1p900 : 1;
    double scale = (largestKey - 1) / ((high - low) * lift);
    long[] source = digits == 2 ? keyed : spare;
    long[] target = digits == 2 ? spare : keyed;
    for (int digit = 0; digit < digits; digit++) {
      Arrays.fill(counts[digit], 0);
    }
    int[] lowCounts = counts[0];
    int[] middleCounts = counts[1];
    for (int at = from; at < to; at++) {
      int key = (int) ((projections[order[at]] - low) * lift * scale);
      source[at] = (long) key << 32 | order[at];
      lowCounts[key & DIGIT_MASK]++;
      middleCounts[key >> DIGIT_BITS & DIGIT_MASK]++;
    }
    for (int at = from; digits == 3 && at < to; at++) {
      counts[2][(int) (source[at] >> (32 + 2 * DIGIT_BITS))]++;
    }
    for (int digit = 0; digit < digits; digit++) {
      scatter(source, target, from, to, digit);
      long[] swapped = source;
      source = target;
      target = swapped;
    }
    for (int at = from; at < to; at++) {
      order[at] = (int) keyed[at];
    }
    return true;
  }

  private void scatter(long[] source, long[] target, int from, int to, int digit) {
    int[] next = counts[digit];
    int start = from;
    for (int value = 0; value < next.length; value++) {
      int count = next[value];
      next[value] = start;
      start += count;
    }
    int shift = 32 + digit * DIGIT_BITS;
    for (int at = from; at < to; at++) {
      long item = source[at];
      target[next[(int) (item >> shift) & DIGIT_MASK]++] = item;
    }
  }

  private void settleTies(int[] order, int from, int to, int level) {
    int at = from + 1;
    while (at < to) {
      long key = keyed[at] >> 32;
      if (key == keyed[at - 1] >> 32) {
        int start = at - 1;
        while (at < to && keyed[at] >> 32 == key) {
          at++;
        }
        sortRange(order, start, at, level);
        // That call may have rewritten the run's keys; the next run cannot begin before `at`.
      }
      at++;
    }
  }

  private void insertionSort(int[] order, int from, int to, int level) {
    for (int at = from + 1; at < to; at++) {
      int point = order[at];
      int place = at;
      while (place > from && precedes(point, order[place - 1], level)) {
        order[place] = order[place - 1];
        place--;
      }
      order[place] = point;
    }
  }

  private boolean precedes(int first, int second, int level) {
    double left = projections[first];
    double right = projections[second];
    for (int axis = level + 1; left == right && axis < dimension; axis++) {
      left = points[first * dimension + axis];
      right = points[second * dimension + axis];
    }
    return left < right;
  }
}
