package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.policy.simplex.NetworkSimplex;
import java.util.Arrays;

/** Rounds of the network simplex on a support and pricing, which cannot stall. */
final class SimplexRounds {
  private static final int FIRST_PAIRS_PER_SOURCE = 10;
  private static final int NEW_PAIRS_PER_POINT = 6;
  private static final int KEPT_PAIRS_PER_POINT = 8;
  private static final double NEAR_GAP = 2e-3;
  private static final int SAMPLES = 1024;

  /** A gap above this at the optimum means that the potentials dwarf the cost. */
  static final double ROUNDING_GAP = 1e-10;

  private SimplexRounds() {}

  /** Returns pairs to start from: the cheapest under another method's g, and the level's plan's. */
  static PairList firstPairs(Level level, double[] g) {
    PairList pairs = new PairList();
    pairs.addRows(level.priceSources(g, FIRST_PAIRS_PER_SOURCE, 0));
    pairs.addAll(level.plan());
    return pairs;
  }

  /** Returns whether the level reached the gap or its optimum within the limit on rounds. */
  static boolean run(Level level, PairList start, double gap, Rounds rounds) {
    if (!level.penalties.areNone()) {
      return ForestRounds.run(level, start, gap, rounds);
    }
    NetworkSimplex simplex =
        new NetworkSimplex(
            level.costs, level.plan(), level.sourcePotentials(), rounds::checkCancelled);
    level.offer(simplex.plan());
    boolean finished = level.proves(gap) || run(level, simplex, start, gap, rounds);
    if (finished && !level.proves(Math.max(gap, ROUNDING_GAP))) {
      // Large potentials hide a tiny cost in their rounding. Starting from zero keeps them small.
      double[] zero = new double[level.sources.size()];
      simplex =
          new NetworkSimplex(level.costs, level.planWithoutDust(), zero, rounds::checkCancelled);
      return run(level, simplex, new PairList(), gap, rounds);
    }
    return finished;
  }

  private static boolean run(
      Level level, NetworkSimplex simplex, PairList start, double gap, Rounds rounds) {
    PairList pairs = start;
    for (boolean priced = false; rounds.start("pivoting", level, gap); priced = true) {
      Support support = pairs.build(level.costs, level.workers);
      long pivots = simplex.optimise(support);
      if (pivots == 0 && priced) {
        return true;
      }
      level.offer(simplex.plan());
      if (level.proves(gap)) {
        return true;
      }
      double[] f = simplex.sourcePotentials();
      double[] g = simplex.targetPotentials();
      pairs = cheapest(support, f, g);
      pairs.addRows(level.priceSources(g, NEW_PAIRS_PER_POINT, 0));
      if (level.proves(gap)) {
        return true;
      }
      // Pricing the sources finds any negative pair. The targets' lists only save rounds.
      if (level.gap() > NEAR_GAP) {
        pairs.addColumns(level.priceTargets(f, NEW_PAIRS_PER_POINT, 0));
      }
    }
    return level.proves(gap);
  }

  /** Returns the support's pairs of least reduced cost, by a threshold from a sample. */
  static PairList cheapest(Support support, double[] f, double[] g) {
    PairList pairs = new PairList();
    if (support.size() == 0) {
      return pairs;
    }
    int[] rowStart = support.rowStart();
    double[] reduced = new double[support.size()];
    for (int row = 0; row < f.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        reduced[entry] = support.price(entry, g) - f[row];
      }
    }
    double[] sample = new double[SAMPLES];
    Arrays.setAll(sample, index -> reduced[(int) ((long) index * reduced.length / SAMPLES)]);
    Arrays.sort(sample);
    double share = (double) KEPT_PAIRS_PER_POINT * (f.length + g.length) / reduced.length;
    double limit = sample[(int) Math.min(SAMPLES - 1, share * SAMPLES)];
    for (int row = 0; row < f.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        if (reduced[entry] <= limit) {
          pairs.add(row, support.columns()[entry]);
        }
      }
    }
    return pairs;
  }
}
