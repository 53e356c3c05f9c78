package io.sinkslot.cpu;

import io.sinkslot.backend.MarginalError;

/**
 * One cloud's half of the iteration: its potential, and the kernel by its own points.
 *
 * @param <S> the implementation, which the other side shares
 */
interface Side<S extends Side<S>> {
  /** Keeps the potential. */
  void setEpsilon(double epsilon);

  void setPotential(double[] potential);

  /** Returns a new array. */
  double[] potential();

  /**
   * Fits this side's marginals, given the other's potential.
   *
   * @param measure whether the caller wants the error found before the update
   */
  MarginalError update(S other, double relaxation, boolean measure);
}
