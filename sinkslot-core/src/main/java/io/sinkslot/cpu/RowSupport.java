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
  public void locate(int b, BlockView view) {
    RowBlock block = prior.blocks()[b];
    int[] rowStart = block.rowStart();
    view.reset(b << shift(), block.rows(), block.columns(), 1, block.rows());
    for (int row = 0; row < block.rows(); row++) {
      view.addRun(row, rowStart[row], rowStart[row + 1] - rowStart[row]);
    }
  }

  @Override
  public void exponents(int b, double[] f, double[] g, double epsilon, BlockView view) {
    for (int row = 0; row < view.rows; row++) {
      double own = f[view.firstRow + row];
      for (int at = view.runFirst[row], end = view.runEnd(row); at < end; at++) {
        view.masses[at] =
            Math.min(
                (own + g[view.columns[at]] - costs[b][at]) / epsilon, BlockView.LARGEST_EXPONENT);
      }
    }
  }

  @Override
  public void weigh(int b, BlockView view) {
    double[] shares = prior.blocks()[b].values();
    view.cost = 0;
    view.lostMass = 0;
    for (int at = 0; at < shares.length; at++) {
      view.masses[at] *= shares[at];
      view.cost += view.masses[at] * costs[b][at];
      view.lostMass += shares[at] - view.masses[at];
    }
  }
}
