package io.sinkslot.transfer;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Transport;
import io.sinkslot.backend.Problem;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.policy.method.AutomaticSettings;
import io.sinkslot.internal.runtime.SeededRandom;
import java.util.Arrays;

/**
 * Estimates the translation between two samples whose proportions differ. The difference of their
 * means would mix up the two. So this alternates an unbalanced solve on a few points with the
 * translation that suits its plan.
 */
final class BatchShift {
  private static final int MOST_POINTS = 500;
  private static final int MOST_ROUNDS = 30;
  private static final double TOLERANCE = 0.003;

  // Each is a share of the clouds' variance.
  private static final double PENALTY = 0.2;
  private static final double EPSILON = 0.03;
  private static final double SETTLED = 1e-4;
  private static final double CLEARLY_BETTER = 0.1;

  private record Fit(double[] shift, double cost) {}

  private final PointCloud source;
  private final PointCloud target;
  private final double variance;
  private final DenseSinkhorn solver;

  private BatchShift(PointCloud source, PointCloud target, Settings settings) {
    this.source = source;
    this.target = target;
    variance = AutomaticSettings.costOfSpread(Problem.of(source, target, 2));
    solver =
        DenseSinkhorn.defaults()
            .withThreads(settings.threads())
            .withCancellation(settings.cancellation())
            .withTolerance(TOLERANCE)
            .withEpsilon(EPSILON * variance)
            .withMarginals(Marginals.unbalanced(PENALTY * variance, Double.POSITIVE_INFINITY));
  }

  /** Returns what to add to the source's points. */
  static double[] between(PointCloud source, PointCloud target, Settings settings) {
    SeededRandom random = new SeededRandom(settings.seed());
    return new BatchShift(thinned(source, random), thinned(target, random), settings).estimate();
  }

  static PointCloud moved(PointCloud cloud, double[] shift) {
    double[] points = cloud.coordinates();
    Arrays.setAll(points, at -> points[at] + shift[at % shift.length]);
    return cloud.withCoordinates(points);
  }

  /** Draws one point from each of so many equal stretches of the weight. */
  private static PointCloud thinned(PointCloud cloud, SeededRandom random) {
    if (cloud.size() <= MOST_POINTS) {
      return cloud;
    }
    int[] drawn = new int[MOST_POINTS];
    double passed = cloud.weight(0);
    for (int draw = 0, point = 0; draw < drawn.length; draw++) {
      double place = (draw + random.nextDouble()) / drawn.length;
      while (passed <= place && point + 1 < cloud.size()) {
        passed += cloud.weight(++point);
      }
      drawn[draw] = point;
    }
    return PointCloud.of(points(cloud).select(drawn).coordinates(), cloud.dimension());
  }

  private static Points points(PointCloud cloud) {
    return new Points(cloud.coordinates(), cloud.dimension());
  }

  /**
   * A target that holds only a few of the source's types fits in many places, so the fit that
   * starts from no shift wins unless that from the means is clearly better.
   */
  private double[] estimate() {
    Fit near = descend(new double[source.dimension()]);
    Fit far = descend(shiftFor(source.weights()));
    return far.cost() < near.cost() - CLEARLY_BETTER * variance ? far.shift() : near.shift();
  }

  private Fit descend(double[] start) {
    double[] ones = new double[target.size()];
    Arrays.fill(ones, 1);
    double[] shift = start;
    DenseSinkhorn started = solver;
    for (int round = 1; ; round++) {
      Transport transport = started.solve(moved(source, shift), target);
      started = solver.withWarmStart(transport.potentials());
      double[] next = shiftFor(transport.plan().times(ones));
      double step = solver.settings().cost().between(shift, next);
      if (step <= SETTLED * variance || round == MOST_ROUNDS) {
        return new Fit(next, transport.cost());
      }
      shift = next;
    }
  }

  /** Returns the shift that puts the source's centre under these masses on the target's. */
  private double[] shiftFor(double[] sent) {
    double[] from = points(source).centre(source.withWeights(sent).weights());
    double[] shift = points(target).centre(target.weights());
    Arrays.setAll(shift, axis -> shift[axis] - from[axis]);
    return shift;
  }
}
