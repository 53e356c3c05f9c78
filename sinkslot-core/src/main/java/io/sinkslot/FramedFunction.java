package io.sinkslot;

import java.util.Arrays;

/**
 * A {@link FunctionCost} between framed coordinates, for a method that slices them and reads only
 * the pairs that it finds. Its unit comes from a sample, so a value may exceed 1.
 */
final class FramedFunction extends Cost {
  private static final long serialVersionUID = 1;
  private static final int SAMPLE = 64;

  private final FunctionCost function;
  private final double typical;
  private final double unit;
  private final double[] origin;
  private final double lengthUnit;
  private final boolean reversed;

  private FramedFunction(
      FunctionCost function,
      double typical,
      double unit,
      double[] origin,
      double lengthUnit,
      boolean reversed) {
    super(1);
    this.function = function;
    this.typical = typical;
    this.unit = unit;
    this.origin = origin;
    this.lengthUnit = lengthUnit;
    this.reversed = reversed;
  }

  static FramedFunction sampled(FunctionCost function, PointCloud source, PointCloud target) {
    double[][] sources = sample(source);
    double[][] targets = sample(target);
    CostTable table = (i, j) -> checked(function, sources[i], targets[j]);
    int[] rows = new int[sources.length];
    int[] columns = new int[targets.length];
    Arrays.setAll(rows, row -> row);
    Arrays.setAll(columns, column -> column);
    CostRange range = function.range(table, rows, columns, Settings.defaults().withThreads(1));
    double unit = range.greatest() > 0 ? Math.scalb(4.0, Math.getExponent(range.greatest())) : 1;
    double typical = new Likeness(rows, columns, table, range).typicalCost();
    return new FramedFunction(function, typical, unit, new double[source.dimension()], 1, false);
  }

  private static double[][] sample(PointCloud cloud) {
    double[][] sample = new double[Math.min(SAMPLE, cloud.size())][cloud.dimension()];
    for (int k = 0; k < sample.length; k++) {
      int point = (int) ((long) k * cloud.size() / sample.length);
      Arrays.setAll(sample[k], axis -> cloud.coordinate(point, axis));
    }
    return sample;
  }

  private static double checked(FunctionCost function, double[] source, double[] target) {
    double cost = function.call(source, target);
    if (cost < 0 || cost == Double.POSITIVE_INFINITY) {
      throw function.fault(
          cost,
          source,
          target,
          "sinkslot takes no negative cost and no forbidden pair;"
              + " use the certified, exact or dense method");
    }
    return cost;
  }

  @Override
  public String name() {
    return function.name();
  }

  @Override
  public Cost withPower(double power) {
    throw new UnsupportedOperationException("a framed cost keeps its power");
  }

  @Override
  public Form form() {
    return Form.GIVEN;
  }

  @Override
  public Framed inFrame(double[] origin, double lengthUnit) {
    return new Framed(
        new FramedFunction(function, typical, unit, origin, lengthUnit, reversed), unit, 0);
  }

  @Override
  public Cost reversed() {
    return new FramedFunction(function, typical, unit, origin, lengthUnit, !reversed);
  }

  @Override
  public double typicalAt(double length) {
    return typical;
  }

  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    double[] first = unframed(x, xAt);
    double[] second = unframed(y, yAt);
    return checked(function, reversed ? second : first, reversed ? first : second) / unit;
  }

  /** Framing rounds nothing, so this gives the caller's point back. */
  private double[] unframed(double[] points, int at) {
    double[] point = new double[origin.length];
    for (int axis = 0; axis < point.length; axis++) {
      point[axis] = points[at + axis] * lengthUnit + origin[axis];
    }
    return point;
  }
}
