package io.sinkslot;

import java.util.Optional;

/**
 * What a result can derive without going through its plan: sooner, or because its objective is more
 * than the plan's cost. Tools on results ask here first. Arrays are new, in the caller's order and
 * units, and do not depend on whether the solve converged.
 */
public interface Shortcuts {
  /** Returns the objective's gradient in one side's points, point after point. */
  default Optional<double[]> pointGradient(Side side) {
    return Optional.empty();
  }

  /** Returns, for each point of a side, the mean of the points that it exchanges mass with. */
  default Optional<double[]> barycentricMap(Side side) {
    return Optional.empty();
  }

  /**
   * Returns one side's potential, in which a point of weight 0 has the value that it would take
   * with a vanishing weight.
   */
  default Optional<double[]> extendedPotential(Side side) {
    return Optional.empty();
  }
}
