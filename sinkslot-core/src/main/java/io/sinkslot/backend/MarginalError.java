package io.sinkslot.backend;

import io.sinkslot.Marginals;
import io.sinkslot.Norm;

/**
 * How far marginals are from the weights.
 *
 * @param total the sum of |marginal − weight|
 * @param largest the largest of those terms
 */
public record MarginalError(double total, double largest) {
  /** No error. */
  public static final MarginalError NONE = new MarginalError(0, 0);

  /** Returns the error in a norm. */
  public double in(Norm norm) {
    return norm == Norm.L1 ? total : largest;
  }

  /** Returns the error over the points of both. */
  public MarginalError plus(MarginalError other) {
    return new MarginalError(total + other.total, Math.max(largest, other.largest));
  }

  /** Returns how far the marginals of one side are from those that its rule wants. */
  public static MarginalError of(
      double[] marginals, double[] weights, double[] potential, Marginals.Rule rule) {
    double total = 0;
    double largest = 0;
    for (int point = 0; point < marginals.length; point++) {
      double error = Math.abs(marginals[point] - rule.wanted(weights[point], potential[point]));
      total += error;
      largest = error > largest ? error : largest;
    }
    return new MarginalError(total, largest);
  }
}
