package io.sinkslot.internal.geometry;

/**
 * The steps of a counting sort. The JIT compiles a method anew for each loop that turns hot in it,
 * so code that a first solve runs keeps to one loop a method, and shares the common ones.
 */
public final class CountingSort {
  private CountingSort() {}

  /** Adds one at each key's place plus the offset. */
  public static void tally(int[] keys, int offset, int[] counts) {
    for (int key : keys) {
      counts[key + offset]++;
    }
  }

  /** Replaces each count by the sum of those up to it. */
  public static void accumulate(int[] counts) {
    int total = 0;
    for (int key = 0; key < counts.length; key++) {
      total += counts[key];
      counts[key] = total;
    }
  }
}
