package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/** The problems whose optimum needs no search. */
final class DirectSolutions {
  private static final double WEIGHT_ROUNDING = 0x1p-46;

  private DirectSolutions() {}

  /** Solves the level and returns true, if it is one of those problems. */
  static boolean solve(Level level) {
    if (level.costs.spares()) {
      return false;
    }
    if (coincide(level)) {
      Shipments identity = new Shipments(level.size());
      for (int site = 0; site < level.size(); site++) {
        identity.add(site, site, level.capacity(site, site));
      }
      level.offer(identity);
      return true;
    }
    if (!level.penalties.areNone()) {
      return false;
    }
    if ((level.costs.rows().dimension() == 1 && level.costs.cost().isConvex())
        || level.sources.size() == 1
        || level.targets.size() == 1) {
      solveInOrder(level);
      return true;
    }
    return false;
  }

  /** Equal sets of points have the same k-d order. Their masses may differ by rounding. */
  private static boolean coincide(Level level) {
    if (!Arrays.equals(level.costs.rows().coordinates(), level.costs.columns().coordinates())) {
      return false;
    }
    long difference = 0;
    for (int site = 0; site < level.size(); site++) {
      difference += Math.abs(level.sources.masses()[site] - level.targets.masses()[site]);
    }
    return (double) difference <= WEIGHT_ROUNDING * level.totalMass;
  }

  /**
   * On a line, or with a single point on one side, matching in order is optimal for every convex
   * cost. The potentials follow the plan's staircase, and pricing makes them rigorous.
   */
  private static void solveInOrder(Level level) {
    Shipments plan = Groups.matchInOrder(level.sources.masses(), level.targets.masses());
    level.offer(plan);
    double[] g = new double[level.targets.size()];
    for (int entry = 1; entry < plan.size(); entry++) {
      int target = plan.target(entry);
      if (target != plan.target(entry - 1)) {
        // Where both sides step at once, any rise between the two will do. Potentials that stay
        // near 0 round least, which matters when the cost is tiny.
        double first = rise(level, plan.source(entry), target);
        double second = rise(level, plan.source(entry - 1), target);
        g[target] =
            Math.max(
                g[target - 1] + Math.min(first, second),
                Math.min(0, g[target - 1] + Math.max(first, second)));
      }
    }
    level.priceSources(g, 1, 0);
  }

  private static double rise(Level level, int source, int target) {
    return level.costs.at(source, target) - level.costs.at(source, target - 1);
  }
}
