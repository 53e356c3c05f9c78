package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.backend.MarginalError;
import org.jspecify.annotations.Nullable;

/**
 * One cloud's half of the iteration: its potential, and the kernel by its own points.
 *
 * @param <S> the implementation, which the other side shares
 */
interface HalfStep<S extends HalfStep<S>> {
  /** Keeps the potential. */
  void setEpsilon(double epsilon);

  void setPotential(double[] potential);

  /** Keeps the potential. */
  void setRule(Rule rule);

  /** Returns a new array. */
  double[] potential();

  /**
   * Fits this side's marginals, given the other's potential.
   *
   * @param measure whether the caller wants the error found before the update
   */
  MarginalError update(S other, double relaxation, boolean measure);

  /**
   * Makes each update write the q of {@code Iterates.iterate} less 1, as it finds it, to this
   * array; null ends that.
   */
  void reportSurplusTo(float @Nullable [] surplus);

  /** Adds ε × shift to the potential, on a range. */
  void shift(float[] shift, int from, int to);

  /** Asks the next update to look again at entries that it has been leaving out. */
  default void review() {}

  /** Returns the entries that an update now reads, padding included. */
  long entriesRead();

  /** Returns whether updates run on the vector loops. */
  default boolean isVectorised() {
    return false;
  }
}
