package io.sinkslot.cpu;

import io.sinkslot.backend.MarginalError;
import org.jspecify.annotations.Nullable;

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

  /** Makes each update write marginal/weight − 1, as it finds it, to this array; null ends that. */
  default void reportSurplusTo(float @Nullable [] surplus) {
    throw new UnsupportedOperationException("the plain route is not accelerated");
  }

  /** Adds ε × shift to the potential, on a range. */
  default void shift(float[] shift, int from, int to) {
    throw new UnsupportedOperationException("the plain route is not accelerated");
  }

  /** Asks the next update to look again at entries that it has been leaving out. */
  default void review() {}
}
