package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.policy.newton.NewtonPath;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;

/** The plans of a level whose marginals may differ from its weights, at a price. */
final class PenalisedPlans {
  /** Entries below this share of both their points are dropped, to keep the plan small. */
  private static final double NEGLIGIBLE = 1e-4;

  private PenalisedPlans() {}

  /** Returns the penalties of a plan whose mass is the level's. */
  static double penalty(Level level, Shipments plan) {
    double penalty = 0;
    for (Side side : Side.values()) {
      double[] weights = side.pick(level.sourceWeights, level.targetWeights);
      double[] sums = FixedPointMasses.shares(plan.sums(side, weights.length), level.totalMass);
      penalty += Penalties.penalty(level.penalties.on(side), sums, weights);
    }
    return penalty;
  }

  /**
   * Offers a path's plan with the marginals that it has. Their error costs ρ times its square, so
   * where that is too much, the plan is also rounded to the marginals that its potentials want.
   *
   * @param enough an objective that makes the rounding needless
   * @return the lower objective
   */
  static double offer(
      Level level, NewtonPath path, Support support, double enough, Runnable checkpoint) {
    double[] masses = path.masses(level.totalMass);
    Shipments own = withOwnMarginals(level, support, masses);
    double objective = own.size() == 0 ? Double.POSITIVE_INFINITY : level.offer(own);
    if (objective <= enough) {
      return objective;
    }
    long[] sources = wanted(level, path, Side.SOURCE);
    long[] targets = wanted(level, path, Side.TARGET);
    return Math.min(
        objective, level.offer(Rounding.round(support, masses, sources, targets, checkpoint)));
  }

  /** Returns no entries if some point of an exact side has no mass. */
  private static Shipments withOwnMarginals(Level level, Support support, double[] approximate) {
    int[] rowStart = support.rowStart();
    int[] columns = support.columns();
    double[] rowSums = new double[level.sources.size()];
    double[] columnSums = new double[level.targets.size()];
    for (int row = 0; row < rowSums.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        rowSums[row] += approximate[entry];
        columnSums[columns[entry]] += approximate[entry];
      }
    }
    boolean byColumn = level.penalties.target().isExact();
    double[] kept = new double[byColumn ? columnSums.length : rowSums.length];
    int[] entries = new int[columns.length];
    int[] rows = new int[columns.length];
    int count = 0;
    for (int row = 0; row < rowSums.length; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        if (approximate[entry] > NEGLIGIBLE * Math.min(rowSums[row], columnSums[columns[entry]])) {
          kept[byColumn ? columns[entry] : row] += approximate[entry];
          rows[count] = row;
          entries[count++] = entry;
        }
      }
    }
    Shipments plan = new Shipments(count);
    if (Double.isInfinite(level.penalties.sum()) && !Arrays.stream(kept).allMatch(sum -> sum > 0)) {
      return plan;
    }
    for (int at = 0; at < count; at++) {
      int point = byColumn ? columns[entries[at]] : rows[at];
      double sum = byColumn ? (double) level.targets.masses()[point] : rowSums[point];
      plan.add(
          rows[at], columns[entries[at]], Math.round(approximate[entries[at]] / kept[point] * sum));
    }
    return plan;
  }

  /** Returns masses with the level's total. */
  private static long[] wanted(Level level, NewtonPath path, Side side) {
    long[] weights = side.pick(level.sources, level.targets).masses();
    if (level.penalties.on(side).isExact()) {
      return weights;
    }
    double[] wanted = path.wanted(side);
    double unit = level.totalMass / CompensatedSum.of(wanted);
    long[] masses = new long[wanted.length];
    long rest = 0;
    int heaviest = 0;
    for (int point = 0; point < masses.length; point++) {
      masses[point] = Math.round(wanted[point] * unit);
      rest += weights[point] - masses[point];
      heaviest = masses[point] > masses[heaviest] ? point : heaviest;
    }
    masses[heaviest] += rest;
    return masses;
  }
}
