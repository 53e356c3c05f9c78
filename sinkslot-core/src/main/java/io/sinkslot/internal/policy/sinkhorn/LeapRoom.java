package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Precision;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;

/**
 * The heap for Newton's leaps. A solve can do without them, so they take only room that is clearly
 * spare. The sizes and the heap's limit decide, with a margin for what threads take; what is free
 * at the moment matters only where other work crowds the heap.
 */
public final class LeapRoom {
  private static final int BYTES_PER_POINT = 250;
  private static final int BYTES_PER_HEAVY_ENTRY = 120;

  /** For the leaps that run now, in all solves. */
  private static final AtomicLong RESERVED = new AtomicLong();

  private LeapRoom() {}

  /** Returns a bound on what a leap takes, given both clouds' points together. */
  public static long bytes(long points, long entries) {
    return BYTES_PER_POINT * points
        + BYTES_PER_HEAVY_ENTRY * Math.min(entries, HeavyEntries.MOST_PER_POINT * points);
  }

  /** Runs a leap, or returns empty if there is no room for it. It must change nothing else. */
  static <T> Optional<T> run(long points, long entries, Supplier<Optional<T>> leap) {
    long solve = BYTES_PER_POINT * points + PairSizes.inKernel(Precision.FLOAT64, false) * entries;
    long bytes = bytes(points, entries);
    if (2 * solve + bytes > HeapBudget.usable()) {
      return Optional.empty();
    }
    long reserved = RESERVED.addAndGet(bytes);
    try {
      return HeapBudget.fits(reserved) ? leap.get() : Optional.empty();
    } catch (OutOfMemoryError e) {
      // Other threads took the room after the check.
      return Optional.empty();
    } finally {
      RESERVED.addAndGet(-bytes);
    }
  }
}
