package io.sinkslot.baseline;

import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.method.SlicedMethod;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import java.util.Map;

/**
 * Sliced transport. The objective is the mean over L directions θ of the optimal 1D cost with
 * |⟨θ,x−y⟩|^p, with no root taken: a lower bound on the exact cost. The plan is the mean of the 1D
 * plans, SinkSLOT's prior, and its cost is an upper bound. The potentials are the mean of the 1D
 * potentials.
 *
 * <p>A solve takes memory linear in N + M, whatever L is. The slices are merged only when the plan
 * or its number of entries is asked for.
 */
public final class Sliced extends Solver<Sliced> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "sliced";

  private Sliced(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings. */
  public static Sliced defaults() {
    return new Sliced(Settings.defaults());
  }

  @Override
  public Sliced withSettings(Settings settings) {
    return new Sliced(settings);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings().slicing(settings()).toMap();
  }

  /** See {@link io.sinkslot.SinkSlot#withSlices}. */
  public Sliced withSlices(int slices) {
    return withSettings(settings().withSlices(slices));
  }

  /** See {@link io.sinkslot.SinkSlot#withSampling}. */
  public Sliced withSampling(Sampling sampling) {
    return withSettings(settings().withSampling(sampling));
  }

  /** See {@link io.sinkslot.SinkSlot#withDirections}. */
  public Sliced withDirections(Directions directions) {
    return withSettings(settings().withDirections(directions));
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    return new DifferentiableAnswer(
        NAME, source, target, SlicedMethod.solve(NAME, source, target, settings()));
  }
}
