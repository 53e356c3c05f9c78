package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.backend.PlanRows;
import io.sinkslot.internal.runtime.Workers;
import java.util.function.Supplier;

/**
 * Access to a plan whose entries lie on the host, so that reading them is cheap.
 *
 * @param rows gives a new reader of the present plan; two of them may work side by side
 */
public record StoredPlan(Supplier<PlanRows> rows, Workers workers) {
  private static final int LEAP_BYTES_PER_POINT = 250;
  private static final int LEAP_BYTES_PER_ENTRY = 120;

  /** Returns a bound on the heap that Newton's method takes, given both clouds' points together. */
  public static long leapBytes(long points, long entries) {
    return LEAP_BYTES_PER_POINT * points
        + LEAP_BYTES_PER_ENTRY * Math.min(entries, HeavyEntries.MOST_PER_POINT * points);
  }
}
