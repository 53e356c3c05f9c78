package io.sinkslot.backend;

import io.sinkslot.Side;

/** The means over all directions of the 1D problems, in the {@link Problem}'s order and units. */
public interface SliceAverages {
  /** Returns the mean cost along the lines. */
  double lineCost();

  /** Returns ⟨C,Q⟩: what the mean of the 1D plans costs in the whole space. */
  double liftedCost();

  /** Returns the marginals of Q. */
  PlanSums sums();

  /** Returns a new array of the mean 1D potential. */
  double[] potential(Side side);

  /** Returns a new array of the gradient of {@link #lineCost()}, point after point. */
  double[] gradient(Side side);

  /** Builds Q. It works after the engine has closed. */
  PlanRows plan();
}
