package io.sinkslot.backend;

import io.sinkslot.Norm;

/**
 * Iterations that extrapolate from the last few, as Anderson's method does. The engine keeps that
 * history, since it is as long as the potentials. The policy decides when mixing runs, and turns to
 * {@link Iterates#iterate} where it stalls, so mixing need not be safe.
 */
public interface Mixing {
  /**
   * Forgets the history, because ε or the potentials have changed. It comes before the first use.
   */
  void restart();

  /**
   * Runs at least one iteration and at most so many, the last of them a plain one. An engine that
   * runs several at a time should stop once the error is down to the goal.
   */
  Advance advance(int most, double goal, Norm norm);
}
