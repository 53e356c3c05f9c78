package io.sinkslot.certified;

import io.sinkslot.PointCloud;

/**
 * The Wasserstein distance in one call. {@link CertifiedSolver} offers other powers and gaps, and
 * the plan.
 *
 * <pre>{@code
 * Wasserstein.Distance distance = Wasserstein.distance(source, target);
 * // distance.lowerBound() ≤ the exact distance ≤ distance.value()
 * }</pre>
 */
public final class Wasserstein {
  /**
   * A distance, in the units of the coordinates, with its proved interval. The exact distance lies
   * from {@code lowerBound} to {@code value}, whether or not the solve converged.
   *
   * @param value what the best plan that was found achieves
   * @param lowerBound what no plan can beat
   * @param converged whether the interval is as narrow as was promised
   */
  public record Distance(double value, double lowerBound, boolean converged) {}

  private Wasserstein() {}

  /**
   * Returns the 2-Wasserstein distance, proved to within half a percent: its square is within 1%.
   * It runs on all cores, in memory linear in the points.
   *
   * @throws IllegalArgumentException if the clouds differ in dimension, or the job cannot fit
   */
  public static Distance distance(PointCloud source, PointCloud target) {
    CertifiedTransport transport = CertifiedSolver.defaults().solve(source, target);
    return new Distance(
        transport.distance(), transport.distanceLowerBound(), transport.convergence().converged());
  }
}
