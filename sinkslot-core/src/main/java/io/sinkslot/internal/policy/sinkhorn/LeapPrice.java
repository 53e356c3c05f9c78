package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Precision;

/**
 * What Newton's steps cost, counted in Sinkhorn's iterations. It follows from sizes and never from
 * a clock, so a result's bits do not depend on the machine's speed. The constants are nanoseconds,
 * as measured on two cores; only their ratios matter.
 *
 * @param points of both clouds
 * @param entries of the whole support
 */
record LeapPrice(long points, long entries) {
  private static final double FLOAT32_PER_POINT = 2.5;
  private static final double FLOAT32_PER_ENTRY = 0.1;
  private static final double FLOAT64_PER_POINT = 8;
  private static final double FLOAT64_PER_ENTRY = 0.9;

  /** For reading the plan, and for building the kernel anew. */
  private static final double READING_PER_ENTRY = 25;

  // For each tenfold fall of the error.
  private static final double DECADE_PER_POINT = 500;
  private static final double DECADE_PER_HEAVY_ENTRY = 100;

  /** Setting up costs as much as this part of a tenfold fall. */
  private static final double SETUP = 0.5;

  /** Keeps a short solve from waking code that the JVM has not yet compiled. */
  private static final double LEAST = 2e6;

  /** Returns the price of dividing the error by a factor, on so many heavy entries. */
  double of(double factor, double heavyEntries, Precision precision) {
    double decade = DECADE_PER_POINT * (double) points + DECADE_PER_HEAVY_ENTRY * heavyEntries;
    double iteration =
        precision == Precision.FLOAT32
            ? FLOAT32_PER_POINT * (double) points + FLOAT32_PER_ENTRY * (double) entries
            : FLOAT64_PER_POINT * (double) points + FLOAT64_PER_ENTRY * (double) entries;
    return (LEAST
            + READING_PER_ENTRY * (double) entries
            + (SETUP + StrictMath.log10(factor)) * decade)
        / iteration;
  }
}
