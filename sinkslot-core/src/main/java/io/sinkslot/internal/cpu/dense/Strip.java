package io.sinkslot.internal.cpu.dense;

import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.cpu.simd.Bits;

/**
 * A few whole rows of the kernel, each in its own scale. Holding whole rows lets one exponential
 * serve both half-steps: the row sums update f, and the rescaled rows then add up to the column
 * sums. An entry is 2^(shift − reduced cost), where the reduced cost, in bits, is the pair's cost
 * less its column's bias and its boost.
 */
abstract class Strip {
  /** Entries saturate at 1, so a row is aimed this many bits below that. */
  private static final double HEADROOM = 32;

  private static final double LEAST_SUM = 0x1p-64;
  private static final double SATURATED_SUM = 0.25;

  /** The point in each slot; a short strip repeats its last. */
  final int[] points;

  private final Tiles tiles;
  private final double[] shifts;
  private final double[] sums;
  private final double[] logSums;
  private final int[] nextBoost;

  Strip(Tiles tiles) {
    this.tiles = tiles;
    points = new int[Tiles.stripRows(tiles.pairs.dimension())];
    shifts = new double[points.length];
    sums = new double[points.length];
    logSums = new double[points.length];
    nextBoost = new int[points.length];
  }

  /**
   * Takes up a slot's point, and returns the part of its costs, in bits, that entries leave out.
   */
  abstract double load(int slot);

  /** Returns the nearest value that the precision holds. */
  abstract double round(double shift);

  /** Writes the reduced costs of these columns, before boosts, in all slots. */
  abstract void reduce(int from, int to);

  abstract void boost(int slot, int column, double bits);

  abstract double leastReducedCost(int slot);

  /** Turns these reduced costs into entries, and adds them to the slot's sum. */
  abstract void exponentiate(int slot, int from, int to, double shift);

  /** Returns the slot's sum, and starts it again at 0. */
  abstract double takeSum(int slot);

  /** Adds the rows, each times its factor, to the column sums. */
  abstract void accumulate(double[] factors);

  /** Writes out the column sums, and starts them again at 0. */
  abstract void takeColumnSums(double[] into);

  /**
   * Computes the rows of {@link #points}.
   *
   * @param levels the bits that each point adds to its exponents; near the solution they make a row
   *     sum to 1, so that no pass need look for the largest entry
   */
  final void fill(double[] levels) {
    for (int slot = 0; slot < points.length; slot++) {
      logSums[slot] = levels[points[slot]] - load(slot);
      shifts[slot] = round(logSums[slot] - HEADROOM);
    }
    if (!exponentiateRows()) {
      reduceWithBoosts(0, tiles.paddedColumns);
      for (int slot = 0; slot < points.length; slot++) {
        shifts[slot] = round(leastReducedCost(slot) - HEADROOM);
      }
      exponentiateRows();
    }
    for (int slot = 0; slot < points.length; slot++) {
      logSums[slot] = logSums[slot] - shifts[slot] + Bits.log2(sums[slot]);
    }
  }

  /** Returns the sum of a row as it is stored. */
  final double sum(int slot) {
    return sums[slot];
  }

  /** Returns log2 of a row's true sum, which is its marginal over its weight. */
  final double logRatio(int slot) {
    return logSums[slot];
  }

  /** Returns whether every row lies well within the range of its entries. */
  private boolean exponentiateRows() {
    for (int from = 0; from < tiles.paddedColumns; from += tiles.chunk()) {
      int to = Math.min(from + tiles.chunk(), tiles.paddedColumns);
      reduceWithBoosts(from, to);
      for (int slot = 0; slot < points.length; slot++) {
        exponentiate(slot, from, to, shifts[slot]);
      }
    }
    boolean inRange = true;
    for (int slot = 0; slot < points.length; slot++) {
      sums[slot] = takeSum(slot);
      inRange &= sums[slot] > LEAST_SUM && sums[slot] < SATURATED_SUM;
    }
    return inRange;
  }

  private void reduceWithBoosts(int from, int to) {
    reduce(from, to);
    Boosts boosts = tiles.pairs.boosts();
    for (int slot = 0; boosts != null && slot < points.length; slot++) {
      BlockedRows matrix = boosts.byRow();
      RowBlock block = matrix.blocks()[points[slot] >> matrix.shift()];
      int row = points[slot] & ((1 << matrix.shift()) - 1);
      int at = from == 0 ? block.rowStart()[row] : nextBoost[slot];
      for (int end = block.rowStart()[row + 1]; at < end && block.columns()[at] < to; at++) {
        boost(slot, block.columns()[at], block.values()[at]);
      }
      nextBoost[slot] = at;
    }
  }
}
