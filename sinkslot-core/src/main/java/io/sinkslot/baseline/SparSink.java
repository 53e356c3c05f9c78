package io.sinkslot.baseline;

import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.method.SampledMethod;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import java.util.Map;

/**
 * Spar-Sink: entropic transport on a random sample of the pairs. Each is kept with probability q_ij
 * = min(1, s·p_ij), where p_ij ∝ √(a_i·b_j), and the objective is the least ⟨C,P⟩ + ε·KL(P | Q) for
 * Q_ij = a_i·b_j/q_ij on the sample. It runs on SinkSLOT's sparse solver.
 *
 * <p>A sample may admit no plan with the right marginals. The result is then not converged, and has
 * its true marginal error. Points that no pair touches are left out of the plan, with a warning.
 */
public final class SparSink extends EntropicSolver<SparSink> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "spar-sink";

  /** The budget s, or 0 to follow the clouds. */
  private final long samples;

  private SparSink(Settings settings, long samples) {
    super(settings);
    this.samples = samples;
  }

  /** Returns the solver with default settings. */
  public static SparSink defaults() {
    return new SparSink(Settings.defaults(), 0);
  }

  @Override
  public SparSink withSettings(Settings settings) {
    return new SparSink(settings, samples);
  }

  @Override
  public String methodName() {
    return NAME;
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings()
        .scaling(settings())
        .with("samples", samples > 0 ? samples : "auto")
        .toMap();
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize, int dimension) {

    Precision precision = settings().precision().orElse(Precision.FLOAT64);
    return super.pairBytes(sourceSize, targetSize, dimension)
        + SampledMethod.bytes(sourceSize, targetSize, samples, precision, settings().plain());
  }

  /**
   * Sets the budget s, a bound on the expected number of pairs. With n points in the larger cloud,
   * the default is n·ln⁴(n)/100, and at least 64·n.
   */
  public SparSink withSamples(long samples) {
    if (samples < 1) {
      throw new IllegalArgumentException("the samples must be at least 1, not " + samples);
    }
    return new SparSink(settings(), samples);
  }

  @Override
  public Transport solve(PointCloud source, PointCloud target) {
    return new Answer(
        NAME, source, target, SampledMethod.solve(NAME, source, target, settings(), samples));
  }
}
