package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shortlist;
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
          Search search = new Search(tree, prices, slack);
          for (int row = from; row < to; row++) {
            search.run(row, row > from);
          }
        });
    return prices;
  }

  /** One task's searches. */
  private final class Search {
    private final BoundTree tree;
    private final Prices prices;
    private final double slack;
    private final Shortlist list;
    private final double[] point = new double[BoundTree.AXES];
    private final int[] waitingNodes = new int[Integer.SIZE];
    private final double[] waitingFloors = new double[Integer.SIZE];
    private final int[] hits = new int[BoundTree.LEAF_SIZE];
    private final double[] hitValues = new double[BoundTree.LEAF_SIZE];

    Search(BoundTree tree, Prices prices, double slack) {
      this.tree = tree;
      this.prices = prices;
      this.slack = slack;
      list = new Shortlist(prices.perRow());
    }

    void run(int row, boolean followsAnother) {
      BoundTree.pad(costs.rows(), row, point, 0);
      list.clear();
      if (followsAnother) {
        seed(point[0], point[1], point[2], (row - 1) * prices.perRow());
      }
      descend(point[0], point[1], point[2]);
      prices.minima()[row] = list.store(prices.columns(), row) - slack;
    }

    /** The row before is a neighbour, so its columns give a fair limit from the start. */
    private void seed(double x, double y, double z, int listed) {
      int[] columns = prices.columns();
      if (prices.perRow() == 1) {
        list.offer(columns[listed], tree.value(x, y, z, columns[listed]));
      } else if (slack == 0) {
        double ceiling = Double.NEGATIVE_INFINITY;
        for (int rank = 0; rank < prices.perRow(); rank++) {
          ceiling = Math.max(ceiling, tree.value(x, y, z, columns[listed + rank]));
        }
        list.clear(ceiling);
      }
    }

    private void descend(double x, double y, double z) {
      int waiting = 0;
      int node = 1;
      double floor = Double.NEGATIVE_INFINITY;
      while (true) {
        double limit = list.limit() - slack;
        if (!(floor > limit)) {
          if (!tree.isLeaf(node)) {
            double left = tree.floor(x, y, z, 2 * node);
            double right = tree.floor(x, y, z, 2 * node + 1);
            boolean rightFirst =
                right + tree.headroom(2 * node + 1) < left + tree.headroom(2 * node);
            waitingNodes[waiting] = rightFirst ? 2 * node : 2 * node + 1;
            waitingFloors[waiting] = rightFirst ? left : right;
            waiting += waitingFloors[waiting] > limit ? 0 : 1;
            floor = rightFirst ? right : left;
            node = rightFirst ? 2 * node + 1 : 2 * node;
            continue;
          }
          scan(x, y, z, node);
        }
        if (waiting == 0) {
          return;
        }
        node = waitingNodes[--waiting];
        floor = waitingFloors[waiting];
      }
    }

    private void scan(double x, double y, double z, int leaf) {
      double limit = list.limit() + 0.0;
      int count = 0;
      for (int column = tree.start(leaf), end = tree.end(leaf); column < end; column++) {
        double value = tree.value(x, y, z, column);
        hits[count] = column;
        hitValues[count] = value;
        // Whether a column passes is a coin's toss, so count by the sign and not by a branch.
        count += 1 + (int) (Double.doubleToRawLongBits(limit - value) >> 63);
      }
      for (int hit = 0; hit < count; hit++) {
        list.offer(hits[hit], hitValues[hit]);
      }
    }
  }
}
