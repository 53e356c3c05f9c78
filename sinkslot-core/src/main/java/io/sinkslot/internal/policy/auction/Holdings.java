package io.sinkslot.internal.policy.auction;

import java.util.Arrays;

/**
 * The mass that rows have placed: a list for each column, the weakest bid first. A bid is the price
 * up to which the row is content with that column. Holding 0 ends each list.
 */
final class Holdings {
  final int[] weakest;
  int[] next;
  int[] rows;

  /** As the {@link Market} has them. */
  long[] pairs;

  /** A free holding has none. */
  long[] masses;

  long[] bids;

  /** All holdings lie below this. */
  int end = 1;

  /** How many holdings all walks along the lists have passed. */
  long steps;

  private int free;

  Holdings(int columns, int capacity) {
    weakest = new int[columns];
    next = new int[capacity];
    rows = new int[capacity];
    pairs = new long[capacity];
    masses = new long[capacity];
    bids = new long[capacity];
  }

  /** Adds mass at a bid, which also covers what the row held there. Its old bid is no higher. */
  void place(int column, int row, long pair, long mass, long bid) {
    int holding = 0;
    int before = 0;
    next[0] = weakest[column];
    for (int at = next[0]; at != 0; at = next[at]) {
      if (rows[at] == row) {
        holding = at;
        next[before] = next[at];
      } else if (bids[at] <= bid) {
        before = at;
      } else {
        break;
      }
      steps++;
    }
    if (holding == 0) {
      holding = open(row, pair);
    }
    masses[holding] += mass;
    bids[holding] = bid;
    next[holding] = next[before];
    next[before] = holding;
    weakest[column] = next[0];
  }

  /** Empties all lists. */
  void clear() {
    Arrays.fill(weakest, 0);
    Arrays.fill(masses, 0, end, 0);
    Arrays.fill(next, 0, end, 0);
    end = 1;
    free = 0;
  }

  private int open(int row, long pair) {
    if (free == 0) {
      free = extend();
    }
    int holding = free;
    free = next[holding];
    rows[holding] = row;
    pairs[holding] = pair;
    return holding;
  }

  private int extend() {
    if (end == next.length) {
      int capacity = Math.addExact(end, end / 2);
      next = Arrays.copyOf(next, capacity);
      rows = Arrays.copyOf(rows, capacity);
      pairs = Arrays.copyOf(pairs, capacity);
      masses = Arrays.copyOf(masses, capacity);
      bids = Arrays.copyOf(bids, capacity);
    }
    return end++;
  }

  /** Takes up to so much from a column's weakest holding, and returns what it took. */
  long take(int column, long wanted) {
    int holding = weakest[column];
    long taken = Math.min(wanted, masses[holding]);
    masses[holding] -= taken;
    if (masses[holding] == 0) {
      weakest[column] = next[holding];
      next[holding] = free;
      free = holding;
    }
    return taken;
  }
}
