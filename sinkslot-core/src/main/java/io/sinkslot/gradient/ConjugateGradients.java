package io.sinkslot.gradient;

import io.sinkslot.internal.runtime.Monitor;

/**
 * Solves S·u = b for a {@link PlanLaplacian}, preconditioned by its diagonal. S is singular, with
 * one constant vector for each connected component; the residual is kept clear of them all.
 */
final class ConjugateGradients {
  /** The residual is relative to b, in the preconditioner's norm. */
  record Solution(double[] values, int iterations, double residual) {}

  private final PlanLaplacian laplacian;
  private final Components components;
  private final double[] diagonal;

  ConjugateGradients(PlanLaplacian laplacian) {
    this.laplacian = laplacian;
    components = Components.ofMass(laplacian.plan());
    diagonal = laplacian.diagonal();
  }

  Solution solve(double[] right, double tolerance, int maxIterations, Monitor monitor) {
    double[] solution = new double[right.length];
    double[] residual = right.clone();
    double[] direction = precondition(residual);
    double first = dot(residual, direction);
    double energy = first;
    int iterations = 0;
    while (energy > tolerance * tolerance * first && iterations < maxIterations) {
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
    return new Solution(
        solution, iterations, first > 0 ? Math.sqrt(trueEnergy(right, solution) / first) : 0);
  }

  /** The recurrence's residual goes on falling after rounding has stopped the real one. */
  private double trueEnergy(double[] right, double[] solution) {
    double[] residual = laplacian.times(solution);
    for (int j = 0; j < residual.length; j++) {
      residual[j] -= right[j];
    }
    double[] preconditioned = precondition(residual);
    return dot(residual, preconditioned);
  }

  /** Clears the residual of the null space, in place, and returns it over the diagonal. */
  private double[] precondition(double[] residual) {
    components.removeSums(residual, diagonal);
    double[] scaled = new double[residual.length];
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] = diagonal[j] >= Double.MIN_NORMAL ? residual[j] / diagonal[j] : 0;
    }
    return scaled;
  }

  private static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += first[j] * second[j];
    }
    return sum;
  }
}
