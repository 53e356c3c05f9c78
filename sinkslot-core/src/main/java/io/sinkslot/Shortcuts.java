package io.sinkslot;

import java.util.Optional;

/**
 * What a result can derive without going through its plan: sooner, or because its objective is more
 * than the plan's cost. Tools on results ask here first. Arrays are new, in the caller's order and
 * units, and do not depend on whether the solve converged.
 */
public interface Shortcuts {
  /** The R of an entropic plan, P_ij = R_ij·exp((f_i + g_j − C_ij)/ε), as derivatives treat it. */
  enum Prior {
    /** The result's plan and potentials are not of that form. */
    NONE,
    /** a⊗b, which follows the weights. */
    PRODUCT,
    /** A sliced or sampled one, which is held fixed. */
    FIXED
  }

  /** Returns the kind of the plan's prior. The default is none. */
  default Prior prior() {
    return Prior.NONE;
  }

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

  /**
   * Returns the objective's gradient in one side's weights, before they are normalised, where that
   * does not follow from the potentials and the {@link #prior()}.
   */
  default Optional<double[]> weightGradient(Side side) {
    return Optional.empty();
  }
}
