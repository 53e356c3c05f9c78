package io.sinkslot.bench.align;

import io.sinkslot.PointCloud;
import io.sinkslot.align.Alignment;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Random;

/** Turned copies of clouds in 3D, and how far an alignment is from undoing the turn. */
final class Copies {
  /** By 2.5 radians about (1, 2, 2), which is far from every easy start. */
  static final double[][] ROTATION = rotation(new double[] {1 / 3.0, 2 / 3.0, 2 / 3.0}, 2.5);

  private static final double SHIFT = 7;

  private Copies() {}

  private static double[][] rotation(double[] axis, double angle) {
    double[][] rows = new double[3][3];
    for (int row = 0; row < 3; row++) {
      for (int k = 0; k < 3; k++) {
        rows[row][k] = (1 - Math.cos(angle)) * axis[row] * axis[k];
      }
      rows[row][row] += Math.cos(angle);
      rows[row][(row + 1) % 3] -= Math.sin(angle) * axis[(row + 2) % 3];
      rows[row][(row + 2) % 3] += Math.sin(angle) * axis[(row + 1) % 3];
    }
    return rows;
  }

  /** Returns the cloud turned, shifted and shuffled, with normal noise on each coordinate. */
  static PointCloud turned(PointCloud cloud, double noise) {
    Random random = new Random(1);
    double[][] points = cloud.points();
    Arrays.setAll(points, i -> image(points[i]));
    for (double[] point : points) {
      Arrays.setAll(point, axis -> point[axis] + noise * random.nextGaussian());
    }
    Collections.shuffle(Arrays.asList(points), random);
    return PointCloud.of(points);
  }

  private static double[] image(double[] point) {
    double[] image = {SHIFT, SHIFT, SHIFT};
    for (int row = 0; row < 3; row++) {
      for (int k = 0; k < 3; k++) {
        image[row] += ROTATION[row][k] * point[k];
      }
    }
    return image;
  }

  /** Returns the share of a cloud that lies on one side of a slanted plane. */
  static PointCloud cut(PointCloud cloud, double kept) {
    double[][] points = cloud.points();
    Arrays.sort(points, Comparator.comparingDouble(point -> point[0] + point[1] + point[2]));
    return PointCloud.of(Arrays.copyOf(points, (int) (kept * points.length)));
  }

  /** Returns the root mean square distance from the centre. */
  static double radius(PointCloud cloud) {
    double variance = 0;
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      variance += Arrays.stream(centred(cloud, axis)).map(v -> v * v).sum() / cloud.size();
    }
    return Math.sqrt(variance);
  }

  /** Returns the Frobenius distance of a rotation from the true one. */
  static double error(double[][] rotation) {
    double squares = 0;
    for (int row = 0; row < 3; row++) {
      squares += squaredDistance(rotation[row], ROTATION[row]);
    }
    return Math.sqrt(squares);
  }

  /**
   * Returns how far the moved points' covariance with the source is from that of its true images.
   * Noise averages out of that, and for a round cloud it is the error of the rotation.
   */
  static double error(Alignment found) {
    double[][] moved = found.moved().points();
    double[][] source = found.source().points();
    double wrong = 0;
    double whole = 0;
    for (int axis = 0; axis < 3; axis++) {
      double[] along = centred(found.source(), axis);
      double[] got = new double[3];
      double[] wanted = new double[3];
      for (int point = 0; point < moved.length; point++) {
        double[] image = image(source[point]);
        for (int k = 0; k < 3; k++) {
          got[k] += along[point] * moved[point][k];
          wanted[k] += along[point] * image[k];
        }
      }
      wrong += squaredDistance(got, wanted);
      whole += squaredDistance(wanted, new double[3]);
    }
    return Math.sqrt(3 * wrong / whole);
  }

  private static double[] centred(PointCloud cloud, int axis) {
    double[] values = new double[cloud.size()];
    Arrays.setAll(values, point -> cloud.coordinate(point, axis));
    double mean = Arrays.stream(values).sum() / values.length;
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private static double squaredDistance(double[] first, double[] second) {
    double squares = 0;
    for (int k = 0; k < 3; k++) {
      squares += (first[k] - second[k]) * (first[k] - second[k]);
    }
    return squares;
  }
}
