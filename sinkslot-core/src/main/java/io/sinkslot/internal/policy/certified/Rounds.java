package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.runtime.Monitor;

/** Counts the rounds of solving and pricing against their limit, and reports them. */
final class Rounds {
  /** Progress runs on a logarithmic scale of gaps, from the first of these to the target. */
  private static final double WIDE_GAP = 10;

  private static final double NARROWEST_GAP = 1e-12;

  private final Monitor monitor;
  private final int limit;
  private int done;

  Rounds(Monitor monitor, int limit) {
    this.monitor = monitor;
    this.limit = limit;
  }

  /** Starts a round, unless the limit is reached. */
  boolean start(String stage, Level level, double targetGap) {
    if (areUsedUp()) {
      return false;
    }
    report(stage, level, targetGap);
    done++;
    return true;
  }

  void report(String stage, Level level, double targetGap) {
    double fraction =
        Math.log(level.gap() / WIDE_GAP) / Math.log(Math.max(targetGap, NARROWEST_GAP) / WIDE_GAP);
    monitor.report(stage + " " + level.size() + " points", fraction, done, level.gap());
  }

  boolean areUsedUp() {
    return done >= limit;
  }

  void checkCancelled() {
    monitor.checkCancelled();
  }

  int done() {
    return done;
  }
}
