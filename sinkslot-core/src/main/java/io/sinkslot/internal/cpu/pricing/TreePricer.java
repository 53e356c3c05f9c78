package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;

/**
 * Prices by branch and bound in a {@link BoundTree}, in up to three dimensions. It is right for
 * points in any order, and fast when rows and columns are each in spatial order.
 */
final class TreePricer implements Pricer {
  private static final int ROWS_PER_TASK = 256;

  private final PairCosts costs;
  private final Workers workers;
  private final Runnable checkpoint;

  TreePricer(PairCosts costs, Workers workers, Runnable checkpoint) {
    this.costs = costs;
    this.workers = workers;
    this.checkpoint = checkpoint;
  }

  @Override
  public Prices price(double[] potentials, int perRow, double slack) {
    BoundTree tree = new BoundTree(costs, potentials, workers);
    Prices prices = new Prices(costs.rows().size(), Math.min(perRow, potentials.length));
    workers.forRanges(
        costs.rows().size(),
        ROWS_PER_TASK,
        (from, to, worker) -> {
          if (worker == 0) {
            checkpoint.run();
          }
          search(new TreeSearch(tree, prices, slack), from, new Axes(costs.rows(), from, to));
        });
    return prices;
  }

  private static void search(TreeSearch search, int firstRow, Axes rows) {
    for (int row = 0; row < rows.x.length; row++) {
      search.price(firstRow + row, rows.x[row], rows.y[row], rows.z[row]);
    }
  }
}
