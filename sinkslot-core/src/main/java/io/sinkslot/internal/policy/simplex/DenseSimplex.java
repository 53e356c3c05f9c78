package io.sinkslot.internal.policy.simplex;

import io.sinkslot.internal.geometry.Shipments;

/**
 * The network simplex method on all pairs of a small problem. It has no guard against rounding that
 * makes it loop: it gives up instead, and the caller proves what it returns.
 */
public final class DenseSimplex {
  /** Reduced costs smaller than this share of the potentials are rounding. */
  private static final double NOISE = 0x1p-49;

  private static final int MOST_PIVOTS_PER_POINT = 100;
  private static final int PIVOTS_BETWEEN_CHECKS = 1024;

  private final double[][] costs;
  private final SmallBasis basis;

  /** The row that was priced last. */
  private int row;

  /** Starts from a greedy plan. The costs, a row for each source, must be finite. */
  public DenseSimplex(double[][] costs, long[] sourceMasses, long[] targetMasses) {
    this.costs = costs;
    basis = new SmallBasis(costs, sourceMasses, targetMasses);
  }

  /**
   * Pivots until no pair has a negative reduced cost, or it gives up.
   *
   * @param checkpoint called now and then, so that the caller can cancel by throwing
   */
  public void optimise(Runnable checkpoint) {
    int limit = MOST_PIVOTS_PER_POINT * (costs.length + costs[0].length);
    for (int pivots = 1; pivots <= limit; pivots++) {
      if (!pivot()) {
        basis.refreshPotentials();
        if (!pivot()) {
          return;
        }
      }
      if (pivots % PIVOTS_BETWEEN_CHECKS == 0) {
        checkpoint.run();
      }
    }
  }

  /** Brings in the best pair of the next row that has an improving one, if any has. */
  private boolean pivot() {
    double[] g = basis.targetPotentials();
    for (int seen = 0; seen < costs.length; seen++) {
      row = row + 1 == costs.length ? 0 : row + 1;
      double f = basis.sourcePotential(row);
      int column = cheapest(costs[row], g, f);
      if (column >= 0) {
        double reduced = costs[row][column] - g[column] - f;
        if (reduced < -NOISE * (Math.abs(f) + Math.abs(g[column]))) {
          basis.pivot(row, column, reduced);
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the column of least C − g, or −1 if none is below the limit. */
  private static int cheapest(double[] rowCosts, double[] g, double limit) {
    double least = limit;
    int best = -1;
    for (int column = 0; column < g.length; column++) {
      double price = rowCosts[column] - g[column];
      if (price < least) {
        least = price;
        best = column;
      }
    }
    return best;
  }

  /** Returns the current plan, which has fewer entries than there are points. */
  public Shipments plan() {
    return basis.plan();
  }

  public double[] targetPotentials() {
    return basis.targetPotentials();
  }

  /** Returns the c-transform of the targets' potentials, which makes the two feasible. */
  public double[] sourcePotentials() {
    double[] g = basis.targetPotentials();
    double[] f = new double[costs.length];
    for (int source = 0; source < f.length; source++) {
      double inBasis = basis.sourcePotential(source);
      int column = cheapest(costs[source], g, inBasis);
      f[source] = column < 0 ? inBasis : costs[source][column] - g[column];
    }
    return f;
  }
}
