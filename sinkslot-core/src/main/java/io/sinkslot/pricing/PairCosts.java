package io.sinkslot.pricing;

/**
 * The cost matrix ‖x_i − y_j‖^p between two sets of points, computed one entry at a time. Distances
 * are at most about 1, so that nothing overflows, even in float32.
 */
public record PairCosts(Points rows, Points columns, double power) {
  /** Returns C_ij, from the differences of the coordinates, in float64. */
  public double at(int row, int column) {
    int dimension = rows.dimension();
    double[] x = rows.coordinates();
    double[] y = columns.coordinates();
    int xAt = row * dimension;
    int yAt = column * dimension;
    // Two sums halve the chain of dependent additions.
    double even = 0;
    double odd = 0;
    int axis = 0;
    for (; axis + 1 < dimension; axis += 2) {
      double first = x[xAt + axis] - y[yAt + axis];
      double second = x[xAt + axis + 1] - y[yAt + axis + 1];
      even += first * first;
      odd += second * second;
    }
    if (axis < dimension) {
      double last = x[xAt + axis] - y[yAt + axis];
      even += last * last;
    }
    return ofSquaredDistance(even + odd);
  }

  public double ofSquaredDistance(double squared) {
    if (power == 2) {
      return squared;
    }
    return power == 1 ? Math.sqrt(squared) : Math.pow(squared, power / 2);
  }

  /** Returns a generous bound on the relative error of a cost, however its terms are summed. */
  public double roundoff() {
    return ((rows.dimension() + 4) * power + 8) * 0x1p-53;
  }

  public PairCosts transposed() {
    return new PairCosts(columns, rows, power);
  }
}
