package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Norm;
import io.sinkslot.Settings;
import io.sinkslot.backend.Problem;

/**
 * What the iteration reads of a solver's settings.
 *
 * @param sharers how many points an error in that norm is spread over: 1 for the L1 norm
 * @param window the iterations between two readings of the error on the plain route
 */
public record LoopSettings(
    double tolerance, Norm norm, int sharers, int maxIterations, boolean plain, int window) {
  /** Reading a device's error takes a round trip. */
  private static final int DEVICE_WINDOW = 10;

  public static LoopSettings of(Settings settings, Problem problem, boolean onHost) {
    int points = Math.min(problem.source().size(), problem.target().size());
    return new LoopSettings(
        settings.tolerance(),
        settings.norm(),
        settings.norm() == Norm.MAX ? points : 1,
        settings.maxIterations(),
        settings.plain(),
        onHost ? 1 : DEVICE_WINDOW);
  }

  /** Returns the L1 error that the tolerance amounts to, if all points share in the error. */
  public double totalTolerance() {
    return tolerance * sharers;
  }
}
