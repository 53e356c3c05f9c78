package io.sinkslot.align;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.testing.Clouds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Clouds to align, and objectives straight from their definitions. */
final class Shapes {
  private record Entry(int source, int target, double mass) {}

  private Shapes() {}

  /** Returns a thick, uneven coil: unlike its mirror image, and unlike itself in any other pose. */
  static PointCloud coil(Random random, int size) {
    double[][] points = new double[size][];
    for (int i = 0; i < size; i++) {
      double t = 7.0 * i / size;
      double radius = 0.4 + 0.2 * t;
      points[i] = new double[] {radius * Math.cos(t), radius * Math.sin(t), 0.05 * t * t};
      for (int axis = 0; axis < 3; axis++) {
        points[i][axis] += 0.1 * random.nextGaussian();
      }
    }
    return PointCloud.of(points);
  }

  /** Returns a product of turns by random angles in all coordinate planes. */
  static double[][] rotation(Random random, int dimension) {
    double[][] rows = new double[dimension][dimension];
    for (int first = 0; first < dimension; first++) {
      rows[first][first] = 1;
      for (int second = 0; second < first; second++) {
        double angle = 2 * Math.PI * random.nextDouble();
        for (int k = 0; k < dimension; k++) {
          double old = rows[first][k];
          rows[first][k] = Math.cos(angle) * old - Math.sin(angle) * rows[second][k];
          rows[second][k] = Math.sin(angle) * old + Math.cos(angle) * rows[second][k];
        }
      }
    }
    return rows;
  }

  /** Multiplies by the leading columns of a matrix, and adds the shift on every axis. */
  static PointCloud turned(PointCloud cloud, double[][] matrix, double shift) {
    double[][] points = new double[cloud.size()][matrix.length];
    for (int i = 0; i < points.length; i++) {
      for (int row = 0; row < matrix.length; row++) {
        for (int axis = 0; axis < cloud.dimension(); axis++) {
          points[i][row] += matrix[row][axis] * cloud.coordinate(i, axis);
        }
        points[i][row] += shift;
      }
    }
    return PointCloud.of(points).withWeights(cloud.weights());
  }

  static PointCloud noisy(PointCloud cloud, Random random, double noise) {
    return Clouds.mapped(cloud, value -> value + noise * random.nextGaussian());
  }

  static PointCloud part(PointCloud cloud, int from, int to) {
    return PointCloud.of(Arrays.copyOfRange(cloud.points(), from, to));
  }

  static double distortion(Plan plan, PointCloud source, PointCloud target) {
    List<Entry> entries = new ArrayList<>();
    plan.forEach((i, j, mass) -> entries.add(new Entry(i, j, mass)));
    double[][] x = source.points();
    double[][] y = target.points();
    double sum = 0;
    for (Entry one : entries) {
      for (Entry other : entries) {
        double error =
            squared(x[one.source], x[other.source]) - squared(y[one.target], y[other.target]);
        sum += one.mass * other.mass * error * error;
      }
    }
    return sum;
  }

  private static double squared(double[] first, double[] second) {
    double sum = 0;
    for (int axis = 0; axis < first.length; axis++) {
      sum += (first[axis] - second[axis]) * (first[axis] - second[axis]);
    }
    return sum;
  }

  static double largestDifference(double[][] first, double[][] second) {
    double largest = 0;
    for (int row = 0; row < first.length; row++) {
      for (int k = 0; k < first[row].length; k++) {
        largest = Math.max(largest, Math.abs(first[row][k] - second[row][k]));
      }
    }
    return largest;
  }

  /** Checks what holds for every balanced alignment. */
  static void assertSound(Alignment found) {
    double[] rows = found.source().weights();
    double[] columns = found.target().weights();
    found
        .plan()
        .forEach(
            (i, j, mass) -> {
              rows[i] -= mass;
              columns[j] -= mass;
            });
    assertThat(Arrays.stream(rows).map(Math::abs).sum()).isCloseTo(0, within(1e-9));
    assertThat(Arrays.stream(columns).map(Math::abs).sum()).isCloseTo(0, within(1e-9));
    assertThat(found.objectives()).isSortedAccordingTo((a, b) -> Double.compare(b, a));
    assertThat(found.objective()).isFinite().isNotNegative();
    assertThat(found.convergence().converged()).isTrue();
    assertThat(found.moved().dimension()).isEqualTo(found.target().dimension());
  }
}
