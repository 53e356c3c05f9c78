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

  /** Above every value, and yet safe to subtract. */
  private static final long UNMET = Market.PADDING;

  private final Market market;
  private final Holdings holdings;

  // The support by columns. A pair is one word, with its row in the low bits.
  private final int[] columnStart;
  private final long[] pairs;

  /**
   * Two words for each row, which the search finds in one cache line: its least value at the new
   * prices so far, and the value of the pair that holds all its mass, if one does, with the column
   * in the low bits.
   */
  private final long[] rows;

  // Each row's holdings, as a list.
  private final int[] firstHeld;
  private int[] nextHeld = new int[0];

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
    rows = new long[2 * market.rows()];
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
    listByRow(left);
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

  private void listByRow(long[] left) {
    Arrays.fill(rows, UNMET);
    Arrays.fill(firstHeld, 0);
    if (nextHeld.length < holdings.end) {
      nextHeld = new int[holdings.next.length];
    }
    for (int from = 1; from < holdings.end; from += Strides.LENGTH) {
      listByRow(from, Strides.end(from, holdings.end), left);
    }
  }

  /** Most rows have placed all their mass on one column, and need no list. */
  private void listByRow(int from, int to, long[] left) {
    for (int holding = from; holding < to; holding++) {
      int row = holdings.rows[holding];
      if (holdings.masses[holding] > 0) {
        boolean alone = firstHeld[row] == 0 && left[row] == 0;
        rows[2 * row + 1] = alone ? market.priced(holdings.pairs[holding]) : UNMET;
        nextHeld[holding] = firstHeld[row];
        firstHeld[row] = holding;
      }
    }
  }

  private void seed(long[] room) {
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
    int end = columnStart[column + 1];
    for (int from = columnStart[column]; from < end; from += Integer.SIZE) {
      int to = Math.min(end, from + Integer.SIZE);
      for (int rest = cheaper(from, to, price); rest != 0; rest &= rest - 1) {
        long pair = pairs[to - 1 - Integer.numberOfTrailingZeros(rest)];
        int row = market.column(pair);
        long value = pair - row + price;
        long only = rows[2 * row + 1];
        if (only != UNMET) {
          limit(only, value + increment, rise);
        } else {
          met += left[row] > 0 && rows[2 * row] == UNMET ? 1 : 0;
          limitHeld(row, value + increment, rise);
        }
        rows[2 * row] = value;
      }
    }
    return met;
  }

  /** Returns a bit for each pair that lowers its row's value, the last lowest, with no branch. */
  private int cheaper(int from, int to, long price) {
    int chosen = 0;
    for (int place = from; place < to; place++) {
      int row = market.column(pairs[place]);
      chosen = chosen + chosen + (int) ((pairs[place] - row + price - rows[2 * row]) >>> 63);
    }
    return chosen;
  }

  private void limitHeld(int row, long mostValue, int leastRise) {
    for (int holding = firstHeld[row]; holding != 0; holding = nextHeld[holding]) {
      limit(market.priced(holdings.pairs[holding]), mostValue, leastRise);
    }
  }

  private void limit(long priced, long mostValue, int leastRise) {
    int column = market.column(priced);
    long rise = Math.max(leastRise, (mostValue - (priced - column)) >> stepBits);
    if (rise < rises[column]) {
      enqueue(column, (int) rise);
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
