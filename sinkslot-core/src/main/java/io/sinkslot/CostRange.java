package io.sinkslot;

import java.io.Serializable;

/**
 * What a set of given costs spans.
 *
 * @param least of the finite costs, or 0 if that is less
 * @param greatest of the finite costs, or 0 if that is more
 * @param forbids whether some cost is +∞
 */
record CostRange(double least, double greatest, boolean forbids) implements Serializable {
  static final CostRange EMPTY = new CostRange(0, 0, false);

  /** Returns the range of costs among which there may be NaN or −∞; {@link #isValid} tells. */
  static CostRange of(double[] costs) {
    double least = 0;
    double greatest = 0;
    boolean forbids = false;
    for (double cost : costs) {
      if (!(cost >= least && cost <= greatest)) {
        if (cost == Double.POSITIVE_INFINITY) {
          forbids = true;
        } else {
          least = Math.min(least, cost);
          greatest = Math.max(greatest, cost);
        }
      }
    }
    return new CostRange(least, greatest, forbids);
  }

  boolean isValid() {
    return least > Double.NEGATIVE_INFINITY;
  }

  CostRange and(CostRange other) {
    return new CostRange(
        Math.min(least, other.least), Math.max(greatest, other.greatest), forbids || other.forbids);
  }
}
