package io.sinkslot.internal.cpu.iteration;

import io.sinkslot.Marginals;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.PlanSums;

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
      Marginals marginals, double[] a, double[] f, double[] b, double[] g, double epsilon) {
    return new Evaluation(
        sums.error(marginals, a, f, b, g), cost, marginals.value(a, f, b, g) + epsilon * lostMass);
  }
}
