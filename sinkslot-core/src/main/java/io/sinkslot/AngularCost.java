package io.sinkslot;

/** A cost of the angle between two points, which a solve sees as a radial one of unit vectors. */
abstract sealed class AngularCost extends Cost permits CosineCost, GreatCircleCost {
  private static final long serialVersionUID = 1;

  AngularCost(double power) {
    super(power);
  }

  /** Throws unless this cost takes the point. */
  abstract void check(PointCloud cloud, int point);

  /** Returns the unit vector of a point. */
  abstract double[] direction(double[] x, int at, int dimension);

  /** Adds a gradient in a point's unit vector to {@code sums}, as one in the point. */
  abstract void addPulledBack(
      double[] x, int at, int dimension, double[] gradient, int gradientAt, double[] sums);

  private Framed onUnitVectors() {
    return inFrame(new double[0], 1);
  }

  @Override
  public final double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    Framed framed = onUnitVectors();
    double[] from = direction(x, xAt, dimension);
    double[] to = direction(y, yAt, dimension);
    return framed.unit() * framed.cost().between(from, 0, to, 0, from.length);
  }

  @Override
  public final void addGradient(
      double[] x, int xAt, double[] y, int yAt, int dimension, double mass, double[] sums) {
    Framed framed = onUnitVectors();
    double[] from = direction(x, xAt, dimension);
    double[] to = direction(y, yAt, dimension);
    double[] gradient = new double[from.length];
    framed.cost().addGradient(from, 0, to, 0, from.length, mass * framed.unit(), gradient);
    addPulledBack(x, xAt, dimension, gradient, 0, sums);
  }

  @Override
  public final PointCloud embed(PointCloud cloud) {
    int dimension = cloud.dimension();
    int width = embeddedDimension(dimension);
    double[] points = cloud.coordinates();
    double[] directions = new double[Math.multiplyExact(cloud.size(), width)];
    for (int point = 0; point < cloud.size(); point++) {
      check(cloud, point);
      double[] direction = direction(points, point * dimension, dimension);
      System.arraycopy(direction, 0, directions, point * width, width);
    }
    return cloud.placedAt(directions, width);
  }

  @Override
  public final double[] pullBack(PointCloud cloud, double[] gradient) {
    int dimension = cloud.dimension();
    int width = embeddedDimension(dimension);
    double[] points = cloud.coordinates();
    double[] pulled = new double[points.length];
    for (int point = 0; point < cloud.size(); point++) {
      addPulledBack(points, point * dimension, dimension, gradient, point * width, pulled);
    }
    return pulled;
  }
}
