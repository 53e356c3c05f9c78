package io.sinkslot.backend;

import io.sinkslot.Plan;
import java.util.Optional;

/** What can be derived from a plan, in the {@link Problem}'s order and units. */
public interface PlanReader {
  /** Brings the plan to the host. It stays valid when an engine moves on or closes. */
  PlanRows plan();

  /** Returns Σ_j P_ij·∇C_ij for each source point; a pair at distance 0 adds nothing. */
  double[] sourceGradient();

  /** Returns Σ_j P_ij·y_j / Σ_j P_ij for each source point, also where that sum underflows. */
  double[] barycentricMap();

  /**
   * Returns the same plan with the sides exchanged, for the target's gradient and map. Without it,
   * those come from {@link #plan()}.
   */
  default Optional<PlanReader> reversed() {
    return Optional.empty();
  }

  /** Returns a plan over all pairs that stores none of them, in the caller's order and units. */
  default Optional<Plan> streamed() {
    return Optional.empty();
  }
}
