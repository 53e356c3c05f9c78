package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.GivenPairs;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.geometry.PairCosts;

/**
 * One orientation of stored pairs. Of a pair's prior and cost, one is stored and the other follows
 * from its points, so only one matrix is ever transposed.
 */
record PairTable(BlockedRows stored, Completion completion) {
  /**
   * A block with the prior for its values, and its costs. Arrays may be longer than the entries.
   */
  record Block(RowBlock prior, double[] costs) {}

  /** Derives the value that is not stored. */
  interface Completion {
    Block complete(RowBlock stored, int firstRow, double[] room);
  }

  /** Takes a matrix of priors. */
  static PairTable ofPrior(BlockedRows prior, PairCosts costs) {
    return new PairTable(
        prior,
        (block, firstRow, room) -> {
          int[] rowStart = block.rowStart();
          for (int row = 0; row < block.rows(); row++) {
            costs.gather(firstRow + row, block.columns(), rowStart[row], rowStart[row + 1], room);
          }
          return new Block(block, room);
        });
  }

  /** Takes a matrix of costs. */
  static PairTable ofCosts(BlockedRows costs, GivenPairs.Prior prior) {
    return new PairTable(
        costs,
        (block, firstRow, room) -> {
          for (int row = 0; row < block.rows(); row++) {
            for (int at = block.rowStart()[row]; at < block.rowStart()[row + 1]; at++) {
              room[at] = prior.of(firstRow + row, block.columns()[at]);
            }
          }
          return new Block(new RowBlock(block.rowStart(), block.columns(), room), block.values());
        });
  }

  int blocks() {
    return stored.blocks().length;
  }

  int entries(int block) {
    return stored.blocks()[block].entries();
  }

  /**
   * Hands over a block and forgets it, so that the table and its copy never fill memory together.
   */
  Block take(int block, double[] room) {
    Block taken = completion.complete(stored.blocks()[block], block << stored.shift(), room);
    stored.blocks()[block] = RowBlock.empty(0);
    return taken;
  }
}
