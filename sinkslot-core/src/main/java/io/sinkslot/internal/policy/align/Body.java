package io.sinkslot.internal.policy.align;

import io.sinkslot.PointCloud;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;

/** A cloud about its centre of mass, with its features, if any. Nobody writes the arrays. */
final class Body {
  final double[][] points;

  /** A row for each point, of length 0 if there are none. */
  final double[][] features;

  /** They add up to 1. */
  final double[] weights;

  /** The centre of mass, in the caller's coordinates. */
  final double[] centre;

  final double[][] covariance;

  /** The weights as they were given, which a solve may be told to keep. */
  final double[] totals;

  private Body(PointCloud weighted, double[][] points, double[][] features, double[] centre) {
    this.points = points;
    this.features = features;
    this.centre = centre;
    weights = weighted.weights();
    totals = totals(weighted);
    covariance = new double[centre.length][centre.length];
    for (int point = 0; point < points.length; point++) {
      Matrices.addOuter(covariance, weights[point], points[point], points[point]);
    }
  }

  static Body of(PointCloud cloud, double[][] features) {
    double[][] points = cloud.points();
    double[] weights = cloud.weights();
    double[] centre = new double[cloud.dimension()];
    // The second pass takes off what the first left by rounding, in a cloud far from the origin.
    for (int pass = 0; pass < 2; pass++) {
      double[] mean = new double[centre.length];
      Arrays.setAll(mean, k -> CompensatedSum.of(points.length, i -> weights[i] * points[i][k]));
      for (double[] point : points) {
        Matrices.add(point, -1, mean);
      }
      Matrices.add(centre, 1, mean);
    }
    return new Body(cloud, points, features, centre);
  }

  /** Returns a copy of this body with other points, which have the same centre of mass. */
  Body reducedTo(double[][] otherPoints, double[][] otherFeatures, double[] otherTotals) {
    return new Body(
        PointCloud.of(otherPoints).withWeights(otherTotals), otherPoints, otherFeatures, centre);
  }

  /** Returns a cloud's weights with the total that it was given, if float64 can hold that. */
  static double[] totals(PointCloud cloud) {
    double[] totals = cloud.weights();
    Matrices.scale(totals, Double.isFinite(cloud.totalWeight()) ? cloud.totalWeight() : 1);
    return totals;
  }

  int size() {
    return points.length;
  }

  int dimension() {
    return centre.length;
  }

  /** Returns the mean squared distance from the centre. */
  double variance() {
    return CompensatedSum.of(dimension(), axis -> covariance[axis][axis]);
  }

  /** Returns the mean of a value for each point. */
  double mean(double[] values) {
    return CompensatedSum.ofProducts(values, weights);
  }

  double[] along(double[] direction) {
    return Matrices.times(points, direction);
  }

  double[] squaredLengths() {
    double[] lengths = new double[size()];
    Arrays.setAll(lengths, point -> Matrices.dot(points[point], points[point]));
    return lengths;
  }

  /**
   * Returns the cloud whose squared distances are α × those of the given coordinates, one array an
   * axis, plus (1 − α) × those of the features.
   */
  PointCloud fused(double[][] axes, double alpha) {
    int width = axes.length + features[0].length;
    double geometry = Math.sqrt(alpha);
    double rest = Math.sqrt(1 - alpha);
    double[] rows = new double[Math.multiplyExact(size(), width)];
    int at = 0;
    for (int point = 0; point < size(); point++) {
      for (double[] axis : axes) {
        rows[at++] = geometry * axis[point];
      }
      for (double feature : features[point]) {
        rows[at++] = rest * feature;
      }
    }
    return PointCloud.of(rows, width).withWeights(totals);
  }
}
