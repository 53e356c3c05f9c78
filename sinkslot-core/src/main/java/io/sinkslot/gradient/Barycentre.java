package io.sinkslot.gradient;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.internal.policy.Scope;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Free-support barycentres for p = 2: the positions X, with fixed weights, that minimise Σ_k λ_k
 * times a solver's objective from X to cloud k. Each round solves towards every cloud, and moves
 * each point to the mean of its barycentric images. The problem is not convex, so the answer is a
 * local minimum that depends on the start. Immutable and safe to share between threads.
 */
public final class Barycentre {
  /**
   * A barycentre, and how its search ended.
   *
   * @param cloud the positions of least objective among all rounds, with the start's weights
   * @param objective Σ_k λ_k times the objective from that cloud to cloud k
   * @param converged whether the objective stopped falling before the limit of rounds
   * @param rounds the rounds done
   */
  public record Result(PointCloud cloud, double objective, boolean converged, int rounds) {}

  private final Solver<?> solver;
  private final @Nullable PointCloud start;
  private final double tolerance;
  private final int maxRounds;

  private Barycentre(
      Solver<?> solver, @Nullable PointCloud start, double tolerance, int maxRounds) {
    this.solver = solver;
    this.start = start;
    this.tolerance = tolerance;
    this.maxRounds = maxRounds;
  }

  /**
   * Returns the search that uses this solver. If its ε is left to the data, that of the first solve
   * serves for all.
   *
   * @throws IllegalArgumentException if its power is not 2, or its marginals are not balanced
   */
  public static Barycentre of(Solver<?> solver) {
    Scope.require("a barycentre", solver.settings().marginals());
    if (!solver.settings().cost().isSquaredDistance()) {
      throw new IllegalArgumentException(
          "a barycentre needs the euclidean cost to the power 2, not " + solver.settings().cost());
    }
    return new Barycentre(solver, null, 1e-3, 50);
  }

  /**
   * Sets the first positions, and with them the number of points and their weights. The default is
   * the cloud of the largest share.
   */
  public Barycentre withStart(PointCloud start) {
    return new Barycentre(solver, start, tolerance, maxRounds);
  }

  /** Stops once a round lowers the objective by less than this share of it. The default is 1e-3. */
  public Barycentre withTolerance(double tolerance) {
    Require.positive(tolerance, "the tolerance");
    return new Barycentre(solver, start, tolerance, maxRounds);
  }

  /** Limits the rounds. The default is 50. */
  public Barycentre withMaxRounds(int maxRounds) {
    Require.atLeastOne(maxRounds, "the limit of rounds");
    return new Barycentre(solver, start, tolerance, maxRounds);
  }

  /**
   * Finds the barycentre of clouds of one dimension and any sizes.
   *
   * @param shares λ, one for each cloud, normalised to a total of 1; none for equal shares
   * @throws IllegalArgumentException if there is no cloud, dimensions differ, or the shares would
   *     not do as a cloud's weights
   * @throws NotConvergedException if a solve does not converge
   */
  public Result solve(List<PointCloud> clouds, double... shares) {
    double[] lambda = normalised(shares, clouds.size());
    int largest = 0;
    for (int k = 0; k < lambda.length; k++) {
      largest = lambda[k] > lambda[largest] ? k : largest;
    }
    PointCloud first = start != null ? start : clouds.get(largest);
    for (int k = 0; k < lambda.length; k++) {
      if (clouds.get(k).dimension() != first.dimension()) {
        throw new IllegalArgumentException(
            "cloud %s has dimension %s, the start has %s"
                .formatted(k, clouds.get(k).dimension(), first.dimension()));
      }
    }
    try (SolveSeries series = new SolveSeries(solver, List.copyOf(clouds))) {
      return descend(series, first, lambda);
    }
  }

  private static double[] normalised(double[] shares, int clouds) {
    Require.atLeastOne(clouds, "the number of clouds");
    if (shares.length != 0 && shares.length != clouds) {
      throw new IllegalArgumentException(shares.length + " shares for " + clouds + " clouds");
    }
    PointCloud uniform = PointCloud.of(new double[clouds], 1);
    try {
      return (shares.length == 0 ? uniform : uniform.withWeights(shares)).weights();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("the clouds' shares: " + e.getMessage(), e);
    }
  }

  private Result descend(SolveSeries series, PointCloud first, double[] lambda) {
    @Nullable Potentials[] starts = new Potentials[lambda.length];
    PointCloud cloud = first;
    PointCloud best = first;
    double least = Double.POSITIVE_INFINITY;
    for (int round = 1; ; round++) {
      double[] points = cloud.coordinates();
      double[] next = points.clone();
      double objective = 0;
      for (int k = 0; k < lambda.length; k++) {
        double share = lambda[k];
        if (share > 0) {
          Transport transport = series.solve(cloud, k, starts[k]);
          NotConvergedException.check(transport, "round " + round + " of the barycentre");
          // The first move is so long that its potentials would start the next solve badly.
          starts[k] = round == 1 ? null : transport.potentials();
          objective += share * transport.objective();
          double[] images = series.barycentricMap(transport);
          Arrays.setAll(next, at -> next[at] + share * (images[at] - points[at]));
        }
      }
      boolean settled = objective == 0 || objective > (1 - tolerance) * least;
      if (objective < least) {
        least = objective;
        best = cloud;
      }
      if (settled || round == maxRounds) {
        return new Result(best, least, settled, round);
      }
      cloud = cloud.withCoordinates(next);
    }
  }
}
