package io.sinkslot.internal.runtime;

import java.util.concurrent.atomic.AtomicLong;

/**
 * A JVM's first passes. Code that the JIT is still profiling runs no faster on several threads,
 * which fight over its counters and take the compiler's core, so only the long ones are shared.
 */
final class Youth {
  /** How long a young pass runs before the helpers join it. */
  static final long PATIENCE_NANOS = 10_000_000;

  /** More cores have more compiler threads, which are done sooner. */
  private static final AtomicLong NANOS_LEFT =
      new AtomicLong(2_000_000_000L / Runtime.getRuntime().availableProcessors());

  private Youth() {}

  static boolean lasts() {
    return NANOS_LEFT.get() > 0;
  }

  /** Counts the time of a pass. */
  static void spend(long nanos) {
    NANOS_LEFT.addAndGet(-nanos);
  }
}
