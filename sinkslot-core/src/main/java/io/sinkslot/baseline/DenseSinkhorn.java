package io.sinkslot.baseline;

import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.method.DenseMethod;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import java.util.Map;

/**
 * Entropic transport over all pairs: the plan P that minimises ⟨C,P⟩ + ε·KL(P | a⊗b). That minimum
 * is the objective; it is not 0 from a cloud to itself, as that of {@link SinkhornDivergence} is.
 *
 * <p>Costs are computed in tiles and never stored, so memory is O(N + M), and an iteration takes
 * O(N·M·d). So does every use of the result's plan, whose entries are a_i·b_j·exp((f_i + g_j −
 * C_ij)/ε). Float32 serves the squared cost on the Vector API; anything else runs in float64, and
 * the result's settings say which it was.
 */
public final class DenseSinkhorn extends EntropicSolver<DenseSinkhorn> {
  private static final long serialVersionUID = 1;
  private static final String NAME = "dense";

  private DenseSinkhorn(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings. */
  public static DenseSinkhorn defaults() {
    return new DenseSinkhorn(Settings.defaults());
  }

  @Override
  public DenseSinkhorn withSettings(Settings settings) {
    return new DenseSinkhorn(settings);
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
        NAME, source, target, DenseMethod.solve(NAME, source, target, settings()));
  }
}
