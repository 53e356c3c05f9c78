package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;

/** One thread's searches of a {@link BoundTree}, for one row after its neighbour. */
final class TreeSearch {
  /** A list is first looked for within so many times the spread of the last few. */
  private static final double WIDENING = 1.4;

  /** More hits than this are worth a lower limit. */
  private static final int MANY_HITS = 40;

  private final BoundTree tree;
  private final Prices prices;
  private final double slack;
  private final Frontier frontier;
  private final Hits hits;
  private double x;
  private double y;
  private double z;

  // The cheapest column so far, and its value. The last row's is a fair start.
  private int best;
  private double least;

  /** How much more than their first entries the last ones of recent lists cost. */
  private double spread = Double.POSITIVE_INFINITY;

  TreeSearch(BoundTree tree, Prices prices, double slack) {
    this.tree = tree;
    this.prices = prices;
    this.slack = slack;
    frontier = new Frontier(tree);
    hits = new Hits(prices.perRow(), MANY_HITS + Long.SIZE);
  }

  void price(int row, double rowX, double rowY, double rowZ) {
    x = rowX;
    y = rowY;
    z = rowZ;
    int home = frontier.moveTo(x, y, z);
    least = tree.value(x, y, z, best);
    improve(frontier.at(home));
    if (prices.perRow() == 1) {
      findCheapest(row, home);
    } else {
      findList(row, frontier.at(home));
    }
  }

  private void findCheapest(int row, int home) {
    for (int place = -1; (place = frontier.next(place + 1, least - slack)) >= 0; ) {
      if (place != home) {
        improve(frontier.at(place));
      }
    }
    prices.columns()[row] = best;
    prices.minima()[row] = least - slack;
  }

  private void improve(Node leaf) {
    int cheapest = best;
    double lowest = least;
    for (int column = leaf.start; column < leaf.end; column++) {
      double value = tree.value(x, y, z, column);
      if (value <= lowest && (value < lowest || column < cheapest)) {
        lowest = value;
        cheapest = column;
      }
    }
    best = cheapest;
    least = lowest;
  }

  /** Guesses how far a list reaches above its first entry, and looks again if that was too low. */
  private void findList(int row, Node home) {
    double sure = spread < Double.POSITIVE_INFINITY ? dearestOfList(row - 1) : sureLimit(home);
    double limit = gather(sure, WIDENING * spread);
    if (hits.size() < prices.perRow()) {
      limit = gather(sure, WIDENING * spread * (prices.perRow() + 2) / hits.size());
    }
    double dearest = hits.size() < prices.perRow() ? sure : hits.trim(least, limit);
    if (dearest > limit) {
      dearest = hits.trim(least, gather(dearest, Double.POSITIVE_INFINITY));
    }
    hits.store(prices, row);
    double own = dearest - prices.minima()[row];
    spread = spread < Double.POSITIVE_INFINITY ? (spread + own) / 2 : own;
  }

  private double dearestOfList(int row) {
    double dearest = least;
    for (int at = row * prices.perRow(); at != (row + 1) * prices.perRow(); at++) {
      dearest = Math.max(dearest, tree.value(x, y, z, prices.columns()[at]));
    }
    return dearest;
  }

  private double sureLimit(Node leaf) {
    hits.clear();
    add(leaf, within(leaf, Double.POSITIVE_INFINITY));
    return hits.size() < prices.perRow()
        ? Double.POSITIVE_INFINITY
        : hits.trim(least, Double.POSITIVE_INFINITY);
  }

  /**
   * Collects all columns up to a limit that it returns, and some beyond. That is the ceiling, or a
   * reach above the cheapest column, or less if that leaves enough.
   */
  private double gather(double ceiling, double reach) {
    hits.clear();
    double limit = Math.min(ceiling, least + reach);
    for (int place = -1; (place = frontier.next(place + 1, limit)) >= 0; ) {
      Node leaf = frontier.at(place);
      add(leaf, within(leaf, limit));
      limit = Math.min(limit, least + reach);
      if (hits.size() > MANY_HITS) {
        limit = Math.min(limit, hits.trim(least, limit));
      }
    }
    return limit;
  }

  /** Returns a bit for each column of a leaf, the last lowest. A branch would be a coin's toss. */
  private long within(Node leaf, double limit) {
    // Adding 0 turns −0, which would fail a value of 0 by its sign, into 0.
    double most = limit + 0.0;
    long beyond = -1;
    for (int column = leaf.start; column < leaf.end; column++) {
      double room = most - tree.value(x, y, z, column);
      beyond = beyond + beyond + (Double.doubleToRawLongBits(room) >>> 63);
    }
    return ~beyond;
  }

  private void add(Node leaf, long chosen) {
    for (long rest = chosen; rest != 0; rest &= rest - 1) {
      int column = leaf.end - 1 - Long.numberOfTrailingZeros(rest);
      double value = tree.value(x, y, z, column);
      hits.add(column, value);
      if (value < least) {
        least = value;
        best = column;
      }
    }
  }
}
