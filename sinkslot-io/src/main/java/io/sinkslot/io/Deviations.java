package io.sinkslot.io;

import io.sinkslot.PointCloud;
import java.util.List;

/** The standard deviation of each coordinate over the points of several clouds together. */
final class Deviations {
  private Deviations() {}

  /** By Welford's updates, which are exactly 0 for a constant and lose nothing far from 0. */
  static double[] of(List<PointCloud> clouds) {
    int dimension = clouds.get(0).dimension();
    double[] means = new double[dimension];
    double[] squares = new double[dimension];
    double count = 0;
    for (PointCloud cloud : clouds) {
      if (cloud.dimension() != dimension) {
        throw new IllegalArgumentException(
            "The clouds have dimensions " + dimension + " and " + cloud.dimension() + ".");
      }
      for (int point = 0; point < cloud.size(); point++) {
        count++;
        for (int axis = 0; axis < dimension; axis++) {
          double value = cloud.coordinate(point, axis);
          double step = value - means[axis];
          means[axis] += step / count;
          squares[axis] += step * (value - means[axis]);
        }
      }
    }
    for (int axis = 0; axis < dimension; axis++) {
      squares[axis] = Math.sqrt(squares[axis] / count);
      if (!Double.isFinite(squares[axis])) {
        throw new IllegalArgumentException(
            "Coordinate " + (axis + 1) + " is too large to be standardised.");
      }
    }
    return squares;
  }
}
