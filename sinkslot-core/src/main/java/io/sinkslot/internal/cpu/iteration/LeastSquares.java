package io.sinkslot.internal.cpu.iteration;

/** The normal equations of a small least-squares problem. */
final class LeastSquares {
  private LeastSquares() {}

  /**
   * Returns the γ that minimises ‖r + Fγ‖, given FᵀF and Fᵀr. A column that adds nothing gets 0.
   *
   * @param ridge the share by which the diagonal is raised, for columns that are nearly parallel
   */
  static float[] solve(double[][] gram, double[] overlap, int size, double ridge) {
    double[][] system = new double[size][size + 1];
    for (int row = 0; row < size; row++) {
      System.arraycopy(gram[row], 0, system[row], 0, size);
      system[row][row] *= 1 + ridge;
      system[row][size] = -overlap[row];
    }
    boolean[] usable = new boolean[size];
    for (int pivot = 0; pivot < size; pivot++) {
      usable[pivot] = system[pivot][pivot] > ridge / 2 * gram[pivot][pivot];
      for (int row = 0; usable[pivot] && row < size; row++) {
        double factor = row == pivot ? 0 : system[row][pivot] / system[pivot][pivot];
        for (int column = pivot; column <= size; column++) {
          system[row][column] -= factor * system[pivot][column];
        }
      }
    }
    float[] solution = new float[size];
    for (int row = 0; row < size; row++) {
      double value = system[row][size] / system[row][row];
      solution[row] = usable[row] && Math.abs(value) < 1e12 ? (float) value : 0;
    }
    return solution;
  }
}
