package io.sinkslot.sinkhorn;

import io.sinkslot.backend.MarginalError;

/** A way to advance the iteration at a fixed ε. */
interface Stepper {
  /** The most iterations that {@link #settle()} takes. */
  int MOST_SETTLING = 2;

  /**
   * What a few iterations achieved.
   *
   * @param error an estimate for the plan that {@link #settle()} would leave
   */
  record Advance(int iterations, MarginalError error) {}

  /** Notes that the iterates have moved to a new ε. */
  default void begin(double epsilon) {}

  /** Runs at least one iteration and at most so many. */
  Advance advance(int most);

  /** Leaves a plan that is fit to be measured, and returns the iterations that took. */
  default int settle() {
    return 0;
  }
}
