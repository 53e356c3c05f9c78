package io.sinkslot.certified;

import io.sinkslot.PointCloud;
import java.util.Random;

/** A seeded problem of a kind that has broken transport solvers. */
record RandomProblem(String name, PointCloud source, PointCloud target, double power) {
  private static final int[] DIMENSIONS = {1, 2, 2, 3, 5, 17};
  private static final double[] POWERS = {1, 1.5, 2, 2, 3};

  private enum Shape {
    NORMAL,
    SHIFTED,
    GRID,
    DUPLICATES,
    CLUSTERS,
    COLLINEAR,
    OUTLIERS,
    SURVEY
  }

  private enum Weights {
    UNIFORM,
    UNEVEN,
    SPREAD_OVER_DECADES,
    MANY_ZEROS
  }

  static RandomProblem of(int seed, int largestSize) {
    return of(seed, 1, largestSize);
  }

  static RandomProblem of(int seed, int leastSize, int largestSize) {
    int sizes = largestSize - leastSize + 1;
    Random random = new Random(seed * 0x9E3779B97F4A7C15L);
    Shape shape = Shape.values()[seed % Shape.values().length];
    Weights weights = Weights.values()[seed / Shape.values().length % Weights.values().length];
    int dimension = DIMENSIONS[random.nextInt(DIMENSIONS.length)];
    double power = POWERS[random.nextInt(POWERS.length)];
    int sources = leastSize + random.nextInt(random.nextInt(6) == 0 ? 6 : sizes);
    int targets = random.nextBoolean() ? sources : leastSize + random.nextInt(sizes);
    return new RandomProblem(
        "%d: %s, %s, %d x %d in %dD, p = %s"
            .formatted(seed, shape, weights, sources, targets, dimension, power),
        weighted(points(shape, sources, dimension, 0, random), weights, random),
        weighted(points(shape, targets, dimension, 1, random), weights, random),
        power);
  }

  private static PointCloud points(Shape shape, int size, int dimension, int side, Random random) {
    double[][] points = new double[size][dimension];
    int width = (int) Math.ceil(Math.pow(size, 1.0 / dimension));
    for (int point = 0; point < size; point++) {
      double along = random.nextGaussian();
      int cluster = random.nextInt(4);
      int digits = point;
      for (int axis = 0; axis < dimension; axis++, digits /= width) {
        double normal = random.nextGaussian();
        points[point][axis] =
            switch (shape) {
              case NORMAL -> normal;
              case SHIFTED -> normal * (1 + side) + 5 * side;
              case GRID -> digits % width + (axis == 0 ? side : 0);
              case DUPLICATES -> Math.rint(normal);
              case CLUSTERS -> normal + 1000 * cluster;
              case COLLINEAR -> along * (axis + 1) + side;
              case OUTLIERS -> normal / (Math.abs(along) + 1e-4);
              case SURVEY -> 5.6e6 + 0.01 * normal;
            };
      }
    }
    return PointCloud.of(points);
  }

  private static PointCloud weighted(PointCloud cloud, Weights kind, Random random) {
    double[] weights = new double[cloud.size()];
    for (int point = 0; point < weights.length; point++) {
      weights[point] =
          switch (kind) {
            case UNIFORM -> 1;
            case UNEVEN -> 0.1 + random.nextDouble();
            case SPREAD_OVER_DECADES -> Math.pow(10, -24 * random.nextDouble());
            case MANY_ZEROS -> point == 0 ? 1 : random.nextInt(3);
          };
    }
    return cloud.withWeights(weights);
  }

  @Override
  public String toString() {
    return name;
  }
}
