package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shortlist;
import io.sinkslot.internal.runtime.Strides;

/**
 * Where an auction beats Newton's method. Masses that match whole suit it. Others leave it many
 * small pieces to place, which is slow in few dimensions, where a piece has far to go; but heavy
 * sources slow Newton's method more.
 */
final class AuctionChoice {
  /** Beyond this, the auction's scattered reads miss the caches. */
  private static final int MOST_POINTS = 200_000;

  private static final double MOST_UNITS_PER_POINT = 4;

  /** The sources are uneven if the mean unit of mass is at a point of so many mean weights. */
  private static final double UNEVEN = 4;

  /** A bid walks along its target's holders. */
  private static final long MOST_SOURCES_PER_TARGET = 100;

  /** A source has a twin if that costs less than this share of its next cheapest target. */
  private static final double TWIN_SHARE = 0.25;

  private static final int PROBES = 21;

  private static final int SMALL = 1000;
  private static final double FAR_EXCESS_SHARE = 0.1;

  private AuctionChoice() {}

  static boolean isPossible(Level level) {
    return level.isBalanced()
        && level.sources.size() <= MOST_SOURCES_PER_TARGET * level.targets.size();
  }

  /**
   * Where mass moves far, a small level's potentials serve all finer ones, and Newton's are the
   * smoother. Such a level starts with an excess that is a small share of its cost.
   */
  static boolean isNeedless(Level level, double excess) {
    return level.size() <= SMALL && excess <= FAR_EXCESS_SHARE * level.cost();
  }

  static boolean isFastest(Level level) {
    return isPossible(level)
        && (level.hasManyDimensions()
            || HeavyPoints.meanWeight(level.sourceWeights) * level.sources.size() > UNEVEN
            || (level.size() <= MOST_POINTS && hasWholeMasses(level)))
        && !isNearCopy(level.costs);
  }

  /**
   * Bids drive prices as high as the support allows, and so offend a few pairs outside it. Where
   * most points have a twin, the optimum is so small that those pairs outweigh the gap.
   */
  private static boolean isNearCopy(PairCosts costs) {
    int twins = 0;
    for (int probe = 0; probe < PROBES && probe - twins <= PROBES / 2; probe++) {
      twins += hasTwin(costs, (int) ((probe + 0.5) * costs.rows().size() / PROBES)) ? 1 : 0;
    }
    return twins > PROBES / 2;
  }

  private static boolean hasTwin(PairCosts costs, int source) {
    Shortlist cheapest = new Shortlist(2);
    for (int from = 0; from < costs.columns().size(); from += Strides.LENGTH) {
      offer(from, Strides.end(from, costs.columns().size()), costs, source, cheapest);
    }
    return cheapest.store(new int[2], 0) < TWIN_SHARE * cheapest.limit();
  }

  private static void offer(int from, int to, PairCosts costs, int source, Shortlist cheapest) {
    for (int target = from; target < to; target++) {
      cheapest.offer(target, costs.at(source, target));
    }
  }

  /** Returns whether all masses are multiples of the least, and mostly small ones. */
  private static boolean hasWholeMasses(Level level) {
    long[] sources = level.sources.masses();
    long[] targets = level.targets.masses();
    long unit =
        Math.min(
            FixedPointMasses.least(sources, sources.length),
            FixedPointMasses.least(targets, targets.length));
    return level.totalMass <= MOST_UNITS_PER_POINT * level.size() * (double) unit
        && areMultiples(sources, unit)
        && areMultiples(targets, unit);
  }

  private static boolean areMultiples(long[] masses, long unit) {
    for (long mass : masses) {
      if (mass % unit != 0) {
        return false;
      }
    }
    return true;
  }
}
