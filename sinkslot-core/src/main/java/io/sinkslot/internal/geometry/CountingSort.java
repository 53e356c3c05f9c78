package io.sinkslot.internal.geometry;

/**
 * The steps of a counting sort. The JIT compiles a method anew for each loop that turns hot in it,
 * so code that a first solve runs keeps to one loop a method, and shares the common ones.
 */
public final class CountingSort {
  private CountingSort() {}

  /** Adds one at each key's place plus the offset. */
  public static void tally(int[] keys, int offset, int[] counts) {
    tally(keys, keys.length, offset, counts);
  }

  /** Like {@link #tally(int[], int, int[])}, for the first so many keys. */
  public static void tally(int[] keys, int count, int offset, int[] counts) {
    for (int index = 0; index < count; index++) {
      counts[keys[index] + offset]++;
    }
  }

  /**
   * Returns the indices of the first so many keys, by key and then by index.
   *
   * @param starts zeros, one more than there are values of a key; they become where each begins
   */
  public static int[] order(int[] keys, int count, int[] starts) {
    return order(keys, count, starts, new int[count]);
  }

  /** Like {@link #order(int[], int, int[])}, into the start of a given array. */
  public static int[] order(int[] keys, int count, int[] starts, int[] order) {
    tally(keys, count, 0, starts);
    accumulate(starts);
    for (int index = count - 1; index >= 0; index--) {
      order[--starts[keys[index]]] = index;
    }
    return order;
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
