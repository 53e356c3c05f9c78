package io.sinkslot.internal.policy.pairs;

import java.time.Duration;
import java.util.Optional;
import java.util.function.LongSupplier;

/**
 * Counts finished pairs and reports the time left. A pair's work is its number of points. The first
 * pairs run before the JIT has compiled them, so the pace is that of the later part of the run.
 */
public final class Tally {
  /** Hears of each finished pair. The time left is empty in the first report. */
  @FunctionalInterface
  public interface Listener {
    void report(long done, long total, Optional<Duration> timeLeft);
  }

  /** The work that was done so long after the start. */
  private record Mark(long nanos, long work) {}

  private final Listener listener;
  private final LongSupplier clock;
  private final long start;
  private final long total;
  private final long totalWork;
  private long done;
  private long workDone;
  private Mark older = new Mark(0, 0);
  private Mark newer = older;

  /** Starts the clock, and makes the first report. */
  Tally(long done, long total, long work, Listener listener, LongSupplier clock) {
    this.listener = listener;
    this.clock = clock;
    this.total = total;
    this.done = done;
    totalWork = work;
    start = clock.getAsLong();
    listener.report(done, total, Optional.empty());
  }

  void finish(long work) {
    done++;
    workDone += work;
    long nanos = clock.getAsLong() - start;
    // Marks lie well apart in time, because pairs that run side by side end in bursts.
    if (nanos - newer.nanos() > newer.nanos() / 2) {
      older = newer;
      newer = new Mark(nanos, workDone);
    }
    double pace = (double) (nanos - older.nanos()) / (double) (workDone - older.work());
    Duration left = Duration.ofNanos((long) (pace * (double) (totalWork - workDone)));
    listener.report(done, total, Optional.of(left));
  }
}
