package io.sinkslot.pairwise;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongSupplier;

/** Counts finished pairs and reports the time left. A pair's work is its number of points. */
final class Tally {
  private final Consumer<PairwiseProgress> listener;
  private final LongSupplier clock;
  private final long start;
  private final long total;
  private long done;
  private long workDone;
  private long workLeft;

  /** Starts the clock, and makes the first report. */
  Tally(long done, long total, long work, Consumer<PairwiseProgress> listener, LongSupplier clock) {
    this.listener = listener;
    this.clock = clock;
    this.total = total;
    this.done = done;
    workLeft = work;
    start = clock.getAsLong();
    listener.accept(new PairwiseProgress(done, total, Optional.empty()));
  }

  void finish(long work) {
    done++;
    workDone += work;
    workLeft -= work;
    double nanos = (double) (clock.getAsLong() - start) / (double) workDone * (double) workLeft;
    listener.accept(new PairwiseProgress(done, total, Optional.of(Duration.ofNanos((long) nanos))));
  }
}
