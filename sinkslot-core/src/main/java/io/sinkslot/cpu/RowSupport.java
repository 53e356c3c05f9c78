package io.sinkslot.cpu;

import io.sinkslot.parallel.Workers;
import io.sinkslot.sparse.BlockedRows;
import io.sinkslot.sparse.RowBlock;

/** A support as compressed rows in float64, with the cost of each entry beside its prior. */
record RowSupport(BlockedRows prior, double[][] costs) implements Support {
  static RowSupport of(BlockedRows prior, PairCosts pairs, Workers workers, PriorTally tally) {
    double[][] costs = new double[prior.blocks().length][];
    workers.run(
        costs.length,
        (b, worker) -> {
          RowBlock block = prior.blocks()[b];
          costs[b] = new double[block.entries()];
          pairs.gather(block, b << prior.shift(), costs[b]);
          tally.add(b, block, costs[b]);
        });
    return new RowSupport(prior, costs);
  }

  @Override
  public int blocks() {
    return costs.length;
  }

  @Override
  public int shift() {
    return prior.shift();
  }

  @Override
  public void read(int b, BlockView view) {
    RowBlock block = prior.blocks()[b];
    view.firstRow = b << shift();
    view.rows = block.rows();
    view.rowStart = block.rowStart();
    view.columns = block.columns();
    view.prior = block.values();
    view.costs = costs[b];
  }
}
