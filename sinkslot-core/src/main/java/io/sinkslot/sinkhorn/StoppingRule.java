package io.sinkslot.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.Evaluation;

/**
 * The marginal error at which a solve may end. That is the tolerance, unless a little mass has a
 * very long way to go, as with an outlier or distant clusters of unequal weight: misplacing it
 * would then pass the tolerance and still lose most of the cost.
 *
 * @param largestCost what moving a unit of misplaced mass may cost
 */
record StoppingRule(Settings settings, double priorCost, double largestCost) {
  /** At the default tolerance, misplaced mass may be worth 5% of the prior's cost. */
  private static final double PRIOR_ALLOWANCE = 50;

  /** It must also be worth less than the answer. The bound is crude, and ordinary data meets it. */
  private static final double ANSWER_ALLOWANCE = 1000;

  /** Returns the error to aim for while the answer is unknown. */
  double target() {
    return target(Double.POSITIVE_INFINITY);
  }

  /** Returns the error to aim for, given a plan's measures. */
  double target(Evaluation evaluation) {
    return target(Math.max(evaluation.objective(), evaluation.cost()));
  }

  private double target(double answer) {
    double tolerance = settings.tolerance();
    if (settings.plain() || settings.norm() == Norm.MAX) {
      return tolerance;
    }
    double allowed = Math.min(PRIOR_ALLOWANCE * priorCost, ANSWER_ALLOWANCE * answer);
    // A tolerance tighter than the default already asks for more than this guards against.
    double guarded = Math.max(tolerance, 1e-3) * allowed / largestCost;
    double reachable = settings.precision().orElseThrow() == Precision.FLOAT32 ? 2e-6 : 1e-8;
    return Math.min(tolerance, guarded > reachable ? guarded : reachable);
  }

  boolean accepts(Evaluation evaluation) {
    return evaluation.error().in(settings.norm()) <= target(evaluation);
  }
}
