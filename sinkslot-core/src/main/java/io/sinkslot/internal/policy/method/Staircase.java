package io.sinkslot.internal.policy.method;

import io.sinkslot.Settings;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Shipments;

/**
 * The potentials of a prior that is a single 1D plan: in one dimension, or with one slice. Its
 * support is a path, so no other plan fits on it and f_i + g_j = C_ij all along. Sinkhorn would
 * need thousands of iterations to find that, as news travels one step of the path at a time.
 */
final class Staircase {
  private Staircase() {}

  /** Returns whether the prior is a single 1D plan, and so the answer at every ε. */
  static boolean applies(Problem problem, Settings settings) {
    return problem.dimension() == 1 || settings.slices() == 1;
  }

  /**
   * Returns the settings with those potentials as the start, where they apply and none is given.
   */
  static Settings start(Problem problem, Settings settings) {
    if (!applies(problem, settings) || settings.plain() || settings.warmStart().isPresent()) {
      return settings;
    }
    double[] f = new double[problem.source().size()];
    double[] g = new double[problem.target().size()];
    double[] direction = settings.directionsFor(problem.dimension()).get(0);
    Shipments line =
        Groups.matchInOrder(
            order(problem.source(), direction),
            problem.sourceMasses(),
            order(problem.target(), direction),
            problem.targetMasses());
    PairCosts costs =
        PairCosts.of(
            problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.cost());
    for (int piece = 0; piece < line.size(); piece++) {
      int i = line.source(piece);
      int j = line.target(piece);
      double cost = costs.at(i, j);
      if (piece > 0 && i == line.source(piece - 1)) {
        g[j] = cost - f[i];
      } else {
        f[i] = cost - g[j];
      }
    }
    return settings.withWarmStart(problem.toCallers(f, g));
  }

  private static int[] order(PreparedCloud cloud, double[] direction) {
    return new Points(cloud.centred(), cloud.dimension()).orderAlong(direction);
  }
}
