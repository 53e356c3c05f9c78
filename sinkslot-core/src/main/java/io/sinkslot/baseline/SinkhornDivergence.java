package io.sinkslot.baseline;

import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.method.DivergenceMethod;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import java.util.Map;

/**
 * The Sinkhorn divergence OT_ε(μ,ν) − ½·OT_ε(μ,μ) − ½·OT_ε(ν,ν), where OT_ε is the objective of
 * {@link DenseSinkhorn}. It is 0 from a cloud to itself, and never negative for p ≤ 2.
 *
 * <p>The result's plan, cost and marginal errors are those from source to target. Its potentials
 * and gradients are the divergence's own. It has converged if all three solves have; each has the
 * iteration limit to itself, and the result counts the iterations of all.
 */
public final class SinkhornDivergence extends EntropicSolver<SinkhornDivergence> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "sinkhorn-divergence";

  private SinkhornDivergence(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings. */
  public static SinkhornDivergence defaults() {
    return new SinkhornDivergence(Settings.defaults());
  }

  @Override
  public SinkhornDivergence withSettings(Settings settings) {
    return new SinkhornDivergence(settings);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings().scaling(settings()).toMap();
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    return new DifferentiableAnswer(
        NAME, source, target, DivergenceMethod.solve(NAME, source, target, settings()));
  }
}
