package io.sinkslot.testing;

import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Transport;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Makes clouds for tests, and measures plans without the solver's help. */
public final class Clouds {
  private Clouds() {}

  public static PointCloud onLine(double... positions) {
    return PointCloud.of(positions, 1);
  }

  /** Returns standard normal points of equal weight. */
  public static PointCloud normal(Random random, int size, int dimension) {
    double[] coordinates = new double[size * dimension];
    Arrays.setAll(coordinates, at -> random.nextGaussian());
    return PointCloud.of(coordinates, dimension);
  }

  /** Returns standard normal points with weights from 0.1 to 1.1. */
  public static PointCloud weighted(Random random, int size, int dimension) {
    return normal(random, size, dimension).withWeights(random.doubles(size, 0.1, 1.1).toArray());
  }

  public static PointCloud shuffled(PointCloud cloud, Random random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, cloud.size()).boxed().toList());
    Collections.shuffle(order, random);
    double[][] points = cloud.points();
    return PointCloud.of(order.stream().map(i -> points[i]).toArray(double[][]::new))
        .withWeights(order.stream().mapToDouble(cloud::weight).toArray());
  }

  /** Returns the cloud with a function applied to every coordinate. */
  public static PointCloud mapped(PointCloud cloud, DoubleUnaryOperator function) {
    return cloud.withCoordinates(Arrays.stream(cloud.coordinates()).map(function).toArray());
  }

  /** Returns the L1 marginal error of a result's plan, over both sides. */
  public static double marginalError(Transport transport) {
    double[] source = transport.source().weights();
    double[] target = transport.target().weights();
    transport
        .plan()
        .forEach(
            (i, j, mass) -> {
              source[i] -= mass;
              target[j] -= mass;
            });
    return Arrays.stream(source).map(Math::abs).sum() + Arrays.stream(target).map(Math::abs).sum();
  }

  /** Returns the cost of a plan between two clouds. */
  public static double cost(Plan plan, PointCloud source, PointCloud target, double power) {
    double[] total = new double[1];
    plan.forEach((i, j, mass) -> total[0] += mass * cost(source, i, target, j, power));
    return total[0];
  }

  /** Returns the cost of one pair. */
  public static double cost(PointCloud source, int i, PointCloud target, int j, double power) {
    double squared = 0;
    for (int axis = 0; axis < source.dimension(); axis++) {
      squared += Math.pow(source.coordinate(i, axis) - target.coordinate(j, axis), 2);
    }
    return Math.pow(squared, power / 2);
  }
}
