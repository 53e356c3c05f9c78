package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.RowBlock;
import io.sinkslot.internal.runtime.Workers;

/** A support as compressed rows in float64, with the cost of each entry beside its prior. */
record RowLayout(BlockedRows prior, double[][] costs) implements KernelLayout {
  static RowLayout consume(PairTable table, Workers workers, PriorTally tally) {
    RowBlock[] priors = new RowBlock[table.blocks()];
    double[][] costs = new double[priors.length][];
    workers.run(
        priors.length,
        (b, worker) -> {
          PairTable.Block block = table.take(b, new double[table.entries(b)]);
          priors[b] = block.prior();
          costs[b] = block.costs();
          tally.add(b, priors[b], costs[b]);
        });
    BlockedRows shape = table.stored();
    return new RowLayout(
        new BlockedRows(shape.rows(), shape.columns(), shape.shift(), priors), costs);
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
