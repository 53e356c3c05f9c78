package io.sinkslot;

/** ‖x−y‖₂^p. */
final class EuclideanCost extends RadialCost {
  private static final long serialVersionUID = 1;

  EuclideanCost(double power) {
    super(power);
  }

  @Override
  public String name() {
    return "euclidean";
  }

  @Override
  public Cost withPower(double power) {
    return new EuclideanCost(power);
  }

  @Override
  public Form form() {
    return Form.EUCLIDEAN;
  }

  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    return ofSquaredDistance(squaredDistance(x, xAt, y, yAt, dimension));
  }

  @Override
  public void addGradient(
      double[] x, int xAt, double[] y, int yAt, int dimension, double mass, double[] sums) {
    double length = isSquaredDistance() ? 1 : length(x, xAt, y, yAt, dimension);
    double steepness = isSquaredDistance() ? 2 : power() * Math.pow(length, power() - 1);
    for (int axis = 0; length > 0 && axis < dimension; axis++) {
      sums[xAt + axis] += mass * steepness * ((x[xAt + axis] - y[yAt + axis]) / length);
    }
  }

  /** Scales by the largest difference, so that no square underflows. */
  private static double length(double[] x, int xAt, double[] y, int yAt, int dimension) {
    double largest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      largest = Math.max(largest, Math.abs(x[xAt + axis] - y[yAt + axis]));
    }
    double squares = 0;
    for (int axis = 0; largest > 0 && axis < dimension; axis++) {
      double share = (x[xAt + axis] - y[yAt + axis]) / largest;
      squares += share * share;
    }
    return largest * Math.sqrt(squares);
  }

  @Override
  public boolean isSquaredDistance() {
    return power() == 2;
  }

  @Override
  public double ofSquaredDistance(double squared) {
    if (isSquaredDistance()) {
      return squared;
    }
    if (power() == 0.5) {
      return Math.sqrt(Math.sqrt(squared));
    }
    return power() == 1 ? Math.sqrt(squared) : Math.pow(squared, power() / 2);
  }

  @Override
  public double slopeAt(double squared, double cost) {
    return squared > 0 ? power() * cost / squared : 0;
  }

  @Override
  public double slope(double[] x, int xAt, double[] y, int yAt, int dimension) {
    double squared = squaredDistance(x, xAt, y, yAt, dimension);
    return squared == 0 ? 0 : power() * Math.pow(squared, power() / 2 - 1);
  }
}
