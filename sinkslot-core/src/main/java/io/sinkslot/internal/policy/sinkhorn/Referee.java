package io.sinkslot.internal.policy.sinkhorn;

import java.util.Optional;

/** Finds what an optimal plan costs, for a solve whose own cost is in doubt. It is dear. */
@FunctionalInterface
public interface Referee {
  /**
   * A plan with exact marginals and nearly the least cost, in the problem's order and units.
   *
   * @param lowerBound what no plan can beat
   * @param source its potential f
   * @param target its potential g
   */
  record Optimum(double cost, double lowerBound, double[] source, double[] target) {}

  /** Returns nothing if no such plan can be had. */
  Optional<Optimum> optimum();
}
