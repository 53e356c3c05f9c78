package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Iterates;

/** The textbook iteration, with its error read every {@code window} iterations. */
record PlainSteps(Iterates iterates, int window) implements Stepper {
  @Override
  public Advance advance(int most, double goal, Norm norm) {
    int count = Math.min(window, most);
    return new Advance(count, iterates.iterate(count, 1));
  }
}
