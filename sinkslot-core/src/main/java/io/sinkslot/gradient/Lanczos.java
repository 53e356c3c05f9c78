package io.sinkslot.gradient;

import io.sinkslot.Side;
import io.sinkslot.gradient.Diagnostics.Rate;
import io.sinkslot.internal.runtime.Monitor;
import io.sinkslot.internal.runtime.SeededRandom;
import java.util.Arrays;

/**
 * Finds 1 − σ₂²: the least eigenvalue of S·diag(c)⁻¹, for a {@link PlanLaplacian} S with target
 * marginals c, among vectors that add up to 0 on each component. That operator is symmetric in the
 * inner product weighted by 1/c, and its eigenvalues lie between 0 and 1.
 */
final class Lanczos {
  private static final int MOST_STEPS = 5_000;
  private static final double RELATIVE_ERROR = 1e-3;
  private static final double ABSOLUTE_ERROR = 1e-7;

  private final PlanLaplacian laplacian;
  private final Components components;
  private final double[] marginals;
  private final double[] diagonal = new double[MOST_STEPS];

  /** Entry k joins rows k and k + 1 of the tridiagonal matrix. */
  private final double[] beside = new double[MOST_STEPS];

  Lanczos(PlanLaplacian laplacian, Components components) {
    this.laplacian = laplacian;
    this.components = components;
    marginals = laplacian.marginal(Side.TARGET);
  }

  Rate rate(Monitor monitor) {
    SeededRandom random = new SeededRandom(0);
    double[] next =
        Arrays.stream(marginals).map(c -> Math.sqrt(c) * random.nextGaussian()).toArray();
    components.removeSums(next, marginals);
    double length = Math.sqrt(inner(next, next));
    if (length < ABSOLUTE_ERROR) {
      // Each component has one target, and one iteration solves it.
      return new Rate(0, true, 0);
    }
    double[] current = new double[next.length];
    for (int size = 1; ; size++) {
      monitor.checkCancelled();
      double[] previous = current;
      current = next;
      double[] scaled = new double[current.length];
      for (int j = 0; j < current.length; j++) {
        current[j] /= length;
        scaled[j] = marginals[j] > 0 ? current[j] / marginals[j] : 0;
      }
      next = laplacian.times(scaled);
      diagonal[size - 1] = inner(next, current);
      for (int j = 0; j < next.length; j++) {
        next[j] -= diagonal[size - 1] * current[j] + length * previous[j];
      }
      components.removeSums(next, marginals);
      length = Math.sqrt(inner(next, next));
      beside[size - 1] = length;
      double gap = leastEigenvalue(size);
      double error = Math.min(gap, length * lastOfEigenvector(size, gap));
      boolean converged = error <= Math.max(RELATIVE_ERROR * gap, ABSOLUTE_ERROR);
      if (converged || size == MOST_STEPS) {
        return new Rate(Math.max(0, Math.min(1 - gap, 1)), converged, size);
      }
    }
  }

  private double inner(double[] first, double[] second) {
    double sum = 0;
    for (int j = 0; j < first.length; j++) {
      sum += marginals[j] > 0 ? first[j] / marginals[j] * second[j] : 0;
    }
    return sum;
  }

  /** Bisects for the largest shift that leaves the tridiagonal matrix positive definite. */
  private double leastEigenvalue(int size) {
    double[] pivots = new double[size];
    double low = -1;
    double high = 2;
    while (high - low > 1e-14) {
      double middle = (low + high) / 2;
      if (factorise(middle, pivots)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sets the pivots of the shifted matrix's L·D·Lᵀ, and returns whether all are positive. */
  private boolean factorise(double shift, double[] pivots) {
    for (int k = 0; k < pivots.length; k++) {
      pivots[k] =
          diagonal[k] - shift - (k == 0 ? 0 : beside[k - 1] * beside[k - 1] / pivots[k - 1]);
      if (!(pivots[k] > 0)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the size of the unit eigenvector's last entry, by one step of inverse iteration. */
  private double lastOfEigenvector(int size, double eigenvalue) {
    double[] pivots = new double[size];
    factorise(eigenvalue - 1e-14, pivots);
    double[] vector = new double[size];
    vector[0] = 1;
    for (int k = 1; k < size; k++) {
      vector[k] = -beside[k - 1] / pivots[k - 1] * vector[k - 1];
    }
    double squares = 0;
    for (int k = size - 1; k >= 0; k--) {
      vector[k] = (vector[k] - (k == size - 1 ? 0 : beside[k] * vector[k + 1])) / pivots[k];
      squares += vector[k] * vector[k];
    }
    return Math.abs(vector[size - 1]) / Math.sqrt(squares);
  }
}
