package io.sinkslot.internal.policy.certified;

/**
 * How near a level is to come to its optimum.
 *
 * @param enough a cost above the bound that will do as well as the gap
 */
record Aim(double gap, double enough) {
  boolean isMetBy(Level level) {
    return level.proves(gap) || level.excess() <= enough;
  }

  /** Returns what a plan may cost above a bound, given what it seems to. */
  double allowed(Level level, double bound, double excess) {
    return Math.max(enough, gap / (1 + gap) * Math.min(level.cost(), Math.max(bound, 0) + excess));
  }
}
