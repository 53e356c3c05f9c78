package io.sinkslot.internal.policy.method;

import io.sinkslot.Settings;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.sinkhorn.Outcome;

/**
 * A finished entropic solve.
 *
 * @param settings with the ε and the precision that were used, and no callbacks
 * @param reader outlives the engine
 */
public record Solution(
    Problem problem, Settings settings, PriorSummary prior, Outcome outcome, PlanReader reader) {
  /** Returns the figures, with the dual's value for the objective. */
  Figures figures() {
    return figures(Math.max(0, outcome.evaluation().objective()));
  }

  /** Returns the figures with another objective, given in the problem's units. */
  Figures figures(double objective) {
    return new Figures(
        objective * problem.costUnit() + problem.costOffset(),
        outcome.evaluation().cost() * problem.costUnit() + problem.costOffset(),
        outcome.convergence(),
        problem.toCallers(outcome.sourcePotential(), outcome.targetPotential()));
  }

  public Readings readings() {
    return new Readings(problem, reader);
  }

  /** Derives the plan of a sparse support. */
  public SparsePlan plan(String remedy) {
    return Readings.plan(problem, reader.plan(), remedy);
  }
}
