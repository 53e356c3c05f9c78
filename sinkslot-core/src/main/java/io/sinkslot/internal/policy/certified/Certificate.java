package io.sinkslot.internal.policy.certified;

import io.sinkslot.Convergence;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.geometry.Span;
import java.util.Arrays;

/**
 * Carries the finest {@link Level}'s plan and potentials back to the caller's points and weights.
 */
final class Certificate {
  /** An optimum whose gap the lightest weights widen beyond this is none for the caller. */
  private static final double EXACT_GAP = 1e-9;

  private final Problem problem;
  private final PointCloud source;
  private final PointCloud target;
  private final double costUnit;
  private final Level level;

  Certificate(Problem problem, Level level) {
    this.problem = problem;
    this.level = level;
    source = problem.source().original();
    target = problem.target().original();
    costUnit = problem.costUnit();
  }

  /**
   * Returns the result.
   *
   * @param gap the one asked for, or 0 for the optimum
   * @param finished whether the search ended before its limit
   */
  Search.Result result(double gap, boolean finished, int rounds) {
    requireRepresentableCost();
    SparsePlan plan = plan();
    Potentials potentials = potentials();
    double[] f = potentials.source();
    double[] g = potentials.target();
    double cost = level.cost() * costUnit;
    double bound = level.lowerBound() * costUnit;
    boolean converged = gap == 0 ? finished : level.proves(gap);
    if (level.isBalanced() && LightPoints.occurIn(problem)) {
      LightPoints light = new LightPoints(problem);
      plan = light.correct(plan, level.cost());
      cost = light.cost(plan);
      bound =
          Math.max(
              0, Math.min(cost, Penalties.NONE.value(source.weights(), f, target.weights(), g)));
      converged &=
          cost <= bound
              || cost / bound - 1 <= (gap == 0 ? Math.max(EXACT_GAP, 2 * level.gap()) : gap);
    }
    MarginalError error =
        PlanSums.of(plan).error(Marginals.balanced(), source.weights(), f, target.weights(), g);
    return new Search.Result(
        plan,
        potentials,
        cost,
        bound,
        new Convergence(converged, rounds, error.total(), error.largest()));
  }

  /** A cost that underflowed would pass for a perfect match. */
  private void requireRepresentableCost() {
    if (level.cost() * Math.min(1, costUnit) >= Search.LEAST_COST
        || problem.cost().form() == Cost.Form.GIVEN) {
      return;
    }
    Shipments plan = level.planWithoutDust();
    for (int entry = 0; entry < plan.size(); entry++) {
      if (!level.costs.isSpare(plan.source(entry), plan.target(entry))
          && !Arrays.equals(
              level.costs.rows().get(plan.source(entry)),
              level.costs.columns().get(plan.target(entry)))) {
        throw Search.underflow(problem.callersCost());
      }
    }
  }

  private SparsePlan plan() {
    Shipments split = level.split(level.planWithoutDust());
    Shipments plan =
        (level.costs.spares() ? split.within(source.size(), target.size()) : split)
            .consolidated(source.size(), target.size());
    return SparsePlan.filled(
        target.size(),
        plan.starts(source.size()),
        (targets, masses) -> plan.write(targets, masses, level.totalMass));
  }

  /** No cost is negative, so minus the other side's greatest potential suits a weightless point. */
  private Potentials potentials() {
    if (level.lowerBound() == 0) {
      return Potentials.of(new double[source.size()], new double[target.size()]);
    }
    // The last places are the spares'.
    double[] f = new double[source.size() + 1];
    double[] g = new double[target.size() + 1];
    Arrays.fill(f, -greatest(level.targetPotentials()));
    level.sources.groups().spread(level.sourcePotentials(), f);
    f = Arrays.copyOf(f, source.size());
    Arrays.fill(g, -greatest(f));
    level.targets.groups().spread(level.targetPotentials(), g);
    return Potentials.of(unscaled(f, source.size()), unscaled(g, target.size()));
  }

  private double[] unscaled(double[] potential, int points) {
    double[] values = new double[points];
    for (int point = 0; point < points; point++) {
      values[point] = potential[point] * costUnit + 0.0;
    }
    return values;
  }

  private static double greatest(double[] values) {
    return Span.of(values).high();
  }
}
