package io.sinkslot.internal.policy.certified;

import io.sinkslot.PointCloud;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Fits a plan to weights that fixed point holds only coarsely. Such a point may lie so far out that
 * it makes most of the cost, and its rounding then shows. The correction moves less than 1e-18 of
 * the total at any other point, which is below the rounding of that point's own weight.
 */
final class LightPoints {
  /** Rounding to an integer changes a mass above this by less than 1e-11 of itself. */
  private static final long FINE_MASS = 1L << 36;

  /** A share of the cost that even an exact solve does not resolve. */
  private static final double UNSEEN = 1e-14;

  private final Problem problem;
  private final PointCloud source;
  private final PointCloud target;
  private final PairCosts costs;
  private final int[] rows;
  private final int[] columns;

  LightPoints(Problem problem) {
    this.problem = problem;
    source = problem.source().original();
    target = problem.target().original();
    costs =
        PairCosts.of(
            problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.cost());
    rows = problem.source().places();
    columns = problem.target().places();
  }

  static boolean occurIn(Problem problem) {
    return occurIn(problem.sourceMasses()) || occurIn(problem.targetMasses());
  }

  private static boolean occurIn(long[] masses) {
    return FixedPointMasses.least(masses, masses.length) < FINE_MASS;
  }

  /** Returns a light point's weight over its rounded one, and infinity for the other points. */
  private double[] ratios(PreparedCloud cloud, long[] masses) {
    double[] ratios = new double[cloud.original().size()];
    Arrays.fill(ratios, Double.POSITIVE_INFINITY);
    for (int point = 0; point < masses.length; point++) {
      int caller = cloud.origin()[point];
      if (masses[point] < FINE_MASS) {
        ratios[caller] =
            cloud.original().weight(caller) * (double) problem.totalMass() / (double) masses[point];
      }
    }
    return ratios;
  }

  /**
   * Scales each entry of a light point to its true weight. Between two light points the lesser
   * ratio rules, and what the other then lacks goes to the heaviest point across, if its cost would
   * show.
   *
   * @param cost about that of the plan, in the problem's units
   */
  SparsePlan correct(SparsePlan plan, double cost) {
    double[] rowRatios = ratios(problem.source(), problem.sourceMasses());
    double[] columnRatios = ratios(problem.target(), problem.targetMasses());
    int heavySource = heaviest(source);
    int heavyTarget = heaviest(target);
    double[] toHeavy = new double[plan.rows()];
    double[] fromHeavy = new double[plan.columns()];
    int[] rowStart = new int[plan.rows() + 1];
    int[] targets = new int[Math.toIntExact(plan.entries() + plan.rows() + plan.columns())];
    double[] masses = new double[targets.length];
    plan.forEach(
        (row, column, mass) -> {
          if (Double.isFinite(rowRatios[row] + columnRatios[column])) {
            double excess = mass * (rowRatios[row] - columnRatios[column]);
            toHeavy[row] += excess * cost(row, heavyTarget) > UNSEEN * cost ? excess : 0;
            fromHeavy[column] -= -excess * cost(heavySource, column) > UNSEEN * cost ? excess : 0;
          }
        });
    int count = 0;
    for (int row = 0; row < plan.rows(); row++) {
      for (int entry = plan.rowStart(row); entry < plan.rowStart(row + 1); entry++) {
        int column = plan.target(entry);
        double ratio = Math.min(rowRatios[row], columnRatios[column]);
        targets[count] = column;
        masses[count++] =
            plan.mass(entry) * (Double.isFinite(ratio) ? ratio : 1)
                + (column == heavyTarget ? take(toHeavy, row) : 0)
                + (row == heavySource ? take(fromHeavy, column) : 0);
      }
      if (toHeavy[row] > 0) {
        targets[count] = heavyTarget;
        masses[count++] = toHeavy[row];
      }
      for (int column = 0; row == heavySource && column < fromHeavy.length; column++) {
        if (fromHeavy[column] > 0) {
          targets[count] = column;
          masses[count++] = fromHeavy[column];
        }
      }
      rowStart[row + 1] = count;
    }
    return SparsePlan.of(
        plan.columns(), rowStart, Arrays.copyOf(targets, count), Arrays.copyOf(masses, count));
  }

  private static double take(double[] values, int index) {
    double value = values[index];
    values[index] = 0;
    return value;
  }

  private static int heaviest(PointCloud cloud) {
    return IntStream.range(0, cloud.size())
        .reduce((best, point) -> cloud.weight(point) > cloud.weight(best) ? point : best)
        .orElseThrow();
  }

  /** Returns ⟨C,P⟩ in the caller's units. */
  double cost(SparsePlan plan) {

    double[] rowCosts = new double[plan.rows()];
    plan.forEach((row, column, mass) -> rowCosts[row] += mass * cost(row, column));
    return CompensatedSum.of(rowCosts) * problem.costUnit();
  }

  private double cost(int row, int column) {
    return costs.at(rows[row], columns[column]);
  }
}
