package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.MarginalError;

/** The marginal error of each block, added in block order so that threads cannot change it. */
final class BlockErrors {
  static final MarginalError UNKNOWN =
      new MarginalError(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);

  private final double[] totals;
  private final double[] largest;

  BlockErrors(int blocks) {
    totals = new double[blocks];
    largest = new double[blocks];
  }

  void set(int block, double total, double peak) {
    totals[block] = total;
    largest[block] = peak;
  }

  MarginalError sum() {
    double total = 0;
    double peak = 0;
    for (int block = 0; block < totals.length; block++) {
      total += totals[block];
      peak = Math.max(peak, largest[block]);
    }
    return Double.isFinite(total) ? new MarginalError(total, peak) : UNKNOWN;
  }
}
