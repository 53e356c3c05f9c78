package io.sinkslot.internal.cpu.dense;

import io.sinkslot.backend.Problem;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.cpu.simd.Bits;
import io.sinkslot.internal.runtime.Workers;

/**
 * The prior (1 − γ)·Q + γ·a⊗b for a sparse Q, held as the bits by which the entries of Q's support
 * exceed γ·a⊗b. Both matrices have ascending columns.
 */
record Boosts(double gamma, BlockedRows byRow, BlockedRows byColumn) {

  /** Mixes a sparse prior, which is used up, with the independent one. */
  static Boosts of(BlockedRows prior, Problem problem, double gamma, Workers workers) {
    double[] a = problem.sourceWeights();
    double[] b = problem.targetWeights();
    double gammaBits = Bits.log2(gamma);
    workers.run(
        prior.blocks().length,
        (index, worker) -> {
          RowBlock block = prior.blocks()[index];
          for (int row = 0; row < block.rows(); row++) {
            for (int at = block.rowStart()[row]; at < block.rowStart()[row + 1]; at++) {
              double independent = a[(index << prior.shift()) + row] * b[block.columns()[at]];
              double ratio = gamma + (1 - gamma) * block.values()[at] / independent;
              block.values()[at] = Bits.log2(ratio) - gammaBits;
            }
          }
        });
    // Transposing sorts.
    BlockedRows byColumn = prior.transpose(workers);
    return new Boosts(gamma, byColumn.transpose(workers), byColumn);
  }

  Boosts transposed() {
    return new Boosts(gamma, byColumn, byRow);
  }
}
