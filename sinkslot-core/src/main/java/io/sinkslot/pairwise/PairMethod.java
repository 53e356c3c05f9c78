package io.sinkslot.pairwise;

import io.sinkslot.Settings;
import io.sinkslot.Transport;

/** A solver applied to one collection, with what it can keep of a cloud from pair to pair. */
interface PairMethod {
  /** Solves pair after pair on one thread. */
  interface Lane extends AutoCloseable {
    Transport solve(int first, int second);

    @Override
    default void close() {}
  }

  /** Returns a bound on the heap that a solve of so many points needs at its peak. */
  long pairBytes(int sourceSize, int targetSize);

  /** Returns the heap that {@link #keep} takes, or 0 if there is nothing to keep. */
  long keptBytes(int cloud);

  /**
   * Does once the work on a cloud that each of its pairs would do. Threads may share the clouds.
   */
  void keep(int cloud);

  Lane open(Settings settings);
}
