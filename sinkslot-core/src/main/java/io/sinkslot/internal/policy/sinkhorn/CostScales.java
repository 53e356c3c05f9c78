package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Cost;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Penalties;

/**
 * The sizes of a problem's costs that set an ε schedule, in its units.
 *
 * @param reach a bound on all costs that is closer than the frame's own bound of 1
 * @param variation how much the costs vary in ways that no potentials take up: above it, ε is large
 * @param tilt between distant clouds the costs also tilt, and potentials of 0 must climb that first
 */
record CostScales(double reach, double variation, double tilt) {
  static CostScales of(Problem problem, double priorCost) {
    Cost cost = problem.cost();
    double spreads =
        problem.source().spread()
            / problem.lengthUnit()
            * (problem.target().spread() / problem.lengthUnit());
    double variation =
        Math.max(Double.MIN_NORMAL, Math.min(priorCost, cost.ofLength(Math.sqrt(spreads))));
    CostScales balanced =
        new CostScales(
            cost.ofLength(problem.reach()),
            variation,
            0.25 * priorCost * cost.toLength(variation / priorCost));
    return problem.penalties().areNone() ? balanced : balanced.under(problem.penalties());
  }

  /** Differences in cost far above ρ change the marginals, and need not travel through the plan. */
  private CostScales under(Penalties penalties) {
    return new CostScales(
        Math.min(reach, 10 * penalties.sum()),
        1 / (1 / variation + penalties.softness()),
        1 / (1 / tilt + penalties.softness()));
  }
}
