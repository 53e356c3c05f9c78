package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Iterates;

/** A way to advance the iteration at a fixed ε. */
public interface Stepper {
  /** The most iterations that {@link #settle()} takes. */
  int MOST_SETTLING = 2;

  /**
   * Returns the fastest way that the iterates allow.
   *
   * @param costScale how much the costs vary in ways that no potentials take up
   */
  static Stepper accelerated(Iterates iterates, double costScale) {
    OverRelaxation relaxation = new OverRelaxation(iterates, costScale);
    return iterates
        .mixing()
        .<Stepper>map(mixing -> new GuardedMixing(mixing, relaxation))
        .orElse(relaxation);
  }

  /** Notes that the iterates have moved to a new ε. */
  default void begin(double epsilon) {}

  /**
   * Runs at least one iteration and at most so many. The error is that which {@link #settle()}
   * would leave.
   */
  Advance advance(int most, double goal, Norm norm);

  /** Leaves a plan that is fit to be measured, and returns the iterations that took. */
  default int settle() {
    return 0;
  }
}
