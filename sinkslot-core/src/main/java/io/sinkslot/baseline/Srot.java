package io.sinkslot.baseline;

import io.sinkslot.Directions;
import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Sampling;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.policy.method.DenseMethod;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import io.sinkslot.internal.policy.pairs.PairBytes;
import java.util.Map;

/**
 * Sliced-regularised transport: the plan P that minimises ⟨C,P⟩ + ε·KL(P | (1 − γ)·Q + γ·a⊗b),
 * where Q is SinkSLOT's sliced prior. Every pair can carry mass, so an iteration takes O(N·M·d), as
 * in {@link DenseSinkhorn}, whose kernels it runs on. Only Q is stored.
 */
public final class Srot extends EntropicSolver<Srot> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "srot";

  private final double gamma;

  private Srot(Settings settings, double gamma) {
    super(settings);
    this.gamma = gamma;
  }

  /** Returns the solver with default settings and γ = 1e-8. */
  public static Srot defaults() {
    return new Srot(Settings.defaults(), 1e-8);
  }

  @Override
  public Srot withSettings(Settings settings) {
    return new Srot(settings, gamma);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings()
        .slicing(settings())
        .scaling(settings())
        .with("gamma", gamma)
        .toMap();
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize, int dimension) {
    return super.pairBytes(sourceSize, targetSize, dimension)
        + PairBytes.sliced(
            sourceSize, targetSize, dimension, settings().slices(), PairSizes.BESIDE_ALL_PAIRS);
  }

  /** Sets γ, the share of a⊗b in the prior: above 0, and at most 1. */
  public Srot withGamma(double gamma) {
    if (!(gamma > 0 && gamma <= 1)) {
      throw new IllegalArgumentException("gamma must be above 0 and at most 1, not " + gamma);
    }
    return new Srot(settings(), gamma);
  }

  /** See {@link io.sinkslot.SinkSlot#withSlices}. */
  public Srot withSlices(int slices) {
    return withSettings(settings().withSlices(slices));
  }

  /** See {@link io.sinkslot.SinkSlot#withSampling}. */
  public Srot withSampling(Sampling sampling) {
    return withSettings(settings().withSampling(sampling));
  }

  /** See {@link io.sinkslot.SinkSlot#withDirections}. */
  public Srot withDirections(Directions directions) {
    return withSettings(settings().withDirections(directions));
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    return new DifferentiableAnswer(
        NAME, source, target, DenseMethod.solveSliced(NAME, source, target, settings(), gamma));
  }
}
