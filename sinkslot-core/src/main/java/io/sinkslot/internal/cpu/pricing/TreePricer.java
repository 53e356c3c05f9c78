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
          TreeSearch search = new TreeSearch(tree, prices, slack);
          if (prices.perRow() == 1) {
            findCheapest(search, from, to);
          } else {
            findLists(search, from, to);
          }
        });
    return prices;
  }

  private void findCheapest(TreeSearch search, int from, int to) {
    for (int row = from; row < to; row++) {
      moveTo(search, row);
      search.findCheapest(row);
    }
  }

  private void findLists(TreeSearch search, int from, int to) {
    for (int row = from; row < to; row++) {
      moveTo(search, row);
      search.findList(row);
    }
  }

  private void moveTo(TreeSearch search, int row) {
    int dimension = costs.rows().dimension();
    double[] coordinates = costs.rows().coordinates();
    search.moveTo(
        coordinates[row * dimension],
        dimension > 1 ? coordinates[row * dimension + 1] : 0,
        dimension > 2 ? coordinates[row * dimension + 2] : 0);
  }
}
