package io.sinkslot.internal.policy.certified;

import java.util.ArrayList;
import java.util.List;

/**
 * Solves ever finer copies of a problem, each from the plan and potentials of the one before. Where
 * mass moves far compared with the spacing of the points, a coarse level's already prove the gap at
 * the finest, which then takes two passes of pricing and no solve at all.
 */
final class CoarseToFine {
  private static final int COARSEST_SIZE = 128;
  private static final int COARSENING = 4;

  /** In many dimensions a cell says little of its points, whatever its size. */
  private static final int WIDE_COARSENING = 8;

  // Refining widens the gap, so a coarser level leaves room, whether it is solved or inherits.
  private static final double SOLVED_SHARE = 0.4;
  private static final double INHERITED_SHARE = 0.85;

  /** Potentials are checked if the plan is within so many gaps of the coarser bound. */
  private static final double PROMISING = 1.5;

  /** The share of the gap that a check of inherited potentials gives up to run faster. */
  private static final double SLACK_SHARE = 0.1;

  /** What a grid loses is hard to foresee, so it takes only this share of a gap to spare. */
  private static final double GRID_SHARE = 0.5;

  /** From the first level that inherits to the finest, the gap seldom grows by more than this. */
  private static final double GAP_GROWTH = 1.25;

  /** Sources choose among targets, which goes best if they are the lighter points. */
  private static final double HEAVIER = 1.5;

  private final double gap;
  private final Rounds rounds;

  /** From the finest to the coarsest. */
  private final List<Level> levels = new ArrayList<>();

  private CoarseToFine(Level finest, double gap, Rounds rounds) {
    this.gap = gap;
    this.rounds = rounds;
    levels.add(finest);
    boolean wide = finest.isBalanced() && finest.hasManyDimensions();
    for (Level level = finest; level.size() > COARSEST_SIZE; ) {
      level = level.coarsened(level.size() / (wide ? WIDE_COARSENING : COARSENING));
      levels.add(level);
    }
  }

  /** Like {@link #solve}, with no coarser level: from the level's plan and these potentials. */
  static boolean resume(Level finest, double[] g, double gap, Rounds rounds) {
    return new Refiner(finest, rounds).refine(finest, g, gap);
  }

  /** Returns whether the level reached the gap or its optimum within the limit on rounds. */
  static boolean solve(Level finest, double gap, long seed, Rounds rounds) {
    boolean turning =
        finest.isBalanced()
            && HeavyPoints.meanWeight(finest.sourceWeights)
                > HEAVIER * HeavyPoints.meanWeight(finest.targetWeights);
    Level posed = turning ? finest.transposed() : finest;
    boolean finished = new CoarseToFine(posed, gap, rounds).solve(seed);
    if (turning) {
      finest.takeFrom(posed);
    }
    return finished;
  }

  private boolean solve(long seed) {
    Level finest = levels.get(0);
    Level coarse = levels.remove(levels.size() - 1);
    boolean finished =
        SmallProblem.solve(coarse, share(SOLVED_SHARE), rounds)
            || SimplexRounds.run(coarse, Slices.start(coarse, seed), share(SOLVED_SHARE), rounds);
    Refiner refiner = new Refiner(finest, rounds);
    while (!levels.isEmpty()) {
      Level level = levels.remove(levels.size() - 1);
      rounds.report("refining", level, gap);
      level.inheritPlan(coarse);
      if (isPromising(level, coarse)) {
        check(level, coarse, 0);
        if (level != finest && (level.proves(INHERITED_SHARE * gap) || rounds.areUsedUp())) {
          passToFinest(level, coarse, gap - GAP_GROWTH * (level.gap() - SLACK_SHARE * gap));
        }
        if (finest.proves(gap) || rounds.areUsedUp()) {
          return finest.proves(gap);
        }
      }
      finished = refiner.refine(level, Extension.forSolve(level, coarse), share(SOLVED_SHARE));
      coarse = level;
    }
    return finished;
  }

  /** Returns the gap for the level that was last taken off the list. */
  private double share(double ofCoarser) {
    return levels.isEmpty() ? gap : ofCoarser * gap;
  }

  private boolean isPromising(Level level, Level solved) {
    return level.cost() <= (1 + PROMISING * gap) * solved.lowerBound() || rounds.areUsedUp();
  }

  /** Offers the level a bound from a solved one's potentials: by grids if they do, else in full. */
  private void check(Level level, Level solved, double spareGap) {
    double slack = Math.max(SLACK_SHARE * gap, spareGap);
    double gridSlack = Math.max(SLACK_SHARE * gap, GRID_SHARE * spareGap);
    if (!CornerBound.offer(level, solved, gridSlack * solved.lowerBound())) {
      level.priceSources(Extension.forBound(level, solved), 1, slack * solved.lowerBound());
    } else if (!level.proves(gap) && level.proves(gap + gridSlack)) {
      level.priceSources(Extension.forBound(level, solved), 1, 0);
    }
  }

  private void passToFinest(Level from, Level solved, double spareGap) {
    Level level = from;
    for (int depth = levels.size() - 1; depth >= 0; depth--) {
      rounds.report("refining", levels.get(depth), gap);
      levels.get(depth).inheritPlan(level);
      level = levels.get(depth);
    }
    if (isPromising(level, solved)) {
      check(level, solved, spareGap);
    }
  }
}
