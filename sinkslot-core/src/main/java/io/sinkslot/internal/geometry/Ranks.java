package io.sinkslot.internal.geometry;

/** Orders numbers that are not negative roughly, to within an eighth, and in linear time. */
public final class Ranks {
  /** Leaves the exponent and three more bits of a float. */
  private static final int SHIFT = 20;

  /** Every rank is below this. */
  static final int COUNT = 1 << (Integer.SIZE - 1 - SHIFT);

  private Ranks() {}

  /** Returns a rank that rises with the value. */
  public static int of(double value) {
    return Float.floatToRawIntBits((float) value) >>> SHIFT & COUNT - 1;
  }

  /** Like {@link #of}, to within a factor of two. Few ranks keep an order kind to the cache. */
  public static int octaveOf(double value) {
    return of(value) & -8;
  }

  /** Returns the indices below {@code count} by falling rank, and by rising index within one. */
  public static int[] descending(int[] ranks, int count) {
    int[] next = starts(ranks, count);
    int[] order = new int[count];
    for (int index = 0; index < count; index++) {
      order[next[ranks[index]]++] = index;
    }
    return order;
  }

  /** Returns, for each rank, how many of the first {@code count} are higher. */
  static int[] starts(int[] ranks, int count) {
    int[] starts = new int[COUNT];
    for (int index = 0; index < count; index++) {
      starts[ranks[index]]++;
    }
    for (int rank = 0, higher = count; rank < COUNT; rank++) {
      higher -= starts[rank];
      starts[rank] = higher;
    }
    return starts;
  }
}
