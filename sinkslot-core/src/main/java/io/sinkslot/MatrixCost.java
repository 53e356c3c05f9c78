package io.sinkslot;

import io.sinkslot.internal.runtime.HeapBudget;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.BiFunction;
import java.util.function.IntFunction;

/** The entries of a matrix, to a power. A point is the number of a row or of a column. */
final class MatrixCost extends GivenCost implements CostTable {
  private static final long serialVersionUID = 1;

  private final double[][] given;
  private final CostRange givenRange;
  private final double[][] raised;
  private final CostRange range;

  private MatrixCost(double[][] given, CostRange givenRange, double power) {
    super(power);
    this.given = given;
    this.givenRange = givenRange;
    if (power == 1) {
      raised = given;
      range = givenRange;
      return;
    }
    if (givenRange.least() < 0) {
      throw new IllegalArgumentException(
          "a cost matrix with negative entries takes only the power 1, not " + power);
    }
    range = new CostRange(0, raise(givenRange.greatest()), givenRange.forbids());
    if (range.greatest() == Double.POSITIVE_INFINITY) {
      throw new IllegalArgumentException(
          "the cost matrix to the power " + power + " leaves the range of float64");
    }
    requireRoom(given.length, given[0].length);
    raised = new double[given.length][];
    Arrays.setAll(raised, row -> Arrays.stream(given[row]).map(this::raise).toArray());
  }

  static MatrixCost of(int rows, IntFunction<double[]> entries) {
    double[] first = rows > 0 ? entries.apply(0) : new double[0];
    if (first.length == 0) {
      throw new IllegalArgumentException("the cost matrix has no entries");
    }
    requireRoom(rows, first.length);
    double[][] copy = new double[rows][];
    CostRange range = CostRange.EMPTY;
    for (int row = 0; row < copy.length; row++) {
      copy[row] = (row == 0 ? first : entries.apply(row)).clone();
      if (copy[row].length != copy[0].length) {
        throw new IllegalArgumentException(
            "row "
                + row
                + " of the cost matrix has "
                + copy[row].length
                + " entries, row 0 has "
                + copy[0].length);
      }
      range = range.and(CostRange.of(copy[row]));
      for (int column = 0; !range.isValid(); column++) {
        if (!(copy[row][column] > Double.NEGATIVE_INFINITY)) {
          throw new IllegalArgumentException(
              "the cost matrix has "
                  + copy[row][column]
                  + " in row "
                  + row
                  + ", column "
                  + column
                  + " (counting from 0); an entry is a number, or +infinity to forbid the pair");
        }
      }
    }
    return new MatrixCost(copy, range, 1);
  }

  private static void requireRoom(int rows, int columns) {
    HeapBudget.require(
        8L * rows * columns,
        "a copy of the cost matrix",
        "give the points and a cost between them, which needs no matrix");
  }

  @Override
  public String name() {
    return "matrix";
  }

  @Override
  public String identity() {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java platform has SHA-256", e);
    }
    ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(8, given[0].length));
    for (double[] row : given) {
      bytes.asDoubleBuffer().put(row);
      digest.update(bytes.array());
    }
    String hash = HexFormat.of().formatHex(digest.digest(), 0, 16);
    return "matrix " + given.length + "x" + given[0].length + " " + hash;
  }

  @Override
  public Cost withPower(double power) {
    return power == power() ? this : new MatrixCost(given, givenRange, power);
  }

  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    return at(key(x[xAt], dimension, Side.SOURCE), key(y[yAt], dimension, Side.TARGET));
  }

  private int key(double point, int dimension, Side side) {
    int count = side.pick(given.length, given[0].length);
    if (dimension != 1 || point != (int) point || point < 0 || point >= count) {
      throw new IllegalArgumentException(
          "under a cost matrix a "
              + side.pick("source point is the number of a row", "target point is that of a column")
              + ", from 0 to "
              + (count - 1)
              + ", not "
              + (dimension == 1 ? point : dimension + " coordinates")
              + "; PointCloud.indices makes such a cloud");
    }
    return (int) point;
  }

  @Override
  int[] keys(PointCloud cloud, Side side) {
    int[] keys = new int[cloud.size()];
    Arrays.setAll(keys, point -> key(cloud.coordinate(point, 0), cloud.dimension(), side));
    return keys;
  }

  @Override
  CostTable table(PointCloud source, PointCloud target) {
    return this;
  }

  @Override
  CostRange range(CostTable table, int[] sourceKeys, int[] targetKeys, Settings settings) {
    return range;
  }

  @Override
  public double at(int sourceKey, int targetKey) {
    return raised[sourceKey][targetKey];
  }

  @Override
  public double[] row(int sourceKey, int[] targetKeys, double[] scratch) {
    return raised[sourceKey];
  }

  @Override
  public Embedding embedForSlicing(PointCloud source, PointCloud target) {
    throw refusal(
        "sinkslot", "it has no points to slice; use the certified, exact or dense method");
  }

  @Override
  public double[] barycentres(
      PointCloud own, PointCloud other, BiFunction<PointCloud, PointCloud, double[]> means) {
    throw refusal("a map", "it has no points to average");
  }
}
