package io.sinkslot.gradient;

import io.sinkslot.internal.runtime.Monitor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Solves S·u = b for a {@link PlanLaplacian}, preconditioned by its diagonal. Where S is singular,
 * with one constant vector for each connected component, the residual is kept clear of them all.
 */
final class ConjugateGradients {
  /**
   * The residual is relative to b: the larger of that in the preconditioner's norm, and that in the
   * L1 norm, which a few very light points cannot fill.
   */
  record Solution(double[] values, int iterations, double residual) {}

  private final PlanLaplacian laplacian;
  private final @Nullable Components components;
  private final double[] diagonal;

  ConjugateGradients(PlanLaplacian laplacian) {
    this.laplacian = laplacian;
    components = laplacian.isSingular() ? Components.ofMass(laplacian.plan()) : null;
    diagonal = laplacian.diagonal();
  }

  Solution solve(double[] right, double tolerance, int maxIterations) {
    double[] cleared = right.clone();
    clear(cleared);
    double size = length(cleared);
    if (size == 0) {
      return new Solution(cleared, 0, 0);
    }
    // At unit size no energy over- or underflows.
    Arrays.setAll(cleared, j -> cleared[j] / size);
    Solution unit = solveUnit(cleared, tolerance, maxIterations);
    return new Solution(
        Arrays.stream(unit.values()).map(value -> size * value).toArray(),
        unit.iterations(),
        unit.residual());
  }

  private Solution solveUnit(double[] right, double tolerance, int maxIterations) {
    Monitor monitor = Monitor.silent();
    double[] solution = new double[right.length];
    double[] residual = right.clone();
    double[] direction = precondition(residual);
    double first = dot(residual, direction);
    double energy = first;
    int iterations = 0;
    // The margin is for the drift of the recurrence's residual from the real one.
    while (relative(residual, energy, first) > 0.9 * tolerance && iterations < maxIterations) {
      monitor.checkCancelled();
      double[] image = laplacian.times(direction);
      double curvature = dot(direction, image);
      if (!(curvature > 0)) {
        break;
      }
      double step = energy / curvature;
      for (int j = 0; j < solution.length; j++) {
        solution[j] += step * direction[j];
        residual[j] -= step * image[j];
      }
      double[] preconditioned = precondition(residual);
      double next = dot(residual, preconditioned);
      for (int j = 0; j < solution.length; j++) {
        direction[j] = preconditioned[j] + next / energy * direction[j];
      }
      energy = next;
      iterations++;
    }
    // The recurrence's residual goes on falling after rounding has stopped the real one.
    double[] left = laplacian.times(solution);
    Arrays.setAll(left, j -> left[j] - right[j]);
    double[] preconditioned = precondition(left);
    return new Solution(solution, iterations, relative(left, dot(left, preconditioned), first));
  }

  private static double relative(double[] residual, double energy, double firstEnergy) {
    return firstEnergy > 0 ? Math.max(Math.sqrt(energy / firstEnergy), length(residual)) : 0;
  }

  /** Clears the residual of the null space, in place, and returns it over the diagonal. */
  private double[] precondition(double[] residual) {
    clear(residual);
    double[] scaled = new double[residual.length];
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] = diagonal[j] >= Double.MIN_NORMAL ? residual[j] / diagonal[j] : 0;
    }
    return scaled;
  }

  private void clear(double[] residual) {
    if (components != null) {
      components.removeSums(residual, diagonal);
    }
  }

  private static double length(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += Math.abs(value);
    }
    return sum;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }
}
