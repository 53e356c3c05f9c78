package io.sinkslot.cpu;

import io.sinkslot.parallel.Workers;
import io.sinkslot.sparse.BlockedRows;
import io.sinkslot.sparse.LaneBlock;
import io.sinkslot.sparse.RowBlock;
import java.util.Arrays;

/** A support in float32, laid out for vector lanes. */
record LaneSupport(int shift, LaneBlock[] lanes) implements Support {
  /** Converts a prior and empties it block by block, so that both never fill memory together. */
  static LaneSupport consume(
      BlockedRows prior, PairCosts pairs, Workers workers, PriorTally tally) {
    RowBlock[] blocks = prior.blocks();
    LaneBlock[] lanes = new LaneBlock[blocks.length];
    double[][] costs = new double[workers.count()][0];
    workers.run(
        blocks.length,
        (b, worker) -> {
          RowBlock block = blocks[b];
          if (costs[worker].length < block.entries()) {
            costs[worker] = new double[block.entries() + block.entries() / 4];
          }
          pairs.gather(block, b << prior.shift(), costs[worker]);
          tally.add(b, block, costs[worker]);
          lanes[b] = LaneBlock.of(block, costs[worker]);
          blocks[b] = RowBlock.empty(0);
        });
    return new LaneSupport(prior.shift(), lanes);
  }

  @Override
  public int blocks() {
    return lanes.length;
  }

  @Override
  public void read(int b, BlockView view) {
    LaneBlock block = lanes[b];
    int[] laneRow = block.laneRow();
    int[] laneLength = block.laneLength();
    view.firstRow = b << shift;
    view.rows = block.rows();
    if (view.rowStart.length < block.rows() + 3) {
      view.rowStart = new int[block.rows() + 3];
    }
    if (view.columns.length < block.slots()) {
      view.columns = new int[block.slots() + block.slots() / 4];
      view.prior = new double[view.columns.length];
      view.costs = new double[view.columns.length];
    }
    // The cursor of row r is slot r + 1, which so ends as the start of row r + 1.
    int[] rowStart = view.rowStart;
    Arrays.fill(rowStart, 0);
    for (int lane = 0; lane < laneRow.length; lane++) {
      rowStart[laneRow[lane] + 2] += laneLength[lane];
    }
    for (int row = 2; row < rowStart.length; row++) {
      rowStart[row] += rowStart[row - 1];
    }
    for (int lane = 0; lane < laneRow.length; lane++) {
      int at = rowStart[laneRow[lane] + 1];
      int end = at + laneLength[lane];
      rowStart[laneRow[lane] + 1] = end;
      for (int slot = block.firstSlot(lane); at < end; at++, slot += LaneBlock.LANES) {
        view.columns[at] = block.columns()[slot];
        view.prior[at] = block.prior()[slot];
        view.costs[at] = block.costs()[slot];
      }
    }
  }
}
