package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.internal.geometry.PairCosts;
import java.util.Arrays;

/**
 * One thread's window on a block of a {@link KernelLayout} in either layout, and on the plan's
 * masses there. A row is one or more runs of slots that lie {@code stride} apart.
 */
final class BlockView {
  /** No mass of a plan comes near it; it keeps the measures of wild potentials finite. */
  static final double LARGEST_EXPONENT = 100;

  int firstRow;
  int rows;
  int slots;
  int stride;
  int runs;
  int[] runRow = new int[0];
  int[] runFirst = new int[0];
  int[] runLength = new int[0];
  int[] columns = new int[0];
  double[] masses = new double[0];

  /** ⟨C,P⟩ in the block. */
  double cost;

  /** Σ(Q_ij − P_ij) in the block. */
  double lostMass;

  /** Starts on a block, with room for its runs. */
  void reset(int firstRow, int rows, int[] columns, int stride, int mostRuns) {
    this.firstRow = firstRow;
    this.rows = rows;
    this.columns = columns;
    this.stride = stride;
    slots = columns.length;
    runs = 0;
    if (masses.length < slots) {
      masses = new double[slots + slots / 4];
    }
    if (runRow.length < mostRuns) {
      runRow = new int[mostRuns];
      runFirst = new int[mostRuns];
      runLength = new int[mostRuns];
    }
  }

  void addRun(int row, int first, int length) {
    runRow[runs] = row;
    runFirst[runs] = first;
    runLength[runs++] = length;
  }

  /** Returns the slot after a run's last, a stride further on. */
  int runEnd(int run) {
    return runFirst[run] + runLength[run] * stride;
  }

  /** Lowers each row's exponents so that the largest is 0, and their sum cannot underflow. */
  void levelRows() {
    double[] peaks = new double[rows];
    Arrays.fill(peaks, -Double.MAX_VALUE);
    for (int run = 0; run < runs; run++) {
      for (int at = runFirst[run], end = runEnd(run); at < end; at += stride) {
        peaks[runRow[run]] = Math.max(peaks[runRow[run]], masses[at]);
      }
    }
    for (int run = 0; run < runs; run++) {
      for (int at = runFirst[run], end = runEnd(run); at < end; at += stride) {
        masses[at] -= peaks[runRow[run]];
      }
    }
  }

  /** Returns the mass of each row, and adds the masses to the sums of their columns. */
  double[] addMarginals(double[] columnSums) {
    double[] rowSums = new double[rows];
    for (int run = 0; run < runs; run++) {
      double sum = 0;
      for (int at = runFirst[run], end = runEnd(run); at < end; at += stride) {
        sum += masses[at];
        columnSums[columns[at]] += masses[at];
      }
      rowSums[runRow[run]] += sum;
    }
    return rowSums;
  }

  /** Adds Σ_j mass·(x_i − y_j) to each point's values, and returns the mass of each row. */
  double[] addOffsets(PairCosts pairs, double[] sums) {
    int dimension = pairs.rows().dimension();
    double[] targets = pairs.columns().coordinates();
    double[] rowSums = new double[rows];
    for (int run = 0; run < runs; run++) {
      int point = (firstRow + runRow[run]) * dimension;
      double mass = 0;
      // Two axes a sweep; an odd last one is swept twice and added once.
      for (int axis = 0; axis < dimension; axis += 2) {
        int next = Math.min(axis + 1, dimension - 1);
        double x = pairs.rows().coordinates()[point + axis];
        double y = pairs.rows().coordinates()[point + next];
        double sumX = 0;
        double sumY = 0;
        mass = 0;
        for (int at = runFirst[run], end = runEnd(run); at < end; at += stride) {
          int target = columns[at] * dimension;
          sumX += masses[at] * (x - targets[target + axis]);
          sumY += masses[at] * (y - targets[target + next]);
          mass += masses[at];
        }
        sums[point + axis] += sumX;
        sums[point + next] += next > axis ? sumY : 0;
      }
      rowSums[runRow[run]] += mass;
    }
    return rowSums;
  }
}
