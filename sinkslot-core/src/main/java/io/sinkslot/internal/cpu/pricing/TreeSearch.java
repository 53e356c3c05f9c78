package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;

/**
 * One thread's searches of a {@link BoundTree}, for one row after its neighbour. Each step is
 * called from one place only, since the JIT would compile a copy for each.
 */
final class TreeSearch {
  /** A list is first looked for within so many times the spread of the last few. */
  private static final double WIDENING = 1.4;

  /** More hits than this are worth a lower limit. */
  private static final int MANY_HITS = 40;

  private static final double ALL = Double.POSITIVE_INFINITY;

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
  private double spread = ALL;

  TreeSearch(BoundTree tree, Prices prices, double slack) {
    this.tree = tree;
    this.prices = prices;
    this.slack = slack;
    frontier = new Frontier(tree);
    hits = new Hits(prices.perRow(), MANY_HITS + Integer.SIZE);
  }

  /** Takes the rows of a task, which must come in turn. */
  void moveTo(double rowX, double rowY, double rowZ) {
    x = rowX;
    y = rowY;
    z = rowZ;
    frontier.moveTo(x, y, z);
    least = tree.value(x, y, z, best);
  }

  void findCheapest(int row) {
    frontier.rewind();
    for (Node leaf; (leaf = frontier.next(least - slack)) != null; ) {
      improve(leaf);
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
  void findList(int row) {
    double ceiling = spread < ALL ? dearestOfList(row - 1) : ALL;
    double reach = WIDENING * spread;
    for (boolean first = true; !gather(ceiling, reach); first = false) {
      ceiling = Math.min(ceiling, hits.dearest());
      boolean scarce = first && hits.size() < prices.perRow();
      reach = scarce ? reach * (prices.perRow() + 2) / hits.size() : ALL;
    }
    hits.store(prices, row);
    double own = hits.dearest() - least;
    spread = spread < ALL ? (spread + own) / 2 : own;
  }

  private double dearestOfList(int row) {
    double dearest = least;
    for (int at = row * prices.perRow(); at != (row + 1) * prices.perRow(); at++) {
      dearest = Math.max(dearest, tree.value(x, y, z, prices.columns()[at]));
    }
    return dearest;
  }

  /**
   * Collects the columns up to a ceiling, and up to a reach above the cheapest. Returns whether
   * that has found the list.
   */
  private boolean gather(double ceiling, double reach) {
    hits.clear();
    frontier.rewind();
    double limit = Math.min(ceiling, least + reach);
    for (boolean more = true; more; ) {
      Node leaf = frontier.next(limit);
      more = leaf != null;
      if (leaf != null) {
        add(leaf, within(leaf, limit));
      }
      if (!more || hits.size() > MANY_HITS) {
        hits.trim(least, limit);
      }
      limit = Math.min(limit, Math.min(least + reach, hits.dearest()));
    }
    return hits.dearest() <= limit;
  }

  /** Returns a bit for each column of a leaf, the last lowest. A branch would be a coin's toss. */
  private int within(Node leaf, double limit) {
    // Adding 0 turns −0, which would fail a value of 0 by its sign, into 0.
    double most = limit + 0.0;
    int beyond = -1;
    for (int column = leaf.start; column < leaf.end; column++) {
      double room = most - tree.value(x, y, z, column);
      beyond = beyond + beyond + (int) (Double.doubleToRawLongBits(room) >>> 63);
    }
    return ~beyond;
  }

  private void add(Node leaf, int chosen) {
    for (int rest = chosen; rest != 0; rest &= rest - 1) {
      int column = leaf.end - 1 - Integer.numberOfTrailingZeros(rest);
      double value = tree.value(x, y, z, column);
      hits.add(column, value);
      if (value < least) {
        least = value;
        best = column;
      }
    }
  }
}
