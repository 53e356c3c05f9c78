package io.sinkslot.sinkhorn;

import io.sinkslot.backend.Iterates;

/** The textbook iteration, with its error read every {@code window} iterations. */
record PlainSteps(Iterates iterates, int window) implements Stepper {
  @Override
  public Advance advance(int most) {
    int count = Math.min(window, most);
    return new Advance(count, iterates.iterate(count, 1));
  }
}
