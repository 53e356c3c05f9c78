package io.sinkslot.sinkhorn;

import io.sinkslot.parallel.Workers;

/** Iterates on the host that let {@link AndersonMixing} see each step and add to it. */
public interface Mixable {
  /**
   * Runs one plain iteration.
   *
   * @param surplus receives, for each target point, marginal/weight − 1 just before its update
   */
  void iterate(float[] surplus);

  /** Adds ε × shift to g. Calls on different ranges may run side by side. */
  void shift(float[] shift, int from, int to);

  /** Returns the threads for work between iterations. */
  Workers workers();
}
