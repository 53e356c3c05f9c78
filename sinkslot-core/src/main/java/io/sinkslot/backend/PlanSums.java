package io.sinkslot.backend;

import io.sinkslot.Marginals;
import io.sinkslot.Plan;
import io.sinkslot.Side;

/**
 * The marginals of a plan, in the {@link Problem}'s order.
 *
 * @param source the sum of each row
 * @param target the sum of each column
 */
public record PlanSums(double[] source, double[] target) {
  /** Adds up a plan, in its own order. */
  public static PlanSums of(Plan plan) {
    PlanSums sums = new PlanSums(new double[plan.rows()], new double[plan.columns()]);
    plan.forEach(
        (row, column, mass) -> {
          sums.source[row] += mass;
          sums.target[column] += mass;
        });
    return sums;
  }

  /** Returns the error over both sides, given the weights a and b and the potentials f and g. */
  public MarginalError error(Marginals marginals, double[] a, double[] f, double[] b, double[] g) {
    return MarginalError.of(source, a, f, marginals.rule(Side.SOURCE))
        .plus(MarginalError.of(target, b, g, marginals.rule(Side.TARGET)));
  }
}
