package io.sinkslot.internal.policy.newton;

import java.util.Arrays;

/** Flexible conjugate gradients, which bear a preconditioner that is itself an iteration. */
final class Krylov {
  /** A positive semi-definite matrix with an approximate inverse. Vectors may be longer. */
  interface Operator {
    int size();

    void multiply(double[] values, double[] product);

    void precondition(double[] residual, double[] correction);
  }

  private double[] direction;
  private double[] product;
  private double[] lastDirection;
  private double[] lastProduct;

  Krylov(int capacity) {
    direction = new double[capacity];
    product = new double[capacity];
    lastDirection = new double[capacity];
    lastProduct = new double[capacity];
  }

  /**
   * Iterates until the limit, or until a step adds less than a share of the solution's energy.
   *
   * @param residual the right-hand side, which is overwritten
   * @return the number of iterations
   */
  int solve(Operator operator, double[] residual, double[] solution, int limit, double share) {
    int size = operator.size();
    Arrays.fill(solution, 0, size, 0);
    double energy = 0;
    double lastCurvature = 0;
    for (int iteration = 1; ; iteration++) {
      operator.precondition(residual, direction);
      if (iteration > 1) {
        double along = dot(direction, lastProduct, size) / lastCurvature;
        addMultiple(-along, lastDirection, direction, size);
      }
      operator.multiply(direction, product);
      double curvature = dot(direction, product, size);
      if (!(curvature > 0)) {
        return iteration;
      }
      double slope = dot(direction, residual, size);
      double length = slope / curvature;
      addMultiple(length, direction, solution, size);
      energy += length * slope;
      if (iteration == limit || length * slope <= share * energy) {
        return iteration;
      }
      addMultiple(-length, product, residual, size);
      lastCurvature = curvature;
      swap();
    }
  }

  private void swap() {
    double[] spare = lastDirection;
    lastDirection = direction;
    direction = spare;
    spare = lastProduct;
    lastProduct = product;
    product = spare;
  }

  static void addMultiple(double factor, double[] values, double[] sums) {
    addMultiple(factor, values, sums, sums.length);
  }

  private static void addMultiple(double factor, double[] values, double[] sums, int size) {
    for (int at = 0; at < size; at++) {
      sums[at] += factor * values[at];
    }
  }

  private static double dot(double[] left, double[] right, int size) {
    double sum = 0;
    for (int at = 0; at < size; at++) {
      sum += left[at] * right[at];
    }
    return sum;
  }
}
