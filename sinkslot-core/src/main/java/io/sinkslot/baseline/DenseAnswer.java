package io.sinkslot.baseline;

import io.sinkslot.Plan;
import io.sinkslot.backend.Problem;
import io.sinkslot.dense.DensePlan;
import io.sinkslot.dense.DenseSolution;
import io.sinkslot.gradient.DifferentiableTransport;
import io.sinkslot.sinkhorn.Outcome;

/** A result whose plan covers all pairs. */
class DenseAnswer extends Answer implements DifferentiableTransport {
  private final DensePlan plan;

  DenseAnswer(String method, DenseSolution solution) {
    this(method, solution, figures(solution.problem(), solution.outcome()));
  }

  DenseAnswer(String method, DenseSolution solution, Figures figures) {
    super(
        method,
        solution.problem().source().original(),
        solution.problem().target().original(),
        solution.settings(),
        figures);
    plan = solution.plan();
  }

  /** Returns the figures of an entropic solve, whose objective is the dual's value. */
  static Figures figures(Problem problem, Outcome outcome) {
    return new Figures(
        Math.max(0, outcome.evaluation().objective()) * problem.costUnit(),
        outcome.evaluation().cost() * problem.costUnit(),
        outcome.convergence(),
        problem.toCallers(outcome.sourcePotential(), outcome.targetPotential()));
  }

  @Override
  final Plan derivePlan() {
    return plan;
  }

  @Override
  public double[] sourceGradient() {
    return plan.sourceGradient();
  }

  @Override
  public double[] targetGradient() {
    return plan.targetGradient();
  }
}
