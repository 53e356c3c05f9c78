package io.sinkslot.cpu;

import io.sinkslot.simd.LaneKernels;

/** One thread's window on a block of a {@link Support}, and on the plan's masses there. */
final class BlockView {
  /** No mass of a plan comes near it; it keeps the measures of wild potentials finite. */
  private static final double LARGEST_EXPONENT = 100;

  private static final LaneKernels KERNELS = LaneKernels.best();

  int firstRow;
  int rows;
  int[] rowStart = new int[0];
  int[] columns = new int[0];
  double[] prior = new double[0];
  double[] costs = new double[0];
  double[] masses = new double[0];

  int entries() {
    return rowStart[rows];
  }

  /** Sets the masses to the exponents (f_i + g_j − C_ij)/ε, alike from either side. */
  void computeExponents(double[] rowPotential, double[] columnPotential, double epsilon) {
    if (masses.length < entries()) {
      masses = new double[entries() + entries() / 4];
    }
    double inverse = 1 / epsilon;
    for (int row = 0; row < rows; row++) {
      double own = rowPotential[firstRow + row];
      for (int at = rowStart[row], end = rowStart[row + 1]; at < end; at++) {
        double exponent = (own + columnPotential[columns[at]] - costs[at]) * inverse;
        masses[at] = exponent > LARGEST_EXPONENT ? LARGEST_EXPONENT : exponent;
      }
    }
  }

  /** Turns the exponents into the plan's masses. */
  void exponentiate() {
    int entries = entries();
    KERNELS.exp(masses, entries);
    for (int at = 0; at < entries; at++) {
      masses[at] *= prior[at];
    }
  }

  /** Turns the exponents into each row's shares of its own mass, which cannot underflow. */
  void normaliseRows() {
    for (int row = 0; row < rows; row++) {
      double peak = -Double.MAX_VALUE;
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        peak = Math.max(peak, masses[at]);
      }
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        masses[at] -= peak;
      }
    }
    exponentiate();
    for (int row = 0; row < rows; row++) {
      double sum = 0;
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        sum += masses[at];
      }
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        masses[at] /= sum;
      }
    }
  }
}
