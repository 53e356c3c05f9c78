package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Shipments;

/**
 * Rounds of Sinkhorn on a support, rounding and pricing.
 *
 * <p>The gap has three parts, each with its own cure: the blur of the entropic plan (lower ε), the
 * loss in rounding it (a lower tolerance), and pairs that the support misses (pricing).
 */
final class EntropicRounds {
  /**
   * The pairs for a next round, and the last plan. A few far entries may make that plan dearer than
   * the level's best, but it is fewer pivots from the optimum.
   */
  record Handover(Shipments plan, PairList pairs) {}

  // How the allowed gap is shared out.
  private static final double BLUR_SHARE = 0.55;
  private static final double ROUNDING_SHARE = 0.25;
  private static final double MISSING_SHARE = 0.1;

  private static final double EPSILON_PER_EXCESS = 0.06;
  private static final double STEEPEST_SHRINK = 0.25;
  private static final double FIRST_TOLERANCE = 1e-3;
  private static final int NEW_PAIRS_PER_POINT = 6;

  /** Sinkhorn on one support may take about as long as the simplex would. */
  private static final int ITERATIONS_PER_ROOT_SIZE = 12;

  /** A step that leaves more than this share of the gap has stalled. */
  private static final double PROGRESS = 0.8;

  private static final int MOST_STALLS = 2;

  private final Level level;
  private final Rounds rounds;
  private final double gap;
  private double[] targetPotentials;
  private Shipments plan;
  private double[] masses = new double[0];
  private double epsilon;
  private double tolerance = FIRST_TOLERANCE;

  /** The best value of potentials that are feasible on the support, in the last step. */
  private double boundOnSupport;

  private EntropicRounds(Level level, double gap, Rounds rounds) {
    this.level = level;
    this.gap = gap;
    this.rounds = rounds;
    plan = level.plan();
    targetPotentials = level.targetPotentials();
  }

  /**
   * Runs until the gap is proved, the rounds are used up, or the gap stops falling.
   *
   * @return where the simplex can go on
   */
  static Handover run(Level level, PairList start, double gap, Rounds rounds) {
    EntropicRounds state = new EntropicRounds(level, gap, rounds);
    PairList pairs = start;
    int stalls = 0;
    while (!level.proves(gap) && stalls < MOST_STALLS && rounds.start("certifying", level, gap)) {
      double before = level.excess();
      Support support = pairs.build(level.costs, level.workers);
      boolean solved = state.solve(support);
      pairs = state.grow(support);
      boolean missing = state.boundOnSupport - level.lowerBound() > level.excess() / 2;
      if (!solved && !missing) {
        break;
      }
      stalls += level.excess() < PROGRESS * before ? 0 : 1;
    }
    return new Handover(state.plan, pairs);
  }

  /** Lowers ε and the tolerance until the support alone would prove the gap, or that stalls. */
  private boolean solve(Support support) {
    epsilon = Math.max(epsilon, EPSILON_PER_EXCESS * level.excess());
    SupportSinkhorn sinkhorn = new SupportSinkhorn(level, support, epsilon, targetPotentials);
    double least = Double.POSITIVE_INFINITY;
    int budget = (int) (ITERATIONS_PER_ROOT_SIZE * Math.sqrt(level.size()));
    for (int stalls = 0; stalls < MOST_STALLS && sinkhorn.iterations() < budget; ) {
      double error = sinkhorn.solve(epsilon, tolerance, budget / 2, rounds::checkCancelled);
      masses = sinkhorn.masses();
      targetPotentials = sinkhorn.targetPotentials();
      double blur = measureBlur(support);
      plan = Rounding.round(support, masses, level.sources.masses(), level.targets.masses());
      double cost = level.offer(plan);
      double excess = cost - boundOnSupport;
      double allowed = gap / (1 + gap) * Math.min(level.cost(), Math.max(boundOnSupport, 0) + blur);
      if (excess <= (1 - MISSING_SHARE) * allowed) {
        return true;
      }
      // The blur falls like ε when points share their mass widely, and like ε² when they do not.
      double shrink = Math.pow(BLUR_SHARE * allowed / blur, 0.75);
      shrink = shrink < 1 ? Math.max(shrink, STEEPEST_SHRINK) : 1;
      epsilon *= shrink;
      double bearableLoss = Math.max(ROUNDING_SHARE * allowed, blur * shrink * shrink / 2);
      if (excess - blur > 0) {
        tolerance = Math.min(tolerance, error * bearableLoss / (excess - blur));
      }
      stalls += excess < PROGRESS * least ? 0 : 1;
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
  private PairList grow(Support support) {
    PairList pairs = new PairList();
    for (int row = 0; row < level.sources.size(); row++) {
      for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
        int column = support.columns()[entry];
        if (level.isWorthKeeping(row, column, masses[entry])) {
          pairs.add(row, column);
        }
      }
    }
    Prices bySource = level.priceSources(targetPotentials, NEW_PAIRS_PER_POINT, 0);
    pairs.addRows(bySource);
    if (!level.proves(gap)) {
      pairs.addColumns(level.priceTargets(bySource.minima(), NEW_PAIRS_PER_POINT, 0));
    }
    return pairs;
  }
}
