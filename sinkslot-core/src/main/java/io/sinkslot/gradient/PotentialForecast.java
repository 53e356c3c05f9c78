package io.sinkslot.gradient;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Transport;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Predicts the potentials after each step of a flow. The old ones are often no better a start than
 * none: a step changes the costs by a tenth or so, which is many times ε.
 */
final class PotentialForecast {
  /** Longer steps soon reach the target, where the potentials stop shrinking. */
  private static final double LARGEST_SHRINKING_SHARE = 0.5;

  private final boolean shrinking;
  private final double share;
  private @Nullable Potentials earlier;
  private double[] earlierMove = new double[0];

  PotentialForecast(Cost cost, double stepSize) {
    share = 2 * stepSize;
    shrinking = cost.isSquaredDistance() && share <= LARGEST_SHRINKING_SHARE;
  }

  /** Returns the start for the moved cloud, or null if there is nothing to go by yet. */
  @Nullable Potentials next(Transport last, PointCloud moved) {
    double[] move = last.source().coordinates();
    double[] after = moved.coordinates();
    Arrays.setAll(move, at -> after[at] - move[at]);
    if (shrinking) {
      return shrunk(last.potentials(), move, moved.dimension());
    }
    Potentials forecast =
        earlier == null ? null : continued(earlier, last.potentials(), move, moved);
    earlier = last.potentials();
    earlierMove = move;
    return forecast;
  }

  /**
   * For p = 2, moving every point the share t of the way to its image multiplies g by 1 − t,
   * exactly so in unregularised transport. Then f follows from f_i + g_j = C_ij on the plan.
   */
  private Potentials shrunk(Potentials last, double[] move, int dimension) {
    double[] f = last.source();
    for (int at = 0; at < move.length; at++) {
      f[at / dimension] -= move[at] / share * move[at];
    }
    return Potentials.of(
        Arrays.stream(f).map(value -> (1 - share) * value).toArray(),
        Arrays.stream(last.target()).map(value -> (1 - share) * value).toArray());
  }

  /** Repeats the potentials' last change, as far as this move repeats the one before. */
  private Potentials continued(
      Potentials before, Potentials last, double[] move, PointCloud cloud) {
    double along = 0;
    double square = 0;
    for (int at = 0; at < move.length; at++) {
      double weighted = cloud.weight(at / cloud.dimension()) * earlierMove[at];
      along += weighted * move[at];
      square += weighted * earlierMove[at];
    }
    double ratio = Double.isFinite(along / square) ? Math.max(-1, Math.min(along / square, 1)) : 0;
    return Potentials.of(
        beyond(before.source(), last.source(), ratio),
        beyond(before.target(), last.target(), ratio));
  }

  private static double[] beyond(double[] before, double[] last, double ratio) {
    Arrays.setAll(last, at -> last[at] + ratio * (last[at] - before[at]));
    return last;
  }
}
