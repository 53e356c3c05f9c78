package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.policy.newton.Demands;
import io.sinkslot.internal.policy.newton.NewtonPath;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Arrays;
import java.util.stream.IntStream;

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

  private static final int FIRST_PAIRS_PER_SOURCE = 12;
  private static final int LATER_PAIRS_PER_SOURCE = 6;
  private static final int HANDOVER_PAIRS_PER_SOURCE = 10;
  private static final int PAIRS_PER_TARGET = 6;

  /** A target that fewer sources list gets a list of its own. */
  private static final int LONELY = 8;

  /** For a usual support. Asking before any work lets a refusal name a heap that will do. */
  private static final long FIRST_BYTES_PER_POINT = 1400;

  // A solve and its rounding, once the support is known.
  private static final long BYTES_PER_PAIR = 130;
  private static final long BYTES_PER_POINT = 250;

  /** A source counts as having lost its mass below e to minus this of its weight. */
  private static final double LIVE_DEPTH = 3;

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

  // The stalls after which the simplex takes over. Its time grows much faster with the size.
  private static final int MOST_STALLS = 3;
  private static final int MOST_STALLS_IF_LARGE = 6;
  private static final int LARGE = 8000;

  /** A round that leaves so many times the first excess has gone astray. */
  private static final double DIVERGENCE = 100;

  private final Level level;
  private final Rounds rounds;
  private final double[] potentials;
  private final RowEpsilons rowEpsilons;
  private final double[] epsilons;
  private final double[] columnEpsilons;
  private final double firstExcess;
  private PairList pairs = new PairList();
  private double gap;
  private double enough;

  /** Prices the first pairs, from target potentials that it goes on to change. */
  EntropicRounds(Level level, double[] targetPotentials, Rounds rounds) {
    this.level = level;
    this.rounds = rounds;
    requireRoom(FIRST_BYTES_PER_POINT, 0);
    potentials = targetPotentials;
    Prices bySource = level.priceSources(potentials, FIRST_PAIRS_PER_SOURCE, 0);
    double value = level.value(bySource.minima(), potentials);
    // Under penalties a few low potentials can sink the value, however good the others are.
    firstExcess = level.cost() - (level.penalties.areNone() ? value : Math.max(0, value));
    pairs.addRows(bySource);
    int spares = level.costs.spares() ? 1 : 0;
    pairs.addAll(level.plan());
    rowEpsilons = new RowEpsilons(level, bySource, potentials, firstExcess);
    epsilons = rowEpsilons.values;
    // A column takes the ε of its cheapest row. A spare row with no mass to speak of fills none.
    boolean filling = spares > 0 && level.sourceWeights[epsilons.length] > LEAST_SPARE;
    columnEpsilons = new double[filling ? potentials.length - 1 : 0];
    int[] lonely = lonelyTargets(bySource);
    if (level.pricesTargetsApart()) {
      pairs.addColumns(
          level.price(Side.TARGET, lonely, bySource.minima(), PAIRS_PER_TARGET), lonely);
      HomePairs.add(level, bySource, potentials, pairs);
      return;
    }
    Prices byTarget = priceTargets(bySource);
    pairs.addColumns(byTarget);
    Arrays.setAll(
        columnEpsilons, column -> epsilons[byTarget.columns()[column * byTarget.perRow()]]);
  }

  /** Returns the targets that few sources list. The others have pairs enough. */
  private int[] lonelyTargets(Prices bySource) {
    int[] listed = new int[potentials.length];
    for (int target : bySource.columns()) {
      listed[target]++;
    }
    return IntStream.range(0, listed.length).filter(target -> listed[target] < LONELY).toArray();
  }

  /** Returns by how much the inherited plan's cost exceeded the first potentials' value. */
  double firstExcess() {
    return firstExcess;
  }

  /**
   * Runs until the gap is proved, the rounds are used up, or the gap stops falling.
   *
   * @param enoughExcess a cost above the bound that will do as well as the gap
   * @return pairs with which the simplex can go on
   */
  PairList run(double wantedGap, double enoughExcess) {
    aim(wantedGap, enoughExcess);
    int most = level.size() < LARGE ? MOST_STALLS : MOST_STALLS_IF_LARGE;
    double least = firstExcess;
    for (int stalls = 0; !isDone() && stalls < most && rounds.start("certifying", level, gap); ) {
      Support support = pairs.build(level.costs, level.workers);
      NewtonPath path = pathOn(support);
      Ending ending = follow(path, support);
      pairs = new PairList();
      if (ending == Ending.SOLVED) {
        // The first support nearly always suffices, and lists of one are the fastest way to tell.
        level.priceSources(potentials, 1, 0);
        if (isDone()) {
          break;
        }
      }
      double missed = grow(path, support);
      double excess = path.blur() + missed;
      stalls += (excess < PROGRESS * least ? 0 : 1) + (ending == Ending.STALLED ? 1 : 0);
      if (!(excess < DIVERGENCE * firstExcess)) {
        break;
      }
      least = Math.min(least, excess);
    }
    return pairs;
  }

  /** Takes one round towards a gap that the simplex is to go beyond, and returns pairs for it. */
  PairList approach(double handoverGap) {
    aim(handoverGap, 0);
    if (!isDone() && rounds.start("certifying", level, gap)) {
      Support support = pairs.build(level.costs, level.workers);
      NewtonPath path = pathOn(support);
      if (follow(path, support) == Ending.LACKING_PAIRS) {
        pairs = new PairList();
        grow(path, support);
        return run(handoverGap, 0);
      }
      pairs = new PairList();
      pairs.addRows(level.priceSources(potentials, HANDOVER_PAIRS_PER_SOURCE, 0));
      pairs.addAll(level.plan());
    }
    return pairs;
  }

  private void aim(double wantedGap, double enoughExcess) {
    gap = wantedGap;
    enough = enoughExcess;
    if (!level.penalties.areNone()) {
      // A source that feeds many targets has a small spread, and needs all the blur allowed.
      double floor = BLUR_SHARE * Math.max(enough, gap * level.lowerBound());
      Arrays.setAll(epsilons, row -> Math.max(epsilons[row], floor));
    }
  }

  private void requireRoom(long bytesPerPoint, int pairCount) {
    long points = (long) level.sources.size() + level.targets.size();
    HeapBudget.require(
        points * bytesPerPoint + pairCount * BYTES_PER_PAIR,
        "the support of " + points + " points",
        "use fewer points or a wider gap");
  }

  private NewtonPath pathOn(Support support) {
    requireRoom(BYTES_PER_POINT, support.size());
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

  /** A source that has lost its mass would be the cheapest for some target, and give it nothing. */
  private Prices priceTargets(Prices bySource) {
    double[] f =
        Penalties.capped(
            level.penalties.source(), level.sourceWeights, bySource.minima(), LIVE_DEPTH);
    return level.priceTargets(f, PAIRS_PER_TARGET, 0);
  }

  private boolean isDone() {
    return level.proves(gap) || level.excess() <= enough;
  }

  /** Takes steps until the support alone would prove the gap, or shows that it cannot. */
  private Ending follow(NewtonPath path, Support support) {
    // Rounding passes the error along single paths, so it bears less of it among more points.
    double tolerance =
        Math.min(enough > 0 ? COARSE_TOLERANCE : TOLERANCE, MOST_MISPLACED / level.size());
    boolean priced = false;
    for (boolean troubled = false; path.steps() < MOST_STEPS; ) {
      double bound = level.value(path.minima(), potentials);
      double allowed =
          Math.max(
              enough, gap / (1 + gap) * Math.min(level.cost(), Math.max(bound, 0) + path.blur()));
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
        double[] minima = level.priceSources(potentials, 1, 0).minima();
        if (bound - level.value(minima, potentials) > MUCH_MISSED * path.blur()) {
          return Ending.LACKING_PAIRS;
        }
        if (isDone()) {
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
    Prices bySource = level.priceSources(potentials, LATER_PAIRS_PER_SOURCE, 0);
    if (level.pricesTargetsApart()) {
      HomePairs.add(level, bySource, potentials, pairs);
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
      pairs.addColumns(priceTargets(bySource));
    }
    return missed;
  }
}
