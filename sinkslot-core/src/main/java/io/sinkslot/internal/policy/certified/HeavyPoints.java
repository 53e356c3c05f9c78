package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.CompensatedSum;

/** What points need that weigh many times their side's mean. */
final class HeavyPoints {
  private static final double HEAVY = 4;
  private static final int PER_POINT = 30;

  private HeavyPoints() {}

  /** Returns the weight of the point that a unit of mass is at, on average. */
  static double meanWeight(double[] weights) {
    return CompensatedSum.ofProducts(weights, weights);
  }

  private static int[] among(double[] weights) {
    return Indices.between(weights, HEAVY / weights.length, Double.POSITIVE_INFINITY);
  }

  /** Adds long lists, as light points fill a short one, and most mass goes to the heavy ones. */
  static void addPairs(Level level, double[] f, double[] g, PairList pairs) {
    int[] sources = among(level.sourceWeights);
    int[] targets = among(level.targetWeights);
    pairs.addRows(level.pricing.ofPoints(Side.SOURCE, sources, g, PER_POINT), sources);
    pairs.addColumns(level.pricing.ofPoints(Side.TARGET, targets, f, PER_POINT), targets);
  }

  /**
   * Lowers the targets that undercut a heavier source's f, and adds those pairs. A pair that the
   * support missed would otherwise cost the bound that source's weight, and not the target's.
   */
  static void lowerUndercutters(Level level, double[] f, double[] g, PairList pairs) {
    int[] heavy = among(level.sourceWeights);
    if (heavy.length == 0) {
      return;
    }
    PairCosts costs = level.costs.transposed();
    PairCosts toHeavy = new PairCosts(costs.rows(), costs.columns().select(heavy), costs.cost());
    Prices prices = level.pricing.ofRows(toHeavy, Indices.pick(f, heavy), 1, 0);
    for (int target = 0; target < g.length; target++) {
      int source = heavy[prices.columns()[target]];
      if (prices.minima()[target] < g[target]) {
        pairs.add(source, target);
        if (level.targetWeights[target] < level.sourceWeights[source]) {
          g[target] = prices.minima()[target];
        }
      }
    }
  }
}
