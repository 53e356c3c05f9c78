package io.sinkslot.internal.policy.pairs;

import io.sinkslot.Settings;

/** A solver applied to one collection, with what it can keep of a cloud from pair to pair. */
public interface PairMethod {
  /** Solves pair after pair on one thread. */
  interface Lane extends AutoCloseable {
    /** Returns the step that hands the outcome on. Those steps run one at a time. */
    Runnable solve(int first, int second);

    @Override
    default void close() {}
  }

  /** Returns a bound on the heap that a solve of so many points needs at its peak. */
  long pairBytes(int sourceSize, int targetSize);

  /** Returns the heap that {@link #keep} takes. */
  long keptBytes(int cloud);

  /**
   * Does once the work on a cloud that each of its pairs would do. Threads may share the clouds.
   */
  void keep(int cloud);

  Lane open(Settings settings);
}
