package io.sinkslot;

/** A cost that rises with ‖x−y‖₂, which it takes from the differences of the coordinates. */
abstract sealed class RadialCost extends Cost permits EuclideanCost, ArcCost {
  private static final long serialVersionUID = 1;

  RadialCost(double power) {
    super(power);
  }

  @Override
  public final boolean isRadial() {
    return true;
  }

  static double squaredDistance(double[] x, int xAt, double[] y, int yAt, int dimension) {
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
