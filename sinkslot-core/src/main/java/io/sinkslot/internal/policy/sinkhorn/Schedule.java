package io.sinkslot.internal.policy.sinkhorn;

/**
 * The larger values of ε that lead down to the one asked for. Stages count down, and stage 0 is
 * that last one.
 *
 * @param epsilon the ε asked for
 * @param top about the first ε
 * @param lastError the L1 error at which stage 1 is left
 * @param firstError the same for the earliest stages. Mass that one stage leaves misplaced costs
 *     more to move at every later one, so they are the strictest
 * @param leastError no stage is asked for less
 */
record Schedule(
    double epsilon, double top, double lastError, double firstError, double leastError) {
  private static final double RATIO = 3;
  private static final double LEAST_ERROR = 1e-6;

  /** Returns the schedule that suits most data, which starts where the costs' variation matters. */
  static Schedule quick(double epsilon, double costScale, double tolerance) {
    double lastError = 0.007 * Math.sqrt(Math.min(1, tolerance / 1e-3));
    return new Schedule(epsilon, costScale / 2, lastError, lastError / 20, LEAST_ERROR);
  }

  /** Returns a schedule that starts above every cost and leaves no imbalance behind. */
  static Schedule thorough(double epsilon, double largestCost, double tolerance) {
    return new Schedule(epsilon, largestCost, tolerance / 2, tolerance / 4, LEAST_ERROR);
  }

  /** Returns this schedule with no floor under its errors, for a kernel in float64. */
  Schedule unfloored() {
    return new Schedule(epsilon, top, lastError, firstError, 0);
  }

  int stages() {
    return (int) Math.round(StrictMath.log(top / epsilon) / StrictMath.log(RATIO));
  }

  double epsilon(int stage) {
    return epsilon * StrictMath.pow(RATIO, stage);
  }

  double error(int stage) {
    return Math.max(leastError, Math.max(firstError, Math.scalb(lastError, 1 - stage)));
  }
}
