package io.sinkslot.internal.policy.auction;

import io.sinkslot.backend.Support;
import java.util.Arrays;

/**
 * A support's reduced costs and the columns' prices, as whole numbers. A pair is one word, with its
 * column in the low bits, so that a minimum with no branch finds both a value and its column.
 */
final class Market {
  /** Dearer pairs count as this, which leaves room for the prices. */
  private static final long DEAREST = 1L << 58;

  static final long PADDING = 4 * DEAREST;

  /** Rows are padded to a multiple of this, and scanned so many pairs at a time. */
  private static final int STRIDE = 4;

  /** The least step of a value. */
  final long tick;

  final int[] rowStart;
  final long[] pairs;
  final long[] prices;

  /** The least cost plus price in the row last scanned, and the next least. */
  long best;

  long second;

  /**
   * Starts all prices at 0.
   *
   * @param minima about each row's least C_ij − g_j
   * @param unit the cost that is 1 here
   */
  Market(Support support, double[] potentials, double[] minima, double unit) {
    tick = Long.highestOneBit(2L * Math.max(potentials.length, minima.length));
    rowStart = new int[minima.length + 1];
    for (int row = 0; row < minima.length; row++) {
      pad(row, support.rowStart());
    }
    pairs = new long[rowStart[minima.length]];
    prices = new long[potentials.length];
    quantise(support, potentials, minima, 1 / unit);
  }

  private void pad(int row, int[] unpadded) {
    int length = unpadded[row + 1] - unpadded[row];
    rowStart[row + 1] = Math.addExact(rowStart[row], (length + STRIDE - 1) & -STRIDE);
  }

  private void quantise(Support support, double[] potentials, double[] minima, double scale) {
    for (int row = 0; row < minima.length; row++) {
      quantise(support, row, potentials, minima[row], scale);
    }
  }

  private void quantise(Support support, int row, double[] potentials, double least, double scale) {
    int place = rowStart[row];
    for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
      long cost = (long) ((support.price(entry, potentials) - least) * scale);
      pairs[place++] = (Math.min(cost, DEAREST) & -tick) | support.columns()[entry];
    }
    while (place < rowStart[row + 1]) {
      pairs[place++] = PADDING;
    }
  }

  int rows() {
    return rowStart.length - 1;
  }

  int column(long pair) {
    return (int) (pair & (tick - 1));
  }

  /** Returns a pair's cost plus its column's price. */
  long value(long pair) {
    return (pair & -tick) + prices[column(pair)];
  }

  /** Finds {@link #best} and {@link #second}, and returns the best pair. */
  long scan(int row) {
    long least = PADDING;
    long next = PADDING;
    int at = rowStart[row];
    int end = rowStart[row + 1];
    do {
      long a = priced(pairs[at]);
      long b = priced(pairs[at + 1]);
      long c = priced(pairs[at + 2]);
      long d = priced(pairs[at + 3]);
      long leftLow = lesser(a, b);
      long rightLow = lesser(c, d);
      long low = lesser(leftLow, rightLow);
      long runnerUp = lesser(leftLow + rightLow - low, lesser(a + b - leftLow, c + d - rightLow));
      long lowest = lesser(least, low);
      next = lesser(least + low - lowest, lesser(next, runnerUp));
      least = lowest;
      at += STRIDE;
    } while (at != end);
    best = least & -tick;
    second = next & -tick;
    return least - prices[column(least)];
  }

  /** Returns a pair's value, with its column in the low bits. */
  long priced(long pair) {
    return pair + prices[column(pair)];
  }

  /** Lowers each price until one of its pairs is as cheap as the best of that pair's row. */
  void lowerPrices(long[] bests) {
    long[] margins = new long[prices.length];
    Arrays.fill(margins, DEAREST);
    for (int row = 0; row < bests.length; row++) {
      narrow(margins, row, bests[row]);
    }
    Arrays.setAll(prices, column -> prices[column] - margins[column]);
  }

  private void narrow(long[] margins, int row, long least) {
    for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
      int column = column(pairs[at]);
      margins[column] = lesser(margins[column], value(pairs[at]) - least);
    }
  }

  static long lesser(long one, long other) {
    long difference = one - other;
    return other + (difference & (difference >> 63));
  }
}
