package io.sinkslot.internal.cpu.iteration;

import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PriorSummary;

/** Loaded pairs, sparse or dense: their iteration, and the plan that it has reached. */
public interface Kernel extends Iterates {
  PriorSummary summary();

  /** Returns b. */
  double[] targetWeights();

  /**
   * Runs one plain iteration.
   *
   * @param surplus receives, for each target point, marginal/weight − 1 just before its update
   */
  void iterate(float[] surplus);

  /** Adds ε × shift to g. Calls on different ranges may run side by side. */
  void shift(float[] shift, int from, int to);

  /** Returns the present plan. It outlives the kernel, and so brings its own threads. */
  PlanReader reader();

  /** Returns whether the iteration is, by now, on the vector loops. */
  boolean isVectorised();
}
