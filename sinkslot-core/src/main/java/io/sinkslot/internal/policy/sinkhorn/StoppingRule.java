package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;

/**
 * When a solve may end. That is at the tolerance, unless a little mass has a very long way to go,
 * as with an outlier, distant clusters of unequal weight, or near-equal clouds: misplacing it would
 * then pass the tolerance and still lose most of the cost.
 */
final class StoppingRule {
  /** At the default tolerance, misplaced mass may be worth 5% of the prior's cost. */
  private static final double PRIOR_ALLOWANCE = 50;

  /** It must also be worth less than the answer. The bound is crude, and ordinary data meets it. */
  private static final double ANSWER_ALLOWANCE = 1000;

  /** What is to be done after a measurement. */
  enum Verdict {
    ACCEPT,
    GO_ON,
    /** The precision's rounding keeps the error up. */
    WIDEN,
    /** The tolerance is met, and the cost is still far below the optimum. */
    TOO_CHEAP
  }

  /**
   * A verdict on a plan.
   *
   * @param target the error to go on to, in the settings' norm
   */
  record Judgement(Evaluation evaluation, Verdict verdict, double target) {
    boolean accepted() {
      return verdict == Verdict.ACCEPT;
    }
  }

  private final LoopSettings settings;
  private final double priorCost;
  private final double largestCost;
  private final HiddenCost hidden;
  private Precision precision;

  /** Takes what moving a unit of misplaced mass on the support may cost. */
  StoppingRule(
      LoopSettings settings,
      Precision precision,
      double priorCost,
      double largestCost,
      HiddenCost hidden) {
    this.settings = settings;
    this.precision = precision;
    this.priorCost = priorCost;
    this.largestCost = largestCost;
    this.hidden = hidden;
  }

  double largestCost() {
    return largestCost;
  }

  Precision precision() {
    return precision;
  }

  void widen() {
    precision = Precision.FLOAT64;
  }

  /** Returns the error to aim for while the answer is unknown. */
  double target() {
    return target(Double.POSITIVE_INFINITY);
  }

  private double target(double answer) {
    double tolerance = settings.tolerance();
    if (settings.plain() || settings.norm() == Norm.MAX) {
      return tolerance;
    }
    double allowed = Math.min(PRIOR_ALLOWANCE * priorCost, ANSWER_ALLOWANCE * answer);
    // A tolerance tighter than the default already asks for more than this guards against.
    double guarded = Math.max(tolerance, 1e-3) * allowed / largestCost;
    return Math.min(tolerance, guarded > reachable() ? guarded : reachable());
  }

  private double reachable() {
    return precision == Precision.FLOAT32 ? 2e-6 : 1e-8;
  }

  /**
   * Judges the plan that was measured last.
   *
   * @param impatient whether more iterations are unlikely to settle a doubt about the cost
   */
  Judgement judge(Evaluation evaluation, boolean impatient) {
    double target = target(Math.max(evaluation.objective(), evaluation.cost()));
    MarginalError error = evaluation.error();
    if (!(error.in(settings.norm()) <= target)) {
      return new Judgement(evaluation, Verdict.GO_ON, target);
    }
    double needed = hidden.neededError(evaluation);
    if (needed < reachable() || (impatient && Double.isFinite(needed))) {
      hidden.consult();
      needed = hidden.neededError(evaluation);
    }
    if (Double.isInfinite(needed)) {
      return new Judgement(hidden.withBestObjective(evaluation), Verdict.ACCEPT, target);
    }
    return new Judgement(
        evaluation,
        hidden.isBelowOptimum(evaluation) ? Verdict.TOO_CHEAP : Verdict.GO_ON,
        error.total() > 0 ? needed / error.total() * error.in(settings.norm()) : 0);
  }
}
