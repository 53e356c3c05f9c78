package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.Indices;
import java.util.Arrays;

/**
 * More pairs where a support has proved too thin. The sources that miss a pair are mostly few, and
 * want the same targets, as between clusters; so they get long lists, and so do those targets.
 */
final class MissedPairs {
  private static final int LONGEST_PER_SOURCE = 24;
  private static final int LONGEST_PER_TARGET = 12;

  private MissedPairs() {}

  /**
   * Adds them.
   *
   * @param known each source's least C_ij − g_j on the support
   * @param cheapest each source's cheapest pair of all
   * @param tolerance what a source may miss
   */
  static void add(
      Level level, double[] g, double[] known, Prices cheapest, double tolerance, PairList pairs) {
    if (!level.pricing.takesTargetsApart()) {
      pairs.addRows(level.priceSources(g, FirstPairs.LATER_PER_SOURCE, 0));
      return;
    }
    pairs.addRows(cheapest);
    double[] missed = new double[known.length];
    Arrays.setAll(missed, source -> known[source] - cheapest.minima()[source]);
    int[] sources = Indices.between(missed, tolerance, Double.POSITIVE_INFINITY);
    Prices bySource =
        level.pricing.ofPoints(Side.SOURCE, sources, g, length(level, sources, LONGEST_PER_SOURCE));
    pairs.addRows(bySource, sources);

    double[] listed = new double[g.length];
    for (int target : bySource.columns()) {
      listed[target] = 1;
    }
    int[] targets = Indices.between(listed, 0, 2);
    pairs.addColumns(
        level.pricing.ofPoints(
            Side.TARGET, targets, known, length(level, targets, LONGEST_PER_TARGET)),
        targets);
  }

  /** The more points get lists, the shorter those are. */
  private static int length(Level level, int[] chosen, int longest) {
    long budget = (long) FirstPairs.LATER_PER_SOURCE * level.size();
    return (int) Math.min(longest, budget / Math.max(1, chosen.length));
  }
}
