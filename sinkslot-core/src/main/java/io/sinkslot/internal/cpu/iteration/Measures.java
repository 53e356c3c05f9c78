package io.sinkslot.internal.cpu.iteration;

import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.internal.geometry.Penalties;

/**
 * What a float64 pass over a plan finds.
 *
 * @param cost ⟨C,P⟩
 * @param lostMass Σ(Q_ij − P_ij)
 */
public record Measures(PlanSums sums, double cost, double lostMass) {
  /**
   * Returns the errors and the dual value, given the weights a and b and the potentials f and g.
   */
  public Evaluation evaluate(
      Penalties rules, double[] a, double[] f, double[] b, double[] g, double epsilon) {
    MarginalError error =
        MarginalError.of(sums.source(), a, f, rules.source())
            .plus(MarginalError.of(sums.target(), b, g, rules.target()));
    return new Evaluation(error, cost, rules.value(a, f, b, g) + epsilon * lostMass);
  }
}
