package io.sinkslot.internal.geometry;

import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/**
 * Loops over indices that many steps of a solve share. Each loop of its own, and each stream, is
 * one more that a young JVM must interpret and then compile.
 */
public final class Indices {
  private Indices() {}

  /** Returns the numbers from 0 to before a count. */
  public static int[] upTo(int count) {
    return multiples(1, count);
  }

  /** Returns so many multiples of a step, from 0 on. */
  public static int[] multiples(int step, int count) {
    int[] indices = new int[count];
    for (int index = 0; index < count; index++) {
      indices[index] = step * index;
    }
    return indices;
  }

  /** Returns the values at some places, in their order. */
  public static int[] pick(int[] values, int[] places) {
    int[] picked = new int[places.length];
    for (int at = 0; at < picked.length; at++) {
      picked[at] = values[places[at]];
    }
    return picked;
  }

  /** Returns the values at some places, in their order. */
  public static long[] pick(long[] values, int[] places) {
    long[] picked = new long[places.length];
    for (int at = 0; at < picked.length; at++) {
      picked[at] = values[places[at]];
    }
    return picked;
  }

  /** Returns the values at some places, in their order. */
  public static double[] pick(double[] values, int[] places) {
    double[] picked = new double[places.length];
    for (int at = 0; at < picked.length; at++) {
      picked[at] = values[places[at]];
    }
    return picked;
  }

  /** Returns the places of the values that lie strictly between two limits. */
  public static int[] between(double[] values, double low, double high) {
    int[] places = new int[values.length + 1];
    int count = 0;
    for (int from = 0; from < values.length; from += Strides.LENGTH) {
      count = list(from, Strides.end(from, values.length), values, low, high, places, count);
    }
    return Arrays.copyOf(places, count);
  }

  private static int list(
      int from, int to, double[] values, double low, double high, int[] places, int before) {
    int count = before;
    for (int place = from; place < to; place++) {
      places[count] = place;
      count += values[place] > low && values[place] < high ? 1 : 0;
    }
    return count;
  }

  /** Returns the row of each entry of compressed rows. */
  public static int[] rowsOf(int[] rowStart) {
    int entries = rowStart[rowStart.length - 1];
    int[] rows = new int[entries];
    for (int row = 1; row < rowStart.length && rowStart[row] < entries; row++) {
      rows[rowStart[row]]++;
    }
    CountingSort.accumulate(rows);
    return rows;
  }

  /** Returns the place of each index below a count in a list of distinct ones, or 0. */
  public static int[] places(int[] indices, int count) {
    int[] places = new int[count];
    for (int place = 0; place < indices.length; place++) {
      places[indices[place]] = place;
    }
    return places;
  }
}
