package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;

/**
 * Prices by branch and bound in a {@link BoundTree}. It is right for points in any order, and fast
 * when rows and columns are each in spatial order.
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
          Search search = new Search(tree, potentials, prices, slack);
          for (int row = from; row < to; row++) {
            search.run(row, row > from);
          }
        });
    return prices;
  }

  /** One task's searches. */
  private final class Search {
    private final BoundTree tree;
    private final double[] potentials;
    private final Prices prices;
    private final double slack;
    private final Shortlist list;
    private final int[] waitingNodes = new int[Integer.SIZE];
    private final double[] waitingFloors = new double[Integer.SIZE];

    Search(BoundTree tree, double[] potentials, Prices prices, double slack) {
      this.tree = tree;
      this.potentials = potentials;
      this.prices = prices;
      this.slack = slack;
      list = new Shortlist(prices.perRow());
    }

    /** The row before is a neighbour, so its columns give a tight limit from the start. */
    void run(int row, boolean followsAnother) {
      list.clear();
      for (int rank = 0; followsAnother && rank < prices.perRow(); rank++) {
        offer(row, prices.columns()[(row - 1) * prices.perRow() + rank]);
      }
      waitingNodes[0] = 1;
      waitingFloors[0] = Double.NEGATIVE_INFINITY;
      for (int waiting = 1; waiting > 0; ) {
        int node = waitingNodes[--waiting];
        if (waitingFloors[waiting] > list.limit() - slack) {
          continue;
        }
        if (tree.isLeaf(node)) {
          for (int column = tree.start(node); column < tree.end(node); column++) {
            offer(row, column);
          }
          continue;
        }
        double left = tree.floor(row, 2 * node);
        double right = tree.floor(row, 2 * node + 1);
        int nearer = right < left ? 1 : 0;
        waitingNodes[waiting] = 2 * node + 1 - nearer;
        waitingFloors[waiting++] = Math.max(left, right);
        waitingNodes[waiting] = 2 * node + nearer;
        waitingFloors[waiting++] = Math.min(left, right);
      }
      list.store(prices, row, slack);
    }

    private void offer(int row, int column) {
      list.offer(column, costs.at(row, column) - potentials[column]);
    }
  }
}
