package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.geometry.Points;

/**
 * Fits g ≈ constant + ⟨slope, z⟩ + curvature ‖z‖² by least squares, with z a point's offset from a
 * centre. A poor fit makes a search slower, never wrong.
 */
final class PotentialFit {
  private static final int SAMPLES = 32;
  private static final double RIDGE = 1e-12;

  private final Points points;
  private final double[] potentials;
  private final int dimension;
  private final int terms;

  /** For each term, and lastly for g, its values at the samples. */
  private final double[][] samples;

  /** The normal equations, each row followed by its right-hand side. */
  private final double[][] equations;

  private final double[] solution;

  PotentialFit(Points points, double[] potentials, boolean curved) {
    this.points = points;
    this.potentials = potentials;
    dimension = points.dimension();
    terms = dimension + (curved ? 2 : 1);
    samples = new double[dimension + 3][SAMPLES];
    equations = new double[terms][terms + 1];
    solution = new double[dimension + 2];
  }

  /** Fits a range of points, from a sample. They lie within {@code radius} on each axis. */
  void fit(int from, int to, double[] centre, double radius) {
    formEquations(sampleRange(from, to, centre, radius));
    solve();
    unscale(radius);
  }

  private int sampleRange(int from, int to, double[] centre, double radius) {
    int step = (to - from + SAMPLES - 1) / SAMPLES;
    int count = 0;
    for (int point = from; point < to; point += step) {
      sample(count++, point, centre, 1 / radius, potentials[point] - potentials[from]);
    }
    return count;
  }

  private void formEquations(int count) {
    for (int row = 0; row < terms; row++) {
      for (int column = row; column <= terms; column++) {
        equations[row][column] = dot(samples[row], samples[column], count);
      }
    }
  }

  private void unscale(double radius) {
    for (int term = 1; term < terms; term++) {
      double unscaled = solution[term] / (term <= dimension ? radius : radius * radius);
      solution[term] = Double.isFinite(unscaled) ? unscaled : 0;
    }
  }

  double slope(int axis) {
    return solution[axis + 1];
  }

  double curvature() {
    return solution[dimension + 1];
  }

  private void sample(int place, int point, double[] centre, double scale, double value) {
    double squaredNorm = 0;
    samples[0][place] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      double offset = (points.coordinates()[point * dimension + axis] - centre[axis]) * scale;
      samples[axis + 1][place] = offset;
      squaredNorm += offset * offset;
    }
    samples[dimension + 1][place] = squaredNorm;
    samples[terms][place] = value;
  }

  private static double dot(double[] first, double[] second, int count) {
    double sum = 0;
    for (int place = 0; place < count; place++) {
      sum += first[place] * second[place];
    }
    return sum;
  }

  /** Gaussian elimination on the upper triangle of a positive definite system. */
  private void solve() {
    for (int pivot = 0; pivot < terms; pivot++) {
      equations[pivot][pivot] += RIDGE;
      for (int row = pivot + 1; row < terms; row++) {
        subtract(equations[row], row, equations[pivot], pivot);
      }
    }
    for (int row = terms - 1; row >= 0; row--) {
      double rest = equations[row][terms];
      for (int column = row + 1; column < terms; column++) {
        rest -= equations[row][column] * solution[column];
      }
      solution[row] = rest / equations[row][row];
    }
  }

  private static void subtract(double[] equation, int row, double[] pivotEquation, int pivot) {
    double factor = pivotEquation[row] / pivotEquation[pivot];
    for (int column = row; column < equation.length; column++) {
      equation[column] -= factor * pivotEquation[column];
    }
  }
}
