package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/** The pairs with which a level's solve begins: its plan's, and the cheapest under a guess at g. */
final class FirstPairs {
  /** The pairs that each further round adds. */
  static final int LATER_PER_SOURCE = 6;

  private static final int PAIRS_PER_SOURCE = 12;
  private static final int PAIRS_PER_TARGET = 6;

  // Large clouds with tails or voids would often need a second round, which costs more than this.
  private static final int PAIRS_IF_RISKY = 14;
  private static final int LARGE = 50_000;

  /** A target on less than this share of the usual number of lists gets a list of its own. */
  private static final double LONELY = 0.65;

  /** A source counts in full for a target of up to so many times its weight. */
  private static final double AMPLE = 3;

  /** A source that is the cheapest for so many targets takes their spread in full. */
  private static final int CROWD = 6;

  /** For a usual support. Asking before any work lets a refusal name a heap that will do. */
  private static final long BYTES_PER_POINT = 1400;

  /** A source counts as having lost its mass below e to minus this of its weight. */
  private static final double LIVE_DEPTH = 3;

  final double[] potentials;
  final Prices bySource;
  final PairList pairs = new PairList();

  /** By how much the level's plan cost more than the potentials were worth. */
  final double excess;

  /** For each source, about how much its next cheapest pairs cost beyond the cheapest. */
  final double[] spreads;

  /** Each target's cheapest source, unless only some targets were priced. */
  final int[] cheapestSources;

  /** Takes the hints of the next coarser level. */
  FirstPairs(Level level, double[] targetPotentials, Trail coarser) {
    requireRoom(level, BYTES_PER_POINT, 0);
    potentials = targetPotentials;
    boolean risky = coarser.hasLongPairs && level.size() > LARGE;
    bySource = level.priceSources(potentials, risky ? PAIRS_IF_RISKY : PAIRS_PER_SOURCE, 0);
    double value = level.value(bySource.minima(), potentials);
    // Under penalties a few low potentials can sink the value, however good the others are.
    excess = level.cost() - (level.penalties.areNone() ? value : Math.max(0, value));
    spreads = spreads(level, bySource, potentials);
    pairs.addRows(bySource);
    pairs.addAll(level.plan());
    if (level.isBalanced()) {
      HeavyPoints.addPairs(level, bySource.minima(), potentials, pairs);
    }
    if (level.pricing.takesTargetsApart()) {
      int[] lonely = lonelyTargets(level);
      Prices byTarget =
          level.pricing.ofPoints(Side.TARGET, lonely, bySource.minima(), PAIRS_PER_TARGET);
      pairs.addColumns(byTarget, lonely);
      HomePairs.add(level, bySource, spreads, potentials, pairs);
      widenSpreads(level, byTarget, lonely);
      cheapestSources = new int[0];
    } else {
      Prices byTarget = priceTargets(level, bySource);
      pairs.addColumns(byTarget);
      widenSpreads(level, byTarget, Indices.upTo(potentials.length));
      cheapestSources =
          Indices.pick(byTarget.columns(), Indices.multiples(byTarget.perRow(), potentials.length));
    }
  }

  /** Returns the targets that few sources list. The others have pairs enough. */
  private int[] lonelyTargets(Level level) {
    double[] listed = new double[potentials.length];
    for (int source = 0; source < spreads.length; source++) {
      count(source, level, listed);
    }
    return Indices.between(listed, Double.NEGATIVE_INFINITY, LONELY * bySource.perRow());
  }

  private void count(int source, Level level, double[] listed) {
    double offered = AMPLE * level.sourceWeights[source];
    for (int rank = 0; rank < bySource.perRow(); rank++) {
      int target = bySource.columns()[source * bySource.perRow() + rank];
      listed[target] += Math.min(1, offered / level.targetWeights[target]);
    }
  }

  /** Returns how much more the last pair of each source's list costs than the first. */
  static double[] spreads(Level level, Prices bySource, double[] g) {
    double[] spreads = new double[level.sources.size()];
    Arrays.setAll(spreads, row -> spread(level.costs, row, bySource, row, g));
    return spreads;
  }

  private static double spread(PairCosts costs, int row, Prices lists, int list, double[] g) {
    int first = lists.columns()[list * lists.perRow()];
    int last = lists.columns()[(list + 1) * lists.perRow() - 1];
    return costs.at(row, last) - g[last] - (costs.at(row, first) - g[first]);
  }

  /**
   * A heavy source is the cheapest for many targets, which tie and fill its list. How far its mass
   * is from going elsewhere then shows only in their lists.
   */
  private void widenSpreads(Level level, Prices byTarget, int[] targets) {
    PairCosts transposed = level.costs.transposed();
    double[] sums = new double[spreads.length];
    int[] counts = new int[spreads.length];
    for (int from = 0; from < targets.length; from += Strides.LENGTH) {
      sumSpreads(
          from, Strides.end(from, targets.length), transposed, byTarget, targets, sums, counts);
    }
    Arrays.setAll(spreads, row -> Math.max(spreads[row], sums[row] / Math.max(counts[row], CROWD)));
  }

  private void sumSpreads(
      int from,
      int to,
      PairCosts transposed,
      Prices byTarget,
      int[] targets,
      double[] sums,
      int[] counts) {
    for (int list = from; list < to; list++) {
      int source = byTarget.columns()[list * byTarget.perRow()];
      sums[source] += spread(transposed, targets[list], byTarget, list, bySource.minima());
      counts[source]++;
    }
  }

  /** A source that has lost its mass would be the cheapest for some target, and give it nothing. */
  static Prices priceTargets(Level level, Prices bySource) {
    double[] f =
        Penalties.capped(
            level.penalties.source(), level.sourceWeights, bySource.minima(), LIVE_DEPTH);
    return level.priceTargets(f, PAIRS_PER_TARGET, 0);
  }

  /** Refuses a solve that needs so many bytes a point, and so many more, unless they are free. */
  static void requireRoom(Level level, long bytesPerPoint, long moreBytes) {
    long points = (long) level.sources.size() + level.targets.size();
    HeapBudget.require(
        points * bytesPerPoint + moreBytes,
        "the support of " + points + " points",
        "use fewer points or a wider gap");
  }
}
