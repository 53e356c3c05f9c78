package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.policy.newton.Demands;
import io.sinkslot.internal.policy.newton.NewtonPath;
import java.util.Arrays;

/**
 * Rounds of pricing, Newton's method on the pairs that it finds, and rounding.
 *
 * <p>The gap has three parts, each with its own cure: the blur of the entropic plan (lower ε), the
 * loss in rounding it (more steps), and pairs that the support misses (pricing).
 */
final class EntropicRounds {
  /** How the steps on one support ended. */
  private enum Ending {
    SOLVED,
    LACKING_PAIRS,
    STALLED
  }

  // Shares of the allowed excess: the blur aimed at, the most that will do, and that once rounded.
  private static final double BLUR_SHARE = 0.65;
  private static final double MOST_BLUR_SHARE = 0.82;
  private static final double ROUNDED_SHARE = 0.95;

  // A solve and its rounding, once the support is known.
  private static final long BYTES_PER_PAIR = 130;
  private static final long BYTES_PER_POINT = 250;

  private static final double LEAST_SPARE = 1e-9;

  /** A support lacks pairs if those that it misses cost more than this share of the blur. */
  private static final double MUCH_MISSED = 0.5;

  // The L1 errors at which rounding is first tried, at the finest level and at the others.
  private static final double TOLERANCE = 0.02;
  private static final double COARSE_TOLERANCE = 0.03;
  private static final double MOST_MISPLACED = 4000;

  /** A step that is cut to this length hints that the support lacks pairs. */
  private static final double SHORT_STEP = 0.25;

  private static final int MOST_STEPS = 16;

  /** A round that leaves more than this share of the gap has stalled. */
  private static final double PROGRESS = 0.8;

  /** A round that leaves so many times the first excess has gone astray. */
  private static final double DIVERGENCE = 100;

  private final Level level;
  private final Rounds rounds;
  private final double[] potentials;
  private final RowEpsilons rowEpsilons;
  private final double[] epsilons;
  private final double[] columnEpsilons;
  private final double firstExcess;
  private PairList pairs;
  private final Aim aim;
  private double leastExcess;
  private int stalls;

  /** Starts from the first pairs, and goes on to change their potentials. */
  EntropicRounds(Level level, FirstPairs start, Aim aim, Rounds rounds) {
    this.level = level;
    this.rounds = rounds;
    this.aim = aim;
    potentials = start.potentials;
    firstExcess = start.excess;
    leastExcess = firstExcess;
    pairs = start.pairs;
    rowEpsilons = new RowEpsilons(level, start);
    epsilons = rowEpsilons.values;
    // A column takes the ε of its cheapest row. A spare row with no mass to speak of fills none.
    boolean filling = level.costs.spares() && level.sourceWeights[epsilons.length] > LEAST_SPARE;
    columnEpsilons = new double[filling ? potentials.length - 1 : 0];
    Arrays.setAll(columnEpsilons, column -> epsilons[start.cheapestSources[column]]);
    if (!level.penalties.areNone()) {
      // A source that feeds many targets has a small spread, and needs all the blur allowed.
      double floor = BLUR_SHARE * Math.max(aim.enough(), aim.gap() * level.lowerBound());
      Arrays.setAll(epsilons, row -> Math.max(epsilons[row], floor));
    }
  }

  /**
   * Runs until the aim is met, the rounds are used up, or the gap stops falling.
   *
   * @return pairs with which the simplex can go on
   */
  PairList run(int mostStalls) {
    while (!aim.isMetBy(level)
        && stalls < mostStalls
        && rounds.start("certifying", level, aim.gap())) {
      Support support = level.supportOf(pairs);
      NewtonPath path = pathOn(support);
      Ending ending = follow(path, support);
      pairs = new PairList();
      if (ending == Ending.SOLVED) {
        // The first support nearly always suffices, and lists of one are the fastest way to tell.
        level.check(support, potentials);
        if (aim.isMetBy(level)) {
          break;
        }
      }
      double missed = grow(path, support);
      double excess = path.blur() + missed;
      stalls += (excess < PROGRESS * leastExcess ? 0 : 1) + (ending == Ending.STALLED ? 1 : 0);
      stalls = excess < DIVERGENCE * firstExcess ? stalls : Integer.MAX_VALUE;
      leastExcess = Math.min(leastExcess, excess);
    }
    return pairs;
  }

  /**
   * Like {@link #run}, for an aim that the simplex is to go beyond: one round will do, unless its
   * support lacks pairs.
   */
  PairList approach(int mostStalls) {
    if (aim.isMetBy(level) || !rounds.start("certifying", level, aim.gap())) {
      return pairs;
    }
    Support support = level.supportOf(pairs);
    NewtonPath path = pathOn(support);
    pairs = new PairList();
    if (follow(path, support) == Ending.LACKING_PAIRS) {
      grow(path, support);
      return run(mostStalls);
    }
    return SimplexRounds.firstPairs(level, potentials);
  }

  private NewtonPath pathOn(Support support) {
    FirstPairs.requireRoom(level, BYTES_PER_POINT, support.size() * BYTES_PER_PAIR);
    return new NewtonPath(
        support,
        Arrays.copyOf(level.sourceWeights, epsilons.length),
        level.penalties.source(),
        columnEpsilons.length > 0
            ? Demands.besideSpare(level.targetWeights, potentials, columnEpsilons)
            : Demands.of(level.targetWeights, level.penalties.target()),
        epsilons,
        potentials,
        level.workers,
        rounds::checkCancelled);
  }

  /** Takes steps until the support alone would prove the gap, or shows that it cannot. */
  private Ending follow(NewtonPath path, Support support) {
    // Rounding passes the error along single paths, so it bears less of it among more points.
    double tolerance =
        Math.min(aim.enough() > 0 ? COARSE_TOLERANCE : TOLERANCE, MOST_MISPLACED / level.size());
    boolean priced = false;
    for (boolean troubled = false; path.steps() < MOST_STEPS; ) {
      double bound = level.value(path.minima(), potentials);
      double allowed = aim.allowed(level, bound, path.blur());
      if (path.blur() <= MOST_BLUR_SHARE * allowed && path.error() <= tolerance) {
        double good = bound + ROUNDED_SHARE * allowed;
        if (round(path, support, good) <= good) {
          return Ending.SOLVED;
        }
        troubled = true;
        tolerance = path.error() / 3;
      }
      if (troubled && !priced) {
        // More steps might only polish the optimum of the wrong pairs.
        priced = true;
        double[] minima = level.check(support, potentials).minima();
        if (bound - level.value(minima, potentials) > MUCH_MISSED * path.blur()) {
          return Ending.LACKING_PAIRS;
        }
        if (aim.isMetBy(level)) {
          return Ending.SOLVED;
        }
      }
      troubled = path.advance(BLUR_SHARE * allowed) <= SHORT_STEP;
    }
    round(path, support, 0);
    return Ending.STALLED;
  }

  /**
   * Offers the plan. Under penalties a cost that is {@code good} will do, and 0 asks for the best.
   */
  private double round(NewtonPath path, Support support, double good) {
    if (!level.penalties.areNone()) {
      return PenalisedPlans.offer(level, path, support, good, rounds::checkCancelled);
    }
    return level.offer(
        Rounding.round(
            support,
            path.masses(level.totalMass),
            level.sources.masses(),
            level.targets.masses(),
            rounds::checkCancelled));
  }

  /**
   * Keeps the pairs that carry mass, and adds each point's cheapest.
   *
   * @return what the bound loses to pairs that the support missed
   */
  private double grow(NewtonPath path, Support support) {
    Prices bySource = level.priceSources(potentials, FirstPairs.LATER_PER_SOURCE, 0);
    if (level.pricing.takesTargetsApart()) {
      HomePairs.add(
          level, bySource, FirstPairs.spreads(level, bySource, potentials), potentials, pairs);
    }
    pairs.addRows(bySource);
    pairs.addAll(level.plan());
    double[] minima = path.minima();
    double missed = 0;
    for (int row = 0; row < epsilons.length; row++) {
      missed += path.wanted(Side.SOURCE)[row] * (minima[row] - bySource.minima()[row]);
    }
    rowEpsilons.warm(missed, path.blur(), minima, bySource.minima());
    // Potentials that lacked pairs will swing back, and may then need the old ones again.
    boolean unsettled = missed > MUCH_MISSED * path.blur();
    double[] masses = path.masses(level.totalMass);
    for (int row = 0; row < epsilons.length; row++) {
      for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
        if (unsettled || level.isWorthKeeping(row, support.columns()[entry], masses[entry])) {
          pairs.add(row, support.columns()[entry]);
        }
      }
    }
    if (unsettled) {
      pairs.addColumns(FirstPairs.priceTargets(level, bySource));
    }
    return missed;
  }
}
