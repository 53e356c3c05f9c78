package io.sinkslot.testing;

import io.sinkslot.Cost;
import io.sinkslot.CostFunction;
import io.sinkslot.PointCloud;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;

/** Two seeded clouds and a cost, with its matrix from the textbook's formula. */
public record CostCase(PointCloud source, PointCloud target, Cost cost, double[][] matrix) {
  /** The kinds of cost that cases are drawn from. */
  public enum Kind {
    EUCLIDEAN,
    MANHATTAN,
    COSINE,
    GREAT_CIRCLE,
    FUNCTION,
    MATRIX,
    NEGATIVE_MATRIX,
    TIED_MATRIX,
    FORBIDDING_MATRIX;

    /** Returns whether the entries may be raised to a power. */
    public boolean takesPowers() {
      return this != NEGATIVE_MATRIX;
    }
  }

  /** Draws a case with uneven weights. Great-circle and matrices ignore the dimension. */
  public static CostCase draw(
      Kind kind, double power, int rows, int columns, int dimension, long seed) {
    Random random = new Random(seed);
    PointCloud source = cloud(kind, rows, dimension, 0, random);
    PointCloud target = cloud(kind, columns, dimension, 0.7, random);
    CostFunction formula = formula(kind, random);
    double[][] targets = target.points();
    double[][] plain =
        Arrays.stream(source.points())
            .map(x -> Arrays.stream(targets).mapToDouble(y -> formula.between(x, y)).toArray())
            .toArray(double[][]::new);
    if (kind == Kind.FORBIDDING_MATRIX) {
      forbid(plain, source.weights(), target.weights(), random);
    }
    Cost cost =
        switch (kind) {
          case EUCLIDEAN -> Cost.euclidean();
          case MANHATTAN -> Cost.manhattan();
          case COSINE -> Cost.cosine();
          case GREAT_CIRCLE -> Cost.greatCircle();
          case FUNCTION -> Cost.function("uphill", formula);
          default -> Cost.matrix(plain);
        };
    double[][] raised =
        Arrays.stream(plain)
            .map(row -> Arrays.stream(row).map(entry -> Math.pow(entry, power)).toArray())
            .toArray(double[][]::new);
    return new CostCase(source, target, cost.withPower(power), raised);
  }

  private static PointCloud cloud(Kind kind, int size, int dimension, double shift, Random random) {
    double[][] points = new double[size][];
    for (int point = 0; point < size; point++) {
      points[point] =
          switch (kind) {
            case GREAT_CIRCLE ->
                new double[] {
                  Math.toDegrees(Math.asin(2 * random.nextDouble() - 1)),
                  150 + 100 * shift + 60 * random.nextGaussian()
                };
            case EUCLIDEAN, MANHATTAN, COSINE, FUNCTION ->
                random.doubles(dimension).map(value -> 3 * value - 1 + shift).toArray();
            default -> new double[] {point};
          };
    }
    return PointCloud.of(points).withWeights(random.doubles(size, 0.2, 1).toArray());
  }

  private static CostFunction formula(Kind kind, Random random) {
    return switch (kind) {
      case EUCLIDEAN -> (x, y) -> Math.sqrt(sum(x, y, (a, b) -> (a - b) * (a - b)));
      case MANHATTAN -> (x, y) -> sum(x, y, (a, b) -> Math.abs(a - b));
      case COSINE -> CostCase::cosine;
      case GREAT_CIRCLE -> CostCase::haversine;
      case FUNCTION -> (x, y) -> sum(x, y, (a, b) -> b > a ? 3 * (b - a) : (a - b) * (a - b));
      case NEGATIVE_MATRIX -> (x, y) -> 10 * random.nextGaussian() - 3;
      case TIED_MATRIX -> (x, y) -> 1 + random.nextInt(3);
      default -> (x, y) -> 5 * random.nextDouble();
    };
  }

  /** The formula leaves a rounding error between parallel vectors, which a root would swell. */
  private static double cosine(double[] x, double[] y) {
    double distance = 1 - dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
    return distance < 1e-15 ? 0 : distance;
  }

  private static double dot(double[] x, double[] y) {
    return sum(x, y, (a, b) -> a * b);
  }

  private static double sum(double[] x, double[] y, DoubleBinaryOperator term) {
    double sum = 0;
    for (int axis = 0; axis < x.length; axis++) {
      sum += term.applyAsDouble(x[axis], y[axis]);
    }
    return sum;
  }

  private static double haversine(double[] x, double[] y) {
    double north = Math.sin(Math.toRadians(x[0] - y[0]) / 2);
    double east = Math.sin(Math.toRadians(x[1] - y[1]) / 2);
    double rings = Math.cos(Math.toRadians(x[0])) * Math.cos(Math.toRadians(y[0]));
    return 2 * 6371.0088 * Math.asin(Math.sqrt(north * north + rings * east * east));
  }

  /** Forbids most pairs, but none whose cumulative weights come near, so that plans remain. */
  private static void forbid(double[][] matrix, double[] a, double[] b, Random random) {
    double rowsBefore = 0;
    for (int row = 0; row < a.length; rowsBefore += a[row++]) {
      double columnsBefore = 0;
      for (int column = 0; column < b.length; columnsBefore += b[column++]) {
        double apart =
            Math.max(rowsBefore - columnsBefore - b[column], columnsBefore - rowsBefore - a[row]);
        if (apart > a[row] && random.nextDouble() < 0.8) {
          matrix[row][column] = Double.POSITIVE_INFINITY;
        }
      }
    }
  }

  /** Returns the greatest size of a finite entry. */
  public double scale() {
    return Arrays.stream(matrix)
        .flatMapToDouble(Arrays::stream)
        .filter(Double::isFinite)
        .map(Math::abs)
        .max()
        .orElseThrow();
  }

  /** Returns the least entry, or 0 if none is negative. */
  public double floor() {
    return Math.min(0, Arrays.stream(matrix).flatMapToDouble(Arrays::stream).min().orElseThrow());
  }

  @Override
  public String toString() {
    return cost + " from " + source + " to " + target;
  }
}
