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
          Rows rows = new Rows(tree, prices, slack);
          if (CornerFloors.suit(costs, prices.perRow(), slack)) {
            rows.interpolate(from, to);
          } else {
            rows.search(from, to);
          }
        });
    return prices;
  }

  /** One task's rows. */
  private final class Rows {
    private final BoundTree tree;
    private final Prices prices;
    private final double slack;
    private final TreeSearch search;
    private final double[] point = new double[BoundTree.AXES];

    Rows(BoundTree tree, Prices prices, double slack) {
      this.tree = tree;
      this.prices = prices;
      this.slack = slack;
      search = new TreeSearch(tree, prices.perRow());
    }

    void search(int from, int to) {
      for (int row = from; row < to; row++) {
        BoundTree.pad(costs.rows(), row, point, 0);
        price(row, row > from ? row - 1 : -1);
      }
    }

    /** Lets the corners of a box answer for the rows in it, where they can. */
    void interpolate(int from, int to) {
      CornerFloors corners = new CornerFloors(costs.rows(), tree, search, slack);
      for (int start = from, end; start < to; start = end) {
        end = corners.enclose(start, to);
        boolean prepared = corners.prepareFor(end - start);
        for (int row = start; row < end; row++) {
          BoundTree.pad(costs.rows(), row, point, 0);
          if (!prepared) {
            price(row, row > from ? row - 1 : -1);
          } else if (!corners.answer(point, prices, row)) {
            price(row, row);
          }
        }
      }
    }

    private void price(int row, int neighbour) {
      search.list.clear();
      if (neighbour >= 0) {
        seed(point[0], point[1], point[2], neighbour * prices.perRow());
      }
      search.descend(point[0], point[1], point[2], slack);
      prices.minima()[row] = search.list.store(prices.columns(), row) - slack;
    }

    /** A neighbour's columns give a fair limit from the start. */
    private void seed(double x, double y, double z, int listed) {
      int[] columns = prices.columns();
      if (prices.perRow() == 1) {
        search.list.offer(columns[listed], tree.value(x, y, z, columns[listed]));
      } else if (slack == 0) {
        double ceiling = Double.NEGATIVE_INFINITY;
        for (int rank = 0; rank < prices.perRow(); rank++) {
          ceiling = Math.max(ceiling, tree.value(x, y, z, columns[listed + rank]));
        }
        search.list.clear(ceiling);
      }
    }
  }
}
