package io.sinkslot.backend;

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
}
