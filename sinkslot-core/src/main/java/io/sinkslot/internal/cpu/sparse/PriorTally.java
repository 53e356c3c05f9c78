package io.sinkslot.internal.cpu.sparse;

import io.sinkslot.backend.PriorSummary;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.blocks.RowBlock;

/** Gathers a prior's summary block by block, while each block's costs are in cache. */
final class PriorTally {
  /** For the second orientation of a prior, which has nothing to add. */
  static final PriorTally IGNORED = new PriorTally(0, 0);

  private final long entries;
  private final double[] cost;
  private final double[] largest;

  private PriorTally(long entries, int blocks) {
    this.entries = entries;
    cost = new double[blocks];
    largest = new double[blocks];
  }

  static PriorTally of(BlockedRows prior) {
    return new PriorTally(prior.entries(), prior.blocks().length);
  }

  void add(int b, RowBlock block, double[] costs) {
    if (entries == 0) {
      return;
    }
    double[] masses = block.values();
    double sum = 0;
    double peak = 0;
    for (int at = 0; at < block.entries(); at++) {
      sum += masses[at] * costs[at];
      if (costs[at] > peak) {
        peak = costs[at];
      }
    }
    cost[b] = sum;
    largest[b] = peak;
  }

  PriorSummary summary() {
    double sum = 0;
    double peak = 0;
    for (int b = 0; b < cost.length; b++) {
      sum += cost[b];
      peak = Math.max(peak, largest[b]);
    }
    return new PriorSummary(entries, sum, peak);
  }
}
