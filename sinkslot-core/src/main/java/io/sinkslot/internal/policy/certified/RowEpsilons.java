package io.sinkslot.internal.policy.certified;

import io.sinkslot.Side;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.Strides;

/** Each source's ε: where it starts, and how it rises again when new pairs come in. */
final class RowEpsilons {
  // A row's ε starts from the spread of its cheapest pairs, and from what its plan pays above them.
  private static final double EPSILON_PER_SPREAD = 0.2;
  private static final double EPSILON_PER_EXCESS = 0.2;
  private static final double EPSILON_PER_VIOLATION = 0.5;

  // Between rounds all values of ε rise again, with what missed pairs cost beside the blur.
  private static final double WARMING = 4;
  private static final double MOST_WARMING = 10;

  /** Far above its spread, a row would force its mass on all its pairs, and warp the potentials. */
  private static final double MOST_EPSILON_PER_SPREAD = 2;

  /** Where little mass moves, its pairs cost far less than their spread. */
  private static final double MOST_EPSILON_PER_PARTIAL_COST = 0.3;

  /** Rows whose cheapest pairs all tie get this share of the first excess. */
  private static final double LEAST_EPSILON = 1e-9;

  /** One for each source but a spare. Newton's steps lower them in place. */
  final double[] values;

  private final double[] first;

  /** Starts from the sources' lists and from the level's plan. */
  RowEpsilons(Level level, FirstPairs start) {
    int spares = level.costs.spares() ? 1 : 0;
    values = new double[level.sources.size() - spares];
    reachPlan(level, start.potentials, start.bySource.minima());
    double mostEpsilon =
        spares > 0 ? MOST_EPSILON_PER_PARTIAL_COST * level.cost() : 1 / level.penalties.softness();
    for (int row = 0; row < values.length; row++) {
      values[row] =
          Math.min(nearSpread(values[row], start.spreads[row], start.excess), mostEpsilon);
    }
    first = values.clone();
  }

  private static double nearSpread(double epsilon, double spread, double excess) {
    return Math.max(
        Math.min(epsilon, MOST_EPSILON_PER_SPREAD * spread),
        EPSILON_PER_SPREAD * spread + LEAST_EPSILON * excess);
  }

  /** With the inherited plan's pairs, and an ε that can reach them, the support has a plan. */
  private void reachPlan(Level level, double[] potentials, double[] minima) {
    Shipments plan = level.plan();
    long[] sent = plan.sums(Side.SOURCE, level.sources.size());
    for (int from = 0; from < plan.size(); from += Strides.LENGTH) {
      reachPlan(from, Strides.end(from, plan.size()), level, potentials, minima, sent);
    }
  }

  private void reachPlan(
      int from, int to, Level level, double[] potentials, double[] minima, long[] sent) {
    Shipments plan = level.plan();
    for (int entry = from; entry < to; entry++) {
      int source = plan.source(entry);
      int target = plan.target(entry);
      double mass = (double) plan.mass(entry);
      double excess = level.costs.at(source, target) - potentials[target] - minima[source];
      if (source < values.length) {
        values[source] += EPSILON_PER_EXCESS * excess * mass / (double) sent[source];
      }
    }
  }

  /**
   * Raises them for the next support.
   *
   * @param missed what the bound lost to pairs outside the support
   * @param minima each row's least price on the support, and {@code trueMinima} among all pairs
   */
  void warm(double missed, double blur, double[] minima, double[] trueMinima) {
    // At a sharp ε new pairs would upset the plan beyond what Newton's steps can mend.
    double warming = missed > 0 ? Math.min(MOST_WARMING, 1 + WARMING * missed / blur) : 1;
    for (int row = 0; row < values.length; row++) {
      double warmed = Math.min(first[row], warming * values[row]);
      double violation = minima[row] - trueMinima[row];
      values[row] = Math.max(Math.max(values[row], warmed), EPSILON_PER_VIOLATION * violation);
    }
  }
}
