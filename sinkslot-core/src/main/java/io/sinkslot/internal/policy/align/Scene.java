package io.sinkslot.internal.policy.align;

import io.sinkslot.Settings;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.certified.Search;
import io.sinkslot.internal.policy.certified.WarmStart;

/** An alignment problem at one resolution: α × a geometric objective + (1 − α) × the features'. */
final class Scene {
  /** A value below this share of the objective's scale is a perfect match. */
  private static final double NEGLIGIBLE = 1e-20;

  private static final double ROUNDING = 1e-13;
  private static final double SAME_POSE = 0.05;

  /**
   * A plan, and the best pose for it.
   *
   * @param value the whole objective of both
   * @param gain what the change of pose took off it
   */
  record Step(Search.Result solve, Pose pose, double value, double gain) {
    /** Returns the part of the value that a better plan or pose could hope to lower. */
    double stake() {
      return Math.min(value, solve.objective());
    }
  }

  final Body source;
  final Body target;
  final Objective objective;
  final double alpha;
  final double negligible;
  private final double variance;

  Scene(Body source, Body target, Objective objective, double alpha) {
    this.source = source;
    this.target = target;
    this.objective = objective;
    this.alpha = alpha;
    variance = source.variance() + target.variance();
    negligible = NEGLIGIBLE * alpha * objective.scale();
  }

  Scene on(Body otherSource, Body otherTarget) {
    return new Scene(otherSource, otherTarget, objective.on(otherSource, otherTarget), alpha);
  }

  int size() {
    return Math.max(source.size(), target.size());
  }

  boolean areAlike(Pose first, Pose second) {
    return first.isNear(second, SAME_POSE, variance);
  }

  boolean isPerfect(Step step) {
    return step.value() <= negligible;
  }

  /** Returns whether a solve proved its gap, or all that rounding lets it prove of a tiny cost. */
  boolean isSolved(Step step) {
    Search.Result solve = step.solve();
    return solve.convergence().converged()
        || solve.objective() - solve.lowerBound() <= ROUNDING * solve.mass() * objective.scale();
  }

  /** Returns the length that weighs in the objective about as much as a unit of the features. */
  double featureScale() {
    double perArea = objective.scale() / variance;
    double scale = Math.sqrt((1 - alpha) / (Math.max(alpha, 1e-12) * perArea));
    return scale > 0 && Double.isFinite(scale) ? scale : 1;
  }

  /** Solves the transport at a pose, and fits the pose to that plan. */
  Step step(Pose pose, Settings settings, double gap, WarmStart start) {
    Objective.Embedding embedding = objective.embed(pose);
    Problem problem =
        Problem.of(
            source.fused(embedding.source, alpha), target.fused(embedding.target, alpha), settings);
    Search.Result solve = Search.run(problem, settings, gap, start);
    Objective.Fit fit = objective.fit(solve.plan(), pose);
    double penalties = solve.objective() - solve.cost();
    double value = alpha * fit.value() + (1 - alpha) * featureCost(solve.plan()) + penalties;
    return new Step(solve, fit.pose(), value, alpha * fit.gain());
  }

  private double featureCost(SparsePlan plan) {
    double[] sum = {0};
    plan.forEach(
        (i, j, mass) ->
            sum[0] += mass * Matrices.squaredDistance(source.features[i], target.features[j]));
    return sum[0];
  }
}
