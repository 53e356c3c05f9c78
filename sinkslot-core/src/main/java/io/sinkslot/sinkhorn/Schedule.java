package io.sinkslot.sinkhorn;

/**
 * The larger values of ε that lead down to the one asked for. Stages count down, and stage 0 is
 * that last one.
 *
 * @param epsilon the ε asked for
 * @param costScale the size of the costs' variation, above which ε poses no difficulty
 * @param tolerance the L1 error that stage 0 must reach
 */
record Schedule(double epsilon, double costScale, double tolerance) {
  private static final double RATIO = 3;

  int stages() {
    return (int) Math.round(StrictMath.log(0.5 * costScale / epsilon) / StrictMath.log(RATIO));
  }

  double epsilon(int stage) {
    return epsilon * StrictMath.pow(RATIO, stage);
  }

  /**
   * Returns the error at which a stage is left. Mass that one stage leaves misplaced costs more to
   * move at every later one, so the early stages are the strictest.
   */
  double error(int stage) {
    double last = 0.007 * Math.sqrt(Math.min(1, tolerance / 1e-3));
    return Math.max(1e-6, last * Math.max(0.05, Math.scalb(1.0, 1 - stage)));
  }
}
