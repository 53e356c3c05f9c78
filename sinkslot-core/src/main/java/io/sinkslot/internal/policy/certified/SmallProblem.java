package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.policy.simplex.DenseSimplex;
import java.util.Arrays;

/** A problem so small that its optimum over all pairs comes sooner than any approximation. */
final class SmallProblem {
  private static final int MOST_POINTS = 512;

  private SmallProblem() {}

  static boolean fits(int sources, int targets) {
    return sources + (long) targets <= MOST_POINTS;
  }

  /** Returns whether the level is such a problem, and now proves the gap or its optimum. */
  static boolean solve(Level level, double gap, Rounds rounds) {
    if (!fits(level.sources.size(), level.targets.size())
        || !rounds.start("pivoting", level, gap)) {
      return false;
    }
    int[] columns = new int[level.targets.size()];
    Arrays.setAll(columns, column -> column);
    double[][] costs = new double[level.sources.size()][columns.length];
    for (int row = 0; row < costs.length; row++) {
      level.costs.gather(row, columns, 0, columns.length, costs[row]);
    }
    DenseSimplex simplex = new DenseSimplex(costs, level.sources.masses(), level.targets.masses());
    simplex.optimise(rounds::checkCancelled);
    level.offer(simplex.plan());
    level.offer(simplex.sourcePotentials(), simplex.targetPotentials());
    return level.proves(gap > 0 ? gap : SimplexRounds.ROUNDING_GAP);
  }
}
