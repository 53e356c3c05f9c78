package io.sinkslot.cpu;

import io.sinkslot.Settings;
import io.sinkslot.backend.Problem;
import io.sinkslot.slice.LinePlan;

/**
 * The potentials of a prior that is a single 1D plan: in one dimension, or with one slice. Its
 * support is a path, so no other plan fits on it and f_i + g_j = C_ij all along. Sinkhorn would
 * need thousands of iterations to find that, as news travels one step of the path at a time.
 */
public final class Staircase {
  private Staircase() {}

  /** Returns whether the prior is a single 1D plan, and so the answer at every ε. */
  public static boolean applies(Problem problem, Settings settings) {
    return problem.dimension() == 1 || settings.slices() == 1;
  }

  /**
   * Returns the settings with those potentials as the start, where they apply and none is given.
   */
  public static Settings start(Problem problem, Settings settings) {
    if (!applies(problem, settings)
        || settings.plain()
        || settings.warmStart().isPresent()
        || !settings.backend().equals(CpuBackend.NAME)) {
      return settings;
    }
    double[] f = new double[problem.source().size()];
    double[] g = new double[problem.target().size()];
    LinePlan line = new LinePlan(f.length, g.length);
    line.solve(problem, settings.directionsFor(problem.dimension()), 0);
    PairCosts pairs =
        new PairCosts(
            problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.power());
    for (int piece = 0; piece < line.pieces(); piece++) {
      int i = line.sources()[piece];
      int j = line.targets()[piece];
      double cost = Math.pow(pairs.squaredDistance(i, j), problem.power() / 2);
      if (piece > 0 && i == line.sources()[piece - 1]) {
        g[j] = cost - f[i];
      } else {
        f[i] = cost - g[j];
      }
    }
    return settings.withWarmStart(problem.toCallers(f, g));
  }
}
