package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Solves ever finer copies of a problem, each from the plan and potentials of the one before. Where
 * mass moves far compared with the spacing of the points, those already prove the gap, and the fine
 * levels take two passes of pricing and no solve at all.
 */
final class CoarseToFine {
  private static final int COARSEST_SIZE = 256;

  /** Sinkhorn is not asked for gaps below this; the simplex gets there sooner. */
  private static final double LEAST_ENTROPIC_GAP = 1e-5;

  /** Where the simplex has to finish, Sinkhorn aims for this gap first, or for a narrower one. */
  private static final double HANDOVER_GAP = 1e-3;

  /** The share of the gap that a check of inherited potentials gives up to run faster. */
  private static final double SLACK_SHARE = 0.1;

  private static final int FIRST_PAIRS_PER_POINT = 12;
  private static final long BYTES_PER_PAIR = 96;

  private final double finalGap;
  private final long seed;
  private final Rounds rounds;

  /** The finest level so far that was solved, and did not merely inherit its certificate. */
  private @Nullable Level lastSolved;

  CoarseToFine(double finalGap, long seed, Rounds rounds) {
    this.finalGap = finalGap;
    this.seed = seed;
    this.rounds = rounds;
  }

  /** Returns whether the level reached the gap or its optimum within the limit on rounds. */
  boolean solve(Level level, double gap) {
    PairList pairs;
    if (level.size() <= COARSEST_SIZE) {
      pairs = Slices.start(level, seed);
    } else {
      Level coarse = level.coarsened(Integer.highestOneBit(level.size() / 2 * 3) / 4);
      // Refining widens the gap, so coarser levels leave room.
      solve(coarse, Math.max(0.8 * gap, 0.4 * finalGap));
      rounds.report("refining", level, gap);
      level.offer(Groups.split(coarse.plan(), coarse.sources.groups(), coarse.targets.groups()));
      double[] g = level.extendToTargets(Objects.requireNonNull(lastSolved));
      if (level.cost() <= (1 + 2 * gap) * coarse.lowerBound() || rounds.areUsedUp()) {
        level.priceSources(g, 1, SLACK_SHARE * gap * coarse.lowerBound());
        if (level.proves(gap) || rounds.areUsedUp()) {
          return level.proves(gap);
        }
      }
      pairs = firstPairs(level, g);
    }
    lastSolved = level;
    double entropicGap = gap >= LEAST_ENTROPIC_GAP ? gap : Math.min(HANDOVER_GAP, level.gap() / 4);
    EntropicRounds.Handover handover =
        EntropicRounds.run(level, pairs, Math.max(entropicGap, LEAST_ENTROPIC_GAP), rounds);
    return level.proves(gap)
        || (!rounds.areUsedUp() && SimplexRounds.run(level, handover, gap, rounds));
  }

  /** Each point's cheapest pairs, and those of the inherited plan, so that a plan exists. */
  private static PairList firstPairs(Level level, double[] g) {
    long points = (long) level.sources.size() + level.targets.size();
    HeapBudget.require(
        points * FIRST_PAIRS_PER_POINT * BYTES_PER_PAIR,
        "the support of " + points + " points",
        "use fewer points or a wider gap");
    PairList pairs = new PairList();
    Prices bySource = level.priceSources(g, FIRST_PAIRS_PER_POINT, 0);
    pairs.addRows(bySource);
    pairs.addColumns(level.priceTargets(bySource.minima(), FIRST_PAIRS_PER_POINT, 0));
    Shipments plan = level.plan();
    for (int entry = 0; entry < plan.size(); entry++) {
      int source = plan.source(entry);
      int target = plan.target(entry);
      if (level.isWorthKeeping(source, target, (double) plan.mass(entry))) {
        pairs.add(source, target);
      }
    }
    return pairs;
  }
}
