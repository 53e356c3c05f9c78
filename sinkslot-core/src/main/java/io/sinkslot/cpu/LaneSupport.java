package io.sinkslot.cpu;

import io.sinkslot.parallel.Workers;
import io.sinkslot.sparse.BlockedRows;
import io.sinkslot.sparse.LaneBlock;
import io.sinkslot.sparse.RowBlock;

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
  public void locate(int b, BlockView view) {
    LaneBlock block = lanes[b];
    int[] laneRow = block.laneRow();
    view.reset(b << shift, block.rows(), block.columns(), LaneBlock.LANES, laneRow.length);
    for (int lane = 0; lane < laneRow.length && laneRow[lane] < block.rows(); lane++) {
      view.addRun(laneRow[lane], block.firstSlot(lane), block.laneLength()[lane]);
    }
  }

  @Override
  public void exponents(int b, double[] f, double[] g, double epsilon, BlockView view) {
    LaneBlock block = lanes[b];
    int[] columns = block.columns();
    float[] costs = block.costs();
    double[] exponents = view.masses;
    double[] own = new double[LaneBlock.LANES];
    double inverse = 1 / epsilon;
    for (int chunk = 0; chunk < block.chunkStart().length - 1; chunk++) {
      for (int lane = 0; lane < own.length; lane++) {
        own[lane] =
            f[
                view.firstRow
                    + Math.min(block.laneRow()[chunk * own.length + lane], block.rows() - 1)];
      }
      for (int at = block.chunkStart()[chunk], end = block.chunkStart()[chunk + 1];
          at < end;
          at++) {
        double exponent = (own[at & (LaneBlock.LANES - 1)] + g[columns[at]] - costs[at]) * inverse;
        exponents[at] =
            exponent > BlockView.LARGEST_EXPONENT ? BlockView.LARGEST_EXPONENT : exponent;
      }
    }
  }

  @Override
  public void weigh(int b, BlockView view) {
    float[] prior = lanes[b].prior();
    float[] costs = lanes[b].costs();
    double[] masses = view.masses;
    double cost = 0;
    double lost = 0;
    for (int at = 0; at < prior.length; at++) {
      double share = prior[at];
      double mass = masses[at] * share;
      masses[at] = mass;
      cost += mass * costs[at];
      lost += share - mass;
    }
    view.cost = cost;
    view.lostMass = lost;
  }
}
