package io.sinkslot.internal.policy.auction;

import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/**
 * Raises all prices at once, each as far as its holders stay content, while the columns with room
 * keep theirs. Displaced mass then runs downhill to those, where bids alone would have to build
 * that slope an increment at a time. It is Dijkstra's search from them, in buckets.
 */
final class PriceUpdate {
  private static final int FEWEST_BUCKETS = 4096;

  private final Market market;
  private final Holdings holdings;

  // The support by columns. A pair is one word, with its row in the low bits.
  private final int[] columnStart;
  private final long[] pairs;

  // Each row's holdings, as a list.
  private final int[] firstHeld;
  private int[] nextHeld = new int[0];

  /** Each row's least value at the new prices, so far. */
  private final long[] values;

  /** Each column's rise, in steps. */
  private final int[] rises;

  // The columns of each rise, in lists. A column stays in those that it has left for a lower one.
  private final int[] buckets;
  private int[] queued;
  private int[] nextQueued;
  private int queuedCount;

  private long increment;

  /** A step is the power of two next below the increment. */
  private int stepBits;

  PriceUpdate(Market market, Holdings holdings) {
    this.market = market;
    this.holdings = holdings;
    int columns = market.prices.length;
    columnStart = new int[columns + 1];
    pairs = new long[countByColumn()];
    CountingSort.accumulate(columnStart);
    for (int row = 0; row < market.rows(); row++) {
      transpose(row);
    }
    firstHeld = new int[market.rows()];
    values = new long[market.rows()];
    rises = new int[columns];
    buckets = new int[Math.max(FEWEST_BUCKETS, columns)];
    queued = new int[2 * columns + 2];
    nextQueued = new int[queued.length];
  }

  private int countByColumn() {
    int total = 0;
    for (int from = 0; from < market.pairs.length; from += Strides.LENGTH) {
      total = countByColumn(from, Strides.end(from, market.pairs.length), total);
    }
    return total;
  }

  private int countByColumn(int from, int to, int before) {
    int total = before;
    for (int at = from; at < to; at++) {
      long pair = market.pairs[at];
      int real = Long.signum(Market.PADDING - pair);
      columnStart[market.column(pair)] += real;
      total += real;
    }
    return total;
  }

  private void transpose(int row) {
    int end = market.rowStart[row + 1];
    for (int at = market.rowStart[row]; at < end && market.pairs[at] != Market.PADDING; at++) {
      int place = --columnStart[market.column(market.pairs[at])];
      pairs[place] = (market.pairs[at] & -market.tick) | row;
    }
  }

  /**
   * Searches until it has met all rows that have mass left, or for as far as the buckets reach.
   *
   * @param waiting the number of such rows
   */
  void run(long[] left, int waiting, long[] room, long newIncrement) {
    increment = newIncrement;
    stepBits = Long.SIZE - 1 - Long.numberOfLeadingZeros(increment);
    listByRow();
    seed(room);
    int rise = 0;
    for (int unmet = waiting; unmet > 0 && rise < buckets.length; ) {
      int item = buckets[rise];
      if (item == 0) {
        rise++;
      } else {
        buckets[rise] = nextQueued[item];
        unmet -= rises[queued[item]] == rise ? reachFrom(queued[item], left) : 0;
      }
    }
    raise(rise);
  }

  private void listByRow() {
    Arrays.fill(firstHeld, 0);
    if (nextHeld.length < holdings.end) {
      nextHeld = new int[holdings.next.length];
    }
    for (int holding = 1; holding < holdings.end; holding++) {
      if (holdings.masses[holding] > 0) {
        nextHeld[holding] = firstHeld[holdings.rows[holding]];
        firstHeld[holdings.rows[holding]] = holding;
      }
    }
  }

  private void seed(long[] room) {
    Arrays.fill(values, Long.MAX_VALUE);
    Arrays.fill(rises, buckets.length);
    Arrays.fill(buckets, 0);
    queuedCount = 0;
    for (int column = 0; column < room.length; column++) {
      if (room[column] > 0) {
        enqueue(column, 0);
      }
    }
  }

  /** Returns how many rows with mass left it is the first to meet. */
  private int reachFrom(int column, long[] left) {
    int rise = rises[column];
    long price = market.prices[column] + ((long) rise << stepBits);
    int met = 0;
    for (int place = columnStart[column]; place < columnStart[column + 1]; place++) {
      int row = market.column(pairs[place]);
      long value = pairs[place] - row + price;
      if (value < values[row]) {
        met += left[row] > 0 && values[row] == Long.MAX_VALUE ? 1 : 0;
        values[row] = value;
        limitHeld(row, value + increment, rise);
      }
    }
    return met;
  }

  private void limitHeld(int row, long mostValue, int leastRise) {
    for (int holding = firstHeld[row]; holding != 0; holding = nextHeld[holding]) {
      long pair = holdings.pairs[holding];
      long rise = Math.max(leastRise, (mostValue - market.value(pair)) >> stepBits);
      if (rise < rises[market.column(pair)]) {
        enqueue(market.column(pair), (int) rise);
      }
    }
  }

  private void enqueue(int column, int rise) {
    if (++queuedCount == queued.length) {
      queued = Arrays.copyOf(queued, Math.addExact(queuedCount, queuedCount / 2));
      nextQueued = Arrays.copyOf(nextQueued, queued.length);
    }
    rises[column] = rise;
    queued[queuedCount] = column;
    nextQueued[queuedCount] = buckets[rise];
    buckets[rise] = queuedCount;
  }

  private void raise(int most) {
    for (int column = 0; column < rises.length; column++) {
      market.prices[column] += (long) Math.min(rises[column], most) << stepBits;
    }
  }
}
