package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.geometry.Points;
import java.util.Arrays;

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

  /** The normal equations, each row followed by its right-hand side. */
  private final double[][] equations;

  private final double[] features;

  PotentialFit(Points points, double[] potentials, boolean curved) {
    this.points = points;
    this.potentials = potentials;
    dimension = points.dimension();
    terms = dimension + (curved ? 2 : 1);
    equations = new double[terms][terms + 1];
    features = new double[dimension + 3];
  }

  /** Returns the constant, the slope and the curvature for a range of points, from a sample. */
  double[] fit(int from, int to, double[] centre, double radius) {
    double[] coefficients = new double[dimension + 2];
    for (double[] equation : equations) {
      Arrays.fill(equation, 0);
    }
    for (int point = from; point < to; point += 1 + (to - from) / SAMPLES) {
      accumulate(point, centre, 1 / radius, potentials[point] - potentials[from]);
    }
    solve(coefficients);
    for (int term = 1; term < coefficients.length; term++) {
      double unscaled = coefficients[term] / (term <= dimension ? radius : radius * radius);
      coefficients[term] = Double.isFinite(unscaled) ? unscaled : 0;
    }
    return coefficients;
  }

  private void accumulate(int point, double[] centre, double scale, double value) {
    double squaredNorm = 0;
    features[0] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      double offset = (points.coordinates()[point * dimension + axis] - centre[axis]) * scale;
      features[axis + 1] = offset;
      squaredNorm += offset * offset;
    }
    features[dimension + 1] = squaredNorm;
    features[terms] = value;
    for (int row = 0; row < terms; row++) {
      for (int column = row; column <= terms; column++) {
        equations[row][column] += features[row] * features[column];
      }
    }
  }

  /** Gaussian elimination on the upper triangle of a positive definite system. */
  private void solve(double[] solution) {
    for (int pivot = 0; pivot < terms; pivot++) {
      equations[pivot][pivot] += RIDGE;
      for (int row = pivot + 1; row < terms; row++) {
        double factor = equations[pivot][row] / equations[pivot][pivot];
        for (int column = row; column <= terms; column++) {
          equations[row][column] -= factor * equations[pivot][column];
        }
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
}
