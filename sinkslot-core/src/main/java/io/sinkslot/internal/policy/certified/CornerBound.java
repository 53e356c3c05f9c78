package io.sinkslot.internal.policy.certified;

import io.sinkslot.Cost;
import io.sinkslot.internal.geometry.Grid;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;

/**
 * Feasible potentials for all points, from pricing only the corners of a grid over each cloud.
 *
 * <p>A point is a mixture of its cell's corners, and ‖x−y‖² is the mixture of their costs less the
 * variances of the two mixtures. So potentials that are feasible between corners stay so when they
 * are mixed alike, and lowered by those variances. The bound loses about the squared spacing, which
 * is little where mass moves far.
 */
final class CornerBound {
  private static final int MOST_AXES = 3;

  /** A grid with more corners than this for each point saves too little. */
  private static final double MOST_CORNERS_PER_POINT = 0.6;

  /** Keeps the corners about as near each other as the points are. */
  private static final double WIDEST_SPACING = 1.0 / 16;

  private static final double SQUARED_SPACING_PER_SLACK = 2.2;

  /** Many corners nearly tie, and a search that may lose this share of the slack passes them by. */
  private static final double SEARCH_SHARE = 0.1;

  private static final double MOST_STRETCH = 4;

  /** Covers the rounding of a mixture: coordinates, costs and potentials are all a few at most. */
  private static final double ROUNDOFF = 0x1p-42;

  private CornerBound() {}

  /**
   * Offers the level potentials that extend a coarser level's, or returns false if grids do not
   * pay.
   *
   * @param slack about what the bound may lose
   */
  static boolean offer(Level level, Level solved, double slack) {
    Cost cost = level.costs.cost();
    int dimension = level.costs.rows().dimension();
    if (!level.isBalanced()
        || !cost.isSquaredDistance()
        || dimension > MOST_AXES
        || slack < 1000 * ROUNDOFF) {
      return false;
    }
    // A map that stretches bends the sources' potential more, and the targets' less.
    double stretch = stretch(solved);
    double squaredSpacing = SQUARED_SPACING_PER_SLACK * slack / dimension;
    Grid[] grids = new Grid[2];
    level.workers.run(
        2,
        (side, worker) ->
            grids[side] =
                side == 0
                    ? grid(level.sources.points(), squaredSpacing / stretch)
                    : grid(level.targets.points(), squaredSpacing * stretch));
    if (grids[0].hasNoCells() && grids[1].hasNoCells()) {
      return false;
    }
    PairCosts toCoarse = new PairCosts(grids[1].corners(), solved.sources.points(), cost);
    double[] g =
        level.pricing.ofRows(toCoarse, solved.sourcePotentials(), 1, SEARCH_SHARE * slack).minima();
    PairCosts between = new PairCosts(grids[0].corners(), grids[1].corners(), cost);
    double[][] potentials = {level.pricing.ofRows(between, g, 1, SEARCH_SHARE * slack).minima(), g};
    level.workers.run(
        2, (side, worker) -> potentials[side] = grids[side].mix(potentials[side], ROUNDOFF));
    level.offer(potentials[0], potentials[1]);
    return true;
  }

  private static Grid grid(Points points, double squaredSpacing) {
    return Grid.over(
        points,
        Math.min(WIDEST_SPACING, Math.sqrt(squaredSpacing)),
        (int) (MOST_CORNERS_PER_POINT * points.size()));
  }

  private static double stretch(Level level) {
    double ratio =
        variance(level.targets.points(), level.targetWeights)
            / variance(level.sources.points(), level.sourceWeights);
    return ratio > 0 ? Math.max(1 / MOST_STRETCH, Math.min(Math.sqrt(ratio), MOST_STRETCH)) : 1;
  }

  private static double variance(Points points, double[] weights) {
    return points.meanSquare(weights, points.centre(weights));
  }
}
