package io.sinkslot.io.picture;

import io.sinkslot.PointCloud;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * The two directions along which some clouds together vary most, each cloud counting alike.
 *
 * @param centre the common centre of mass
 * @param directions two orthogonal unit vectors; one along which nothing varies is 0
 * @param shares the share of the variance along each
 */
record PrincipalAxes(double[] centre, double[][] directions, double[] shares) {
  /** A picture cannot show what more coordinates than these would change. */
  private static final int SAMPLED_VALUES = 200_000;

  private static final int LEAST_SAMPLE = 500;
  private static final int ITERATIONS = 100;

  static PrincipalAxes of(List<PointCloud> clouds) {
    int dimension = clouds.get(0).dimension();
    double[] centre = new double[dimension];
    for (PointCloud cloud : clouds) {
      for (int i = 0; i < cloud.size(); i++) {
        for (int axis = 0; axis < dimension; axis++) {
          centre[axis] += cloud.weight(i) / clouds.size() * cloud.coordinate(i, axis);
        }
      }
    }
    Random random = new Random(0);
    List<double[]> rows = new ArrayList<>();
    clouds.forEach(cloud -> sample(cloud, centre, random, rows));
    // At unit size, the squares of squares below neither overflow nor underflow.
    double largest = rows.stream().flatMapToDouble(Arrays::stream).map(Math::abs).max().orElse(0);
    rows.forEach(row -> Arrays.setAll(row, axis -> largest > 0 ? row[axis] / largest : 0));
    double total = rows.stream().mapToDouble(row -> dot(row, row)).sum();
    double[][] directions = new double[2][];
    double[] shares = new double[2];
    for (int k = 0; k < 2; k++) {
      double[] direction = leading(rows, random.doubles(dimension, -1, 1).toArray(), 1e-20 * total);
      for (double[] row : rows) {
        double along = dot(row, direction);
        shares[k] += total > 0 ? along * along / total : 0;
        Arrays.setAll(row, axis -> row[axis] - along * direction[axis]);
      }
      directions[k] = direction;
    }
    return new PrincipalAxes(centre, directions, shares);
  }

  /** Adds centred points, drawn evenly by weight, one from each slice of the cumulative weight. */
  private static void sample(
      PointCloud cloud, double[] centre, Random random, List<double[]> rows) {
    int draws = Math.max(LEAST_SAMPLE, SAMPLED_VALUES / centre.length);
    int drawn = 0;
    double next = random.nextDouble();
    double reached = 0;
    for (int i = 0; i < cloud.size(); i++) {
      reached += cloud.weight(i) * draws;
      int before = drawn;
      while (next < reached) {
        drawn++;
        next = drawn + random.nextDouble();
      }
      if (drawn > before) {
        double[] row = new double[centre.length];
        for (int axis = 0; axis < row.length; axis++) {
          row[axis] = Math.sqrt(drawn - before) * (cloud.coordinate(i, axis) - centre[axis]);
        }
        rows.add(row);
      }
    }
  }

  /** Power iteration. The largest entry of the result is positive, so that pictures do not flip. */
  private static double[] leading(List<double[]> rows, double[] start, double negligible) {
    double[] direction = start;
    for (int iteration = 0; iteration < ITERATIONS; iteration++) {
      double[] next = new double[direction.length];
      for (double[] row : rows) {
        double along = dot(row, direction);
        for (int axis = 0; axis < next.length; axis++) {
          next[axis] += along * row[axis];
        }
      }
      double length = Math.sqrt(dot(next, next));
      if (length <= negligible) {
        return new double[next.length];
      }
      double extremes = Arrays.stream(next).max().orElse(0) + Arrays.stream(next).min().orElse(0);
      direction = Arrays.stream(next).map(v -> v / Math.copySign(length, extremes)).toArray();
    }
    return direction;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int axis = 0; axis < first.length; axis++) {
      sum += first[axis] * second[axis];
    }
    return sum;
  }

  /** Returns a point's position along the first or the second axis. */
  double along(int which, PointCloud cloud, int point) {
    double sum = 0;
    for (int axis = 0; axis < centre.length; axis++) {
      sum += directions[which][axis] * (cloud.coordinate(point, axis) - centre[axis]);
    }
    return sum;
  }
}
