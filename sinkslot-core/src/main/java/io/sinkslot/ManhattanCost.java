package io.sinkslot;

/** ‖x−y‖₁^p. */
final class ManhattanCost extends Cost {
  private static final long serialVersionUID = 1;

  ManhattanCost(double power) {
    super(power);
  }

  @Override
  public String name() {
    return "manhattan";
  }

  @Override
  public Cost withPower(double power) {
    return new ManhattanCost(power);
  }

  @Override
  public Form form() {
    return Form.MANHATTAN;
  }

  @Override
  public double between(double[] x, int xAt, double[] y, int yAt, int dimension) {
    return raise(distance(x, xAt, y, yAt, dimension));
  }

  /** An axis on which the points agree adds nothing. */
  @Override
  public void addGradient(
      double[] x, int xAt, double[] y, int yAt, int dimension, double mass, double[] sums) {
    double distance = power() == 1 ? 1 : distance(x, xAt, y, yAt, dimension);
    double steepness = power() == 1 ? 1 : power() * Math.pow(distance, power() - 1);
    for (int axis = 0; distance > 0 && axis < dimension; axis++) {
      sums[xAt + axis] += mass * steepness * Math.signum(x[xAt + axis] - y[yAt + axis]);
    }
  }

  /** ‖z‖₁ ≤ √d·‖z‖₂. */
  @Override
  public double stretch(int dimension) {
    long stretch = 1;
    while (stretch * stretch < dimension) {
      stretch *= 2;
    }
    return (double) stretch;
  }

  private static double distance(double[] x, int xAt, double[] y, int yAt, int dimension) {
    // Two sums halve the chain of dependent additions.
    double even = 0;
    double odd = 0;
    int axis = 0;
    for (; axis + 2 <= dimension; axis += 2) {
      even += Math.abs(x[xAt + axis] - y[yAt + axis]);
      odd += Math.abs(x[xAt + axis + 1] - y[yAt + axis + 1]);
    }
    return axis < dimension ? even + Math.abs(x[xAt + axis] - y[yAt + axis]) + odd : even + odd;
  }
}
