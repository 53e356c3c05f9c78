package io.sinkslot.growth;

import io.sinkslot.pricing.Prices;
import io.sinkslot.pricing.Support;
import io.sinkslot.rounding.Rounding;

/**
 * Rounds of Sinkhorn on a support, rounding and pricing.
 *
 * <p>The gap has three parts, each with its own cure: the blur of the entropic plan (lower ε), the
 * loss in rounding it (a lower tolerance), and pairs that the support misses (pricing).
 */
final class EntropicRounds {
  private final Level level;
  private final Rounds rounds;
  private final double gap;
  private double[] targetPotentials;
  private double[] masses = new double[0];
  private double epsilon;
  private double tolerance = 1e-3;

  /** The best value of potentials that are feasible on the support, in the last step. */
  private double boundOnSupport;

  private EntropicRounds(Level level, double gap, Rounds rounds) {
    this.level = level;
    this.gap = gap;
    this.rounds = rounds;
    targetPotentials = level.targetPotentials();
  }

  /**
   * Runs until the gap is proved, the rounds are used up, or the gap stops falling.
   *
   * @return the pairs for a next round
   */
  static Support.Builder run(Level level, Support.Builder start, double gap, Rounds rounds) {
    EntropicRounds state = new EntropicRounds(level, gap, rounds);
    Support.Builder pairs = start;
    int stalls = 0;
    while (!level.proves(gap) && stalls < 2 && rounds.start("certifying", level, gap)) {
      double before = level.excess();
      Support support = pairs.build(level.costs, level.workers);
      boolean solved = state.solve(support);
      pairs = state.grow(support);
      boolean missing = state.boundOnSupport - level.lowerBound() > level.excess() / 2;
      stalls += !solved && !missing ? 2 : level.excess() > 0.8 * before ? 1 : 0;
    }
    return pairs;
  }

  /** Lowers ε and the tolerance until the support alone would prove the gap, or that stalls. */
  private boolean solve(Support support) {
    epsilon = Math.max(epsilon, 0.06 * level.excess());
    SupportSinkhorn sinkhorn = new SupportSinkhorn(level, support, epsilon, targetPotentials);
    double least = Double.POSITIVE_INFINITY;
    for (int stalls = 0; stalls < 2; ) {
      double error =
          sinkhorn.solve(
              epsilon,
              tolerance,
              100 + (int) (10 * Math.sqrt(level.size())),
              rounds::checkCancelled);
      masses = sinkhorn.masses();
      targetPotentials = sinkhorn.targetPotentials();
      double blur = measureBlur(support);
      double cost =
          level.offer(
              Rounding.round(support, masses, level.sources.masses(), level.targets.masses()));
      double excess = cost - boundOnSupport;
      double allowed = gap / (1 + gap) * level.cost();
      if (excess <= 0.9 * allowed) {
        return true;
      }
      // The blur falls like ε when points share their mass widely, and like ε² when they do not.
      double shrink = Math.min(1, Math.max(0.25, Math.pow(0.55 * allowed / blur, 0.75)));
      epsilon *= shrink;
      double bearableLoss = Math.max(0.25 * allowed, 0.5 * blur * shrink * shrink);
      tolerance = error * Math.min(1e-3 / error, bearableLoss / Math.max(excess - blur, 0));
      stalls += excess < 0.8 * least ? 0 : 1;
      least = Math.min(least, excess);
    }
    return false;
  }

  /** Returns what the plan pays above each source's cheapest pair of the support. */
  private double measureBlur(Support support) {
    int[] rowStart = support.rowStart();
    double[] minima = support.minima(targetPotentials);
    double blur = 0;
    for (int row = 0; row < minima.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        blur += masses[entry] * (support.price(entry, targetPotentials) - minima[row]);
      }
    }
    boundOnSupport = level.value(minima, targetPotentials);
    return blur / level.totalMass;
  }

  /** Keeps the pairs that carry mass, and adds each point's cheapest. */
  private Support.Builder grow(Support support) {
    Support.Builder pairs = new Support.Builder();
    for (int row = 0; row < level.sources.size(); row++) {
      for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
        int column = support.columns()[entry];
        if (masses[entry] > 0.01 * (double) level.capacity(row, column)) {
          pairs.add(row, column);
        }
      }
    }
    int k = 6;
    Prices bySource = level.priceSources(targetPotentials, k, 0);
    pairs.addRows(bySource);
    if (!level.proves(gap)) {
      pairs.addColumns(level.priceTargets(bySource.minima(), k, 0));
    }
    return pairs;
  }
}
