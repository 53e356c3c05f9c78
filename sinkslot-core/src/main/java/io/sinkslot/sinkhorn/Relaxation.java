package io.sinkslot.sinkhorn;

/**
 * Chooses the over-relaxation factor ω from the rate at which the error falls. Near the solution
 * Sinkhorn is a two-block Gauss-Seidel iteration, so Young's theory gives the plain rate from any
 * observed one, and the best ω from that.
 */
final class Relaxation {
  private static final double SMALLEST_GAP = 1e-5;

  /** One minus the rate of plain Sinkhorn, as far as it is known. */
  private double gap = 0.5;

  double factor() {
    return 2 / (1 + Math.sqrt(gap));
  }

  /** Notes that ε was multiplied by this; the gap is about proportional to ε. */
  void rescale(double ratio) {
    gap = Math.max(SMALLEST_GAP, gap * ratio);
  }

  /**
   * Notes that so many iterations at the present factor took the error from one value to another.
   */
  void observe(double before, double after, int iterations) {
    double rate = StrictMath.pow(after / before, 1.0 / iterations);
    double omega = factor();
    // At or above the best ω the rate is ω − 1 and tells nothing, and transients hover near it.
    if (rate < 1 && rate > StrictMath.pow(omega - 1, 0.6)) {
      double plainRate = (rate + omega - 1) * (rate + omega - 1) / (rate * omega * omega);
      gap = Math.max(Math.max(SMALLEST_GAP, gap / 3), Math.min(gap, 1 - plainRate));
    }
  }
}
