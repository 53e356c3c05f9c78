package io.sinkslot.internal.geometry;

import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/**
 * Orders points by their projection on a direction, exactly as float64 has it. Equal projections go
 * by coordinates and only true duplicates by index, so a shuffled cloud sorts to the same points.
 *
 * <p>It radix-sorts projections quantised to a few more bits than the count needs, and then settles
 * the runs that share a key. One thread uses a sorter.
 */
public final class ProjectionSorter {
  private static final int MOST_DIGIT_BITS = 11;
  private static final int INSERTION_LIMIT = 24;

  private final double[] projections;
  private final long[] keyed;
  private final long[] spare;
  private final int[][] counts;
  private double[] points = new double[0];
  private int dimension;
  private int bits;
  private int mask;
  private double low;
  private double high;

  /** Creates a sorter for clouds of up to so many points. */
  public ProjectionSorter(int capacity) {
    projections = new double[capacity];
    keyed = new long[capacity];
    spare = new long[capacity];
    counts = new int[3][1 << digitBits(capacity)];
  }

  /** Few points take few buckets, since each run of tied points is sorted anew. */
  private static int digitBits(int count) {
    return Math.min(MOST_DIGIT_BITS, (Integer.SIZE - Integer.numberOfLeadingZeros(count)) / 2 + 4);
  }

  /** Writes the indices of the points, by ascending projection, to the start of {@code order}. */
  public void sort(double[] points, double[] direction, int[] order) {
    this.points = points;
    dimension = direction.length;
    int size = points.length / dimension;
    Projections.project(points, direction, projections);
    number(order, size);
    sortRange(order, 0, size, -1);
  }

  /** Like {@link #sort}, for the direction of an axis. */
  void sortAlong(Points cloud, int axis, int[] order) {
    points = cloud.coordinates();
    dimension = cloud.dimension();
    number(order, cloud.size());
    project(order, 0, cloud.size(), axis);
    sortRange(order, 0, cloud.size(), -1);
  }

  private static void number(int[] order, int size) {
    for (int i = 0; i < size; i++) {
      order[i] = i;
    }
  }

  private void project(int[] order, int from, int to, int axis) {
    for (int at = from; at < to; at++) {
      projections[order[at]] = points[order[at] * dimension + axis];
    }
  }

  /** Sorts by the projection (level −1) or by one axis, and then by the levels after it. */
  private void sortRange(int[] order, int from, int to, int firstLevel) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(order, from, to, firstLevel);
      return;
    }
    for (int level = firstLevel; level < dimension; level++) {
      if (level > firstLevel) {
        project(order, from, to, level);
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
    findRange(order, from, to);
    if (low == high) {
      return false;
    }
    bits = digitBits(to - from);
    mask = (1 << bits) - 1;
    int digits = to - from <= 1 << 17 ? 2 : 3;
    int largestKey = digits == 2 ? (1 << (2 * bits)) - 1 : Integer.MAX_VALUE;
    // Lifting a subnormal width keeps the scale finite.
    double lift = high - low < 0x1p-900 ? 0x1p900 : 1;
    double scale = (largestKey - 1) / ((high - low) * lift);
    long[] source = digits == 2 ? keyed : spare;
    long[] target = digits == 2 ? spare : keyed;
    for (int digit = 0; digit < digits; digit++) {
      Arrays.fill(counts[digit], 0, mask + 1, 0);
    }
    for (int at = from; at < to; at += Strides.LENGTH) {
      quantise(order, at, Strides.end(at, to), lift, scale, source);
    }
    if (digits == 3) {
      countHighDigits(source, from, to);
    }
    for (int digit = 0; digit < digits; digit++) {
      startBuckets(counts[digit], from);
      for (int at = from; at < to; at += Strides.LENGTH) {
        scatter(source, target, at, Strides.end(at, to), digit);
      }
      long[] swapped = source;
      source = target;
      target = swapped;
    }
    readOrder(order, from, to);
    return true;
  }

  private void findRange(int[] order, int from, int to) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int at = from; at < to; at++) {
      double value = projections[order[at]];
      if (value < least) {
        least = value;
      }
      if (value > greatest) {
        greatest = value;
      }
    }
    low = least;
    high = greatest;
  }

  private void quantise(int[] order, int from, int to, double lift, double scale, long[] items) {
    int[] lowCounts = counts[0];
    int[] middleCounts = counts[1];
    for (int at = from; at < to; at++) {
      int key = (int) ((projections[order[at]] - low) * lift * scale);
      items[at] = (long) key << 32 | order[at];
      lowCounts[key & mask]++;
      middleCounts[key >> bits & mask]++;
    }
  }

  private void countHighDigits(long[] items, int from, int to) {
    for (int at = from; at < to; at++) {
      counts[2][(int) (items[at] >> (32 + 2 * bits))]++;
    }
  }

  private void readOrder(int[] order, int from, int to) {
    for (int at = from; at < to; at++) {
      order[at] = (int) keyed[at];
    }
  }

  private void startBuckets(int[] next, int from) {
    int start = from;
    for (int value = 0; value <= mask; value++) {
      int count = next[value];
      next[value] = start;
      start += count;
    }
  }

  private void scatter(long[] source, long[] target, int from, int to, int digit) {
    int[] next = counts[digit];
    int shift = 32 + digit * bits;
    for (int at = from; at < to; at++) {
      long item = source[at];
      target[next[(int) (item >> shift) & mask]++] = item;
    }
  }

  private void settleTies(int[] order, int from, int to, int level) {
    for (int at = nextTie(from + 1, to); at < to; at = nextTie(at + 1, to)) {
      int start = at - 1;
      while (at < to && keyed[at] >> 32 == keyed[start] >> 32) {
        at++;
      }
      // This may rewrite the run's keys; the next run cannot begin before `at`.
      sortRange(order, start, at, level);
    }
  }

  /** Returns the first place from here on with the key of the one before it. */
  private int nextTie(int from, int to) {
    int at = from;
    while (at < to && (keyed[at] ^ keyed[at - 1]) >> 32 != 0) {
      at++;
    }
    return at;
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
