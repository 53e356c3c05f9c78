package io.sinkslot.internal.geometry;

import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.internal.runtime.Workers;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The potentials that points of weight 0 would take with a vanishing weight. */
public final class Weightless {
  private static final int POINTS_PER_TASK = 64;

  private Weightless() {}

  /**
   * Returns one side's potential, with −τ·ε·log Σ_j b_j·exp((g_j − C_ij)/ε) at each such point. At
   * ε = 0 that is the c-transform. It takes a pass over the other cloud for each of them.
   */
  public static double[] extend(
      PointCloud source,
      PointCloud target,
      Potentials potentials,
      Side side,
      Settings settings,
      double epsilon) {
    PointCloud own = side.pick(source, target);
    PointCloud other = side.pick(target, source);
    PairCosts costs =
        PairCosts.of(source.coordinates(), target.coordinates(), own.dimension(), settings.cost());
    double[] extended = potentials.on(side);
    double[] otherPotential = potentials.on(side.other());
    double[] weights = settings.marginals().weights(other);
    double damping = settings.marginals().rule(side).damping(epsilon);
    int[] weightless =
        IntStream.range(0, own.size()).filter(point -> own.weight(point) == 0).toArray();
    try (Workers workers = new Workers(settings.threads())) {
      workers.forRanges(
          weightless.length,
          POINTS_PER_TASK,
          (from, to, worker) -> {
            for (int k = from; k < to; k++) {
              int point = weightless[k];
              IntToDoubleFunction across =
                  side == Side.SOURCE ? at -> costs.at(point, at) : at -> costs.at(at, point);
              extended[point] = damping * softMinimum(across, otherPotential, weights, epsilon);
            }
          });
    }
    return extended;
  }

  private static double softMinimum(
      IntToDoubleFunction costs, double[] potential, double[] weights, double epsilon) {
    // A point so far out that its costs overflow has the largest finite slope.
    double least = Double.MAX_VALUE;
    for (int column = 0; column < weights.length; column++) {
      least =
          weights[column] > 0
              ? Math.min(least, costs.applyAsDouble(column) - potential[column])
              : least;
    }
    double sum = 0;
    for (int column = 0; epsilon > 0 && column < weights.length; column++) {
      double excess = costs.applyAsDouble(column) - potential[column] - least;
      sum += weights[column] > 0 ? weights[column] * Math.exp(-excess / epsilon) : 0;
    }
    return sum > 0 ? least - epsilon * Math.log(sum) : least;
  }
}
