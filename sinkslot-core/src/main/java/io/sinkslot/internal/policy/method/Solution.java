package io.sinkslot.internal.policy.method;

import io.sinkslot.Settings;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.MassScale;
import io.sinkslot.internal.policy.sinkhorn.Outcome;

/**
 * A finished entropic solve.
 *
 * @param settings with the ε and the precision that were used, and no callbacks
 * @param scale takes the outcome to the caller's totals
 * @param reader outlives the engine, and reads the plan at that scale
 */
public record Solution(
    Problem problem,
    Settings settings,
    PriorSummary prior,
    Outcome outcome,
    MassScale scale,
    PlanReader reader) {
  /** Returns the figures, with the dual's value for the objective. */
  Figures figures() {
    return figures(outcome.evaluation().objective());
  }

  /** Returns the figures with another objective, given in the problem's units. */
  Figures figures(double objective) {
    double mass = scale.factor() * outcome.mass();
    double least = problem.costOffset() < 0 ? Double.NEGATIVE_INFINITY : 0;
    return new Figures(
        Math.max(
            least,
            scale.objective(objective) * problem.costUnit()
                + scale.factor() * problem.costOffset()),
        scale.factor() * outcome.evaluation().cost() * problem.costUnit()
            + mass * problem.costOffset(),
        mass,
        outcome.convergence(),
        problem.toCallers(
            MassScale.shifted(outcome.sourcePotential(), scale.sourceShift()),
            MassScale.shifted(outcome.targetPotential(), scale.targetShift())));
  }

  /** Reads the plan through an engine that still holds it. */
  public Readings readings(PlanReader engine) {
    return new Readings(problem, ScaledReader.of(engine, scale.factor()));
  }

  public Readings readings() {
    return new Readings(problem, reader);
  }

  /** Derives the plan of a sparse support. */
  public SparsePlan plan(String remedy) {
    return Readings.plan(problem, reader.plan(), remedy);
  }
}
