package io.sinkslot.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Transport;

/**
 * Predicts the potentials after a step of a flow. The old ones are a poor start: a step changes the
 * costs by a tenth or so, which is many times ε.
 *
 * <p>For p = 2, moving every point the share t of the way to its image multiplies g by 1 − t
 * exactly in unregularised transport, and f follows from f_i + g_j = C_ij on the plan.
 */
final class PotentialForecast {
  private final double power;
  private final double share;

  PotentialForecast(double power, double stepSize) {
    this.power = power;
    share = 2 * stepSize;
  }

  Potentials next(Transport last, PointCloud moved) {
    if (power != 2 || share > 1) {
      return last.potentials();
    }
    double[] f = last.potentials().source();
    double[] g = last.potentials().target();
    PointCloud before = last.source();
    for (int i = 0; i < f.length; i++) {
      double squaredStep = 0;
      for (int axis = 0; axis < moved.dimension(); axis++) {
        double offset = moved.coordinate(i, axis) - before.coordinate(i, axis);
        squaredStep += offset * offset;
      }
      f[i] = (1 - share) * (f[i] - squaredStep / share);
    }
    for (int j = 0; j < g.length; j++) {
      g[j] *= 1 - share;
    }
    return Potentials.of(f, g);
  }
}
