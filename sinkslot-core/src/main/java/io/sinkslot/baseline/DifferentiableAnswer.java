package io.sinkslot.baseline;

import io.sinkslot.PointCloud;
import io.sinkslot.Side;
import io.sinkslot.gradient.DifferentiableTransport;
import io.sinkslot.internal.policy.method.Finding;

/** A result that has its own gradients in both clouds. */
final class DifferentiableAnswer extends Answer implements DifferentiableTransport {
  DifferentiableAnswer(String method, PointCloud source, PointCloud target, Finding found) {
    super(method, source, target, found);
  }

  @Override
  public double[] sourceGradient() {
    return shortcuts().pointGradient(Side.SOURCE).orElseThrow();
  }

  @Override
  public double[] targetGradient() {
    return shortcuts().pointGradient(Side.TARGET).orElseThrow();
  }
}
