package io.sinkslot.internal.policy.method;

import io.sinkslot.Marginals;
import io.sinkslot.Settings;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Scope;
import io.sinkslot.internal.policy.sinkhorn.Outcome;
import java.util.function.DoubleConsumer;

/** SinkSLOT: the pairs that the slices match. */
public final class SlotMethod {
  private SlotMethod() {}

  /** Solves, and leaves the plan on the engine. */
  public static Solution solve(
      Machine machine, PreparedCloud source, PreparedCloud target, Settings settings) {
    Scope.require("sinkslot", settings.marginals(), Marginals.Kind.UNBALANCED);
    machine.require(settings.cost());
    Problem problem = Problem.forSlicing(source, target, settings.cost(), settings.marginals());
    boolean onHost = machine.backend().runsOnHost();
    PairSource slices =
        new PairSource() {
          @Override
          public PriorSummary load(Engine engine, Settings used, DoubleConsumer progress) {
            return engine.load(problem, used, progress);
          }

          @Override
          public boolean isStoredPlan() {
            return true;
          }

          @Override
          public Settings iterating(Settings used) {
            return onHost ? Staircase.start(problem, used) : used;
          }
        };
    return EntropicSolve.run(
        machine,
        problem,
        slices,
        settings.withDirections(settings.directionsFor(problem.dimension())));
  }

  /** Returns the figures, with the objective held between 0 and the prior's cost. */
  public static Figures figures(Solution solution) {
    if (!solution.outcome().penalties().areNone()) {
      return solution.figures();
    }
    PriorSummary prior = solution.prior();
    if (Staircase.applies(solution.problem(), solution.settings())) {
      return solution.figures(prior.cost());
    }
    Outcome outcome = solution.outcome();
    // Constant potentials prove this much, and at a vast ε it beats the rounding of the iterates.
    double least = prior.cost() * Math.max(0, 1 - prior.largestCost() / (2 * outcome.epsilon()));
    return solution.figures(
        Math.min(Math.max(outcome.evaluation().objective(), least), prior.cost()));
  }
}
