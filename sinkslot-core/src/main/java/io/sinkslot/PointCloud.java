package io.sinkslot;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Weighted points in Euclidean space: a discrete probability measure.
 *
 * <p>A cloud is immutable and copies the arrays that it is given. It has at least one point, and
 * all its values are finite. Weights are uniform unless given, and are normalised to a total of 1.
 */
public final class PointCloud {
  private final double[] coordinates;
  private final int dimension;
  private final double @Nullable [] weights;
  private final double totalWeight;

  private PointCloud(
      double[] coordinates, int dimension, double @Nullable [] weights, double totalWeight) {
    this.coordinates = coordinates;
    this.dimension = dimension;
    this.weights = weights;
    this.totalWeight = totalWeight;
  }

  /**
   * Returns a cloud with one point a row.
   *
   * @throws IllegalArgumentException if there is no point, rows differ in length, or a value is not
   *     finite; the message names the place, counting from 0
   */
  public static PointCloud of(double[][] points) {
    if (points.length == 0) {
      throw new IllegalArgumentException("the cloud has no points");
    }
    int dimension = points[0].length;
    if ((long) points.length * dimension > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException("a cloud holds fewer than 2^31 coordinates");
    }
    double[] coordinates = new double[points.length * dimension];
    for (int i = 0; i < points.length; i++) {
      if (points[i].length != dimension) {
        throw new IllegalArgumentException(
            "point " + i + " has " + points[i].length + " coordinates, point 0 has " + dimension);
      }
      System.arraycopy(points[i], 0, coordinates, i * dimension, dimension);
    }
    return checked(coordinates, dimension);
  }

  /** Like {@link #of(double[][])}, from single precision. */
  public static PointCloud of(float[][] points) {
    return of(Arrays.stream(points).map(PointCloud::widen).toArray(double[][]::new));
  }

  /**
   * Returns a cloud whose point i is {@code rowMajor[i * dimension]} and the values after it.
   *
   * @throws IllegalArgumentException as {@link #of(double[][])}, or if the length is no multiple of
   *     the dimension
   */
  public static PointCloud of(double[] rowMajor, int dimension) {
    return checked(rowMajor.clone(), dimension);
  }

  /**
   * Returns the points 0, 1, 2, ... on a line: the rows or the columns of a {@link Cost#matrix}.
   *
   * @throws IllegalArgumentException unless the count is positive
   */
  public static PointCloud indices(int count) {
    double[] indices = new double[Math.max(count, 0)];
    Arrays.setAll(indices, index -> index);
    return checked(indices, 1);
  }

  private static PointCloud checked(double[] coordinates, int dimension) {
    if (dimension < 1) {
      throw new IllegalArgumentException("a point needs at least one coordinate");
    }
    if (coordinates.length == 0) {
      throw new IllegalArgumentException("the cloud has no points");
    }
    if (coordinates.length % dimension != 0) {
      throw new IllegalArgumentException(
          coordinates.length + " values are not whole points of dimension " + dimension);
    }
    for (int at = 0; at < coordinates.length; at++) {
      if (!Double.isFinite(coordinates[at])) {
        throw new IllegalArgumentException(
            "point "
                + at / dimension
                + ", coordinate "
                + at % dimension
                + " is "
                + coordinates[at]);
      }
    }
    return new PointCloud(coordinates, dimension, null, 1);
  }

  /**
   * Returns the same points with these weights, which need not add up to 1. A point of weight 0
   * keeps its index and takes no part in transport.
   *
   * @throws IllegalArgumentException if the count is wrong, a weight is negative or not finite, or
   *     all are 0
   */
  public PointCloud withWeights(double[] weights) {
    if (weights.length != size()) {
      throw new IllegalArgumentException(weights.length + " weights for " + size() + " points");
    }
    double[] shares = weights.clone();
    double largest = 0;
    for (int i = 0; i < shares.length; i++) {
      if (!(shares[i] >= 0) || shares[i] == Double.POSITIVE_INFINITY) {
        throw new IllegalArgumentException(
            "weight " + i + " is " + shares[i] + "; weights must be finite and not negative");
      }
      largest = Math.max(largest, shares[i]);
    }
    if (largest == 0) {
      throw new IllegalArgumentException("all weights are 0");
    }
    double relativeTotal = relativeTotal(shares, largest);
    for (int i = 0; i < shares.length; i++) {
      shares[i] =
          shares[i] == 0 ? 0 : Math.max(shares[i] / largest / relativeTotal, Double.MIN_VALUE);
    }
    return new PointCloud(coordinates, dimension, shares, largest * relativeTotal);
  }

  /** Like {@link #withWeights(double[])}, from single precision. */
  public PointCloud withWeights(float[] weights) {
    return withWeights(widen(weights));
  }

  /**
   * Returns a cloud with the same weights, bit for bit, at other positions.
   *
   * @throws IllegalArgumentException if the length differs from that of {@link #coordinates()}, or
   *     a value is not finite
   */
  public PointCloud withCoordinates(double[] rowMajor) {
    if (rowMajor.length != coordinates.length) {
      throw new IllegalArgumentException(
          rowMajor.length + " values for " + size() + " points of dimension " + dimension);
    }
    return new PointCloud(of(rowMajor, dimension).coordinates, dimension, weights, totalWeight);
  }

  /** Returns the same weights at finite positions of any dimension, and keeps the array. */
  PointCloud placedAt(double[] rowMajor, int newDimension) {
    return new PointCloud(rowMajor, newDimension, weights, totalWeight);
  }

  /** Adds in fixed point, so that a shuffled copy is normalised to the same bits. */
  private static double relativeTotal(double[] weights, double largest) {
    long high = 0;
    long low = 0;
    for (double weight : weights) {
      double scaled = weight / largest * 0x1p31;
      long whole = (long) scaled;
      high += whole;
      low += (long) ((scaled - (double) whole) * 0x1p31);
    }
    return ((double) high + (double) low * 0x1p-31) * 0x1p-31;
  }

  private static double[] widen(float[] values) {
    double[] wide = new double[values.length];
    Arrays.setAll(wide, i -> values[i]);
    return wide;
  }

  /** Returns the number of points. */
  public int size() {
    return coordinates.length / dimension;
  }

  /** Returns the number of coordinates of a point. */
  public int dimension() {
    return dimension;
  }

  /** Returns one coordinate of one point. */
  public double coordinate(int point, int axis) {
    return coordinates[
        Objects.checkIndex(point, size()) * dimension + Objects.checkIndex(axis, dimension)];
  }

  /** Returns a copy of all coordinates, point after point. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  /** Returns a copy of the points, one a row. */
  public double[][] points() {
    double[][] points = new double[size()][];
    Arrays.setAll(points, i -> Arrays.copyOfRange(coordinates, i * dimension, (i + 1) * dimension));
    return points;
  }

  /** Returns a point's share of the total weight. */
  public double weight(int point) {
    Objects.checkIndex(point, size());
    return weights == null ? 1.0 / size() : weights[point];
  }

  /** Returns a copy of the normalised weights. */
  public double[] weights() {
    if (weights != null) {
      return weights.clone();
    }
    double[] uniform = new double[size()];
    Arrays.fill(uniform, 1.0 / uniform.length);
    return uniform;
  }

  /** Returns the total of the weights as they were given, or 1 if none were. */
  public double totalWeight() {
    return totalWeight;
  }

  @Override
  public String toString() {
    return "PointCloud[" + size() + " points, dimension " + dimension + "]";
  }
}
