package io.sinkslot;

/** ‖x−y‖₂^p, from the differences of the coordinates. */
final class EuclideanCost extends Cost {
  private static final long serialVersionUID = 1;

  EuclideanCost(double power) {
    super(power);
    if (!(power >= 1 && Double.isFinite(power))) {
      throw new IllegalArgumentException("the power must be finite and at least 1, not " + power);
    }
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
    return power() == 1 ? Math.sqrt(squared) : Math.pow(squared, power() / 2);
  }

  @Override
  public double slope(double[] x, int xAt, double[] y, int yAt, int dimension) {
    double squared = squaredDistance(x, xAt, y, yAt, dimension);
    return squared == 0 ? 0 : power() * Math.pow(squared, power() / 2 - 1);
  }

  private static double squaredDistance(double[] x, int xAt, double[] y, int yAt, int dimension) {
    // Two sums halve the chain of dependent additions.
    double even = 0;
    double odd = 0;
    int axis = 0;
    for (; axis + 4 <= dimension; axis += 4) {
      double first = x[xAt + axis] - y[yAt + axis];
      double second = x[xAt + axis + 1] - y[yAt + axis + 1];
      double third = x[xAt + axis + 2] - y[yAt + axis + 2];
      double fourth = x[xAt + axis + 3] - y[yAt + axis + 3];
      even += first * first + third * third;
      odd += second * second + fourth * fourth;
    }
    if (axis + 2 <= dimension) {
      double first = x[xAt + axis] - y[yAt + axis];
      double second = x[xAt + axis + 1] - y[yAt + axis + 1];
      even += first * first;
      odd += second * second;
      axis += 2;
    }
    if (axis < dimension) {
      double last = x[xAt + axis] - y[yAt + axis];
      even += last * last;
    }
    return even + odd;
  }
}
