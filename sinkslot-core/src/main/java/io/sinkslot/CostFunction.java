package io.sinkslot;

import java.io.Serializable;

/** A cost of the user's own, for {@link Cost#function}. It is serializable for Spark's sake. */
@FunctionalInterface
public interface CostFunction extends Serializable {
  /**
   * Returns the cost from a source point to a target point: any number, or +∞ to forbid the pair.
   * Several threads call it at once, many times for each pair. It must always give a pair the same
   * value, and must not write to the arrays.
   */
  double between(double[] source, double[] target);
}
