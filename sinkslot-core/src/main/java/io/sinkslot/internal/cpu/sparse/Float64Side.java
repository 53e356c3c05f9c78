package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/** A side with a float64 kernel in compressed rows. */
final class Float64Side extends ScalingSide<Float64Side> {
  private static final LaneKernels KERNELS = LaneKernels.best();
  private static final double LARGEST_SCALING = 0x1p100;

  /** Far below what scalings in range can lift, and far above the subnormal numbers. */
  private static final double NEGLIGIBLE = 0x1p-400;

  private static final double LN2 = Math.log(2);

  private final RowLayout support;
  private final double[][] kernel;
  private final double[] scaling;

  Float64Side(RowLayout support, double[] weights, Workers workers) {
    super(support.blocks(), weights, workers);
    this.support = support;

    kernel = new double[support.blocks()][];
    workers.run(kernel.length, (b, worker) -> kernel[b] = new double[support.costs()[b].length]);
    scaling = new double[weights.length];
    Arrays.fill(scaling, 1);
  }

  @Override
  double scaling(int point) {
    return scaling[point];
  }

  @Override
  void resetScalings(int from, int to) {
    Arrays.fill(scaling, from, to, 1);
  }

  @Override
  void roundBases(int from, int to) {
    // The bases are in the kernel's own precision.
  }

  @Override
  boolean updateBlock(int b, int worker, Float64Side other, double overshoot, boolean measure) {
    RowBlock block = support.prior().blocks()[b];
    int[] rowStart = block.rowStart();
    double total = 0;
    double largest = 0;
    boolean inRange = true;
    double damping = rule.damping(epsilon);
    for (int row = 0; row < block.rows(); row++) {
      int i = (b << support.shift()) + row;
      double sum =
          product(kernel[b], block.columns(), rowStart[row], rowStart[row + 1], other.scaling);
      sum = rule.isExact() ? sum : damped(i, sum, damping);
      double found = scaling[i] * sum - 1;
      double error = measure ? stake(i) * Math.abs(found) : 0;
      if (surplus != null && upkeep != Upkeep.RECENTRE) {
        surplus[i] = (float) found;
      }
      total += error;
      largest = Math.max(largest, error);
      scaling[i] = rule.aim(found + 1, overshoot) / sum;
      inRange &= scaling[i] >= 1 / LARGEST_SCALING && scaling[i] <= LARGEST_SCALING;
    }
    errors.set(b, total, largest);
    return inRange;
  }

  @Override
  public void shift(float[] shift, int from, int to) {
    for (int i = from; i < to; i++) {
      scaling[i] *= Math.exp(shift[i]);
    }
  }

  private static double product(double[] values, int[] columns, int from, int to, double[] vector) {
    double even = 0;
    double odd = 0;
    int at = from;
    for (; at + 1 < to; at += 2) {
      even += values[at] * vector[columns[at]];
      odd += values[at + 1] * vector[columns[at + 1]];
    }
    return at < to ? even + odd + values[at] * vector[columns[at]] : even + odd;
  }

  @Override
  void absorb(int b, int worker, Float64Side other) {
    double[] otherBase = other.base;
    RowBlock block = support.prior().blocks()[b];
    int[] rowStart = block.rowStart();
    int[] columns = block.columns();
    double[] prior = block.values();
    double[] costs = support.costs()[b];
    double[] values = kernel[b];
    int firstRow = b << support.shift();
    for (int row = 0; row < block.rows(); row++) {
      if (needsLevels()) {
        double peak = -Double.MAX_VALUE;
        int weightBits = Math.getExponent(weights[firstRow + row]);
        for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
          double logShare = LN2 * (Math.getExponent(prior[at]) - weightBits);
          peak = Math.max(peak, otherBase[columns[at]] - costs[at] + epsilon * logShare);
        }
        setLevel(firstRow + row, -peak);
      }
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        values[at] = (level[firstRow + row] + otherBase[columns[at]] - costs[at]) / epsilon;
      }
    }
    KERNELS.exp(values, values.length);
    for (int row = 0; row < block.rows(); row++) {
      double scale = 1 / weights[firstRow + row];
      for (int at = rowStart[row]; at < rowStart[row + 1]; at++) {
        values[at] = values[at] < NEGLIGIBLE ? 0 : values[at] * prior[at] * scale;
      }
    }
  }

  @Override
  public long entriesRead() {
    return support.prior().entries();
  }
}
