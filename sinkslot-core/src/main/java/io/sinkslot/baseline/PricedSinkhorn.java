package io.sinkslot.baseline;

import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.method.PricedMethod;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import java.util.Map;

/**
 * The problem of {@link DenseSinkhorn} on the pairs that matter most: each target's cheapest under
 * the potentials of a rough certified solve. Memory, and the time of an iteration, are linear in
 * the points.
 *
 * <p>Its objective is never below the dense one. Where ε is so small that a target's mass fits on
 * its pairs, it is above it by at most the rough solve's gap of 5%, and mostly by far less. Unlike
 * a sliced prior, these pairs follow unbalanced marginals.
 */
public final class PricedSinkhorn extends EntropicSolver<PricedSinkhorn> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "priced";
  private static final int MOST_PAIRS = 10_000;

  private final int pairs;

  private PricedSinkhorn(Settings settings, int pairs) {
    super(settings);
    this.pairs = pairs;
  }

  /** Returns the solver with default settings and 100 pairs a target. */
  public static PricedSinkhorn defaults() {
    return new PricedSinkhorn(Settings.defaults(), 100);
  }

  /** Sets about how many pairs each target gets, from 1 to 10,000. Each takes about 50 bytes. */
  public PricedSinkhorn withPairs(int pairs) {
    if (pairs < 1 || pairs > MOST_PAIRS) {
      throw new IllegalArgumentException(
          "the pairs of a target must be from 1 to " + MOST_PAIRS + ", not " + pairs);
    }
    return new PricedSinkhorn(settings(), pairs);
  }

  @Override
  public PricedSinkhorn withSettings(Settings settings) {
    return new PricedSinkhorn(settings, pairs);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings().scaling(settings()).with("pairs", pairs).toMap();
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize, int dimension) {
    return super.pairBytes(sourceSize, targetSize, dimension)
        + PricedMethod.bytes(PricedMethod.pairs(sourceSize, targetSize, pairs));
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    return new Answer(
        NAME, source, target, PricedMethod.solve(NAME, source, target, settings(), pairs));
  }
}
