package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Shortlist;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Prices a cost that offers no bounds, by reading every pair, a tile at a time. */
final class ScanPricer implements Pricer {
  private static final int TILE_ROWS = 64;
  private static final int TILE_COLUMNS = 256;

  private final PairCosts costs;
  private final Workers workers;
  private final Runnable checkpoint;
  private final int[] rowOrder;
  private final int[] columnOrder;

  ScanPricer(PairCosts costs, Workers workers, Runnable checkpoint) {
    this.costs = costs;
    this.workers = workers;
    this.checkpoint = checkpoint;
    rowOrder = readingOrder(costs.rows());
    columnOrder = readingOrder(costs.columns());
  }

  private int[] readingOrder(Points points) {
    return costs
        .cost()
        .readingOrder(points.coordinates())
        .orElseGet(() -> IntStream.range(0, points.size()).toArray());
  }

  /** Some columns that are read together. */
  private record Strip(int[] columns, double[] points, double[] potentials) {}

  @Override
  public Prices price(double[] potentials, int perRow, double slack) {
    Strip[] strips = new Strip[(potentials.length + TILE_COLUMNS - 1) / TILE_COLUMNS];
    Arrays.setAll(strips, strip -> strip(strip * TILE_COLUMNS, potentials));
    Prices prices = new Prices(rowOrder.length, Math.min(perRow, potentials.length));
    double[][][] tiles = new double[workers.count()][][];
    workers.forRanges(
        rowOrder.length,
        TILE_ROWS,
        (from, to, worker) -> {
          if (worker == 0) {
            checkpoint.run();
          }
          if (tiles[worker] == null) {
            tiles[worker] = new double[TILE_ROWS][TILE_COLUMNS];
          }
          scan(from, to, strips, tiles[worker], prices);
        });
    return prices;
  }

  private Strip strip(int from, double[] potentials) {
    int[] columns =
        Arrays.copyOfRange(columnOrder, from, Math.min(from + TILE_COLUMNS, columnOrder.length));
    return new Strip(
        columns,
        costs.columns().select(columns).coordinates(),
        Arrays.stream(columns).mapToDouble(column -> potentials[column]).toArray());
  }

  /**
   * Each row starts at a column of its own, and a tie goes to the column met first. Otherwise the
   * rows of a matrix with few distinct values would all list the same columns.
   */
  private void scan(int from, int to, Strip[] strips, double[][] tile, Prices prices) {
    int[] rows = Arrays.copyOfRange(rowOrder, from, to);
    double[] points = costs.rows().select(rows).coordinates();
    Shortlist[] lists = new Shortlist[rows.length];
    Arrays.setAll(lists, row -> new Shortlist(prices.perRow()));
    for (int step = 0; step < strips.length; step++) {
      Strip strip = strips[(firstColumn(from) / TILE_COLUMNS + step) % strips.length];
      costs.cost().fill(points, strip.points, costs.rows().dimension(), tile);
      for (int row = 0; row < rows.length; row++) {
        int first = firstColumn(from + row) % TILE_COLUMNS % strip.columns.length;
        search(tile[row], strip, first, strip.columns.length, lists[row]);
        search(tile[row], strip, 0, first, lists[row]);
      }
    }
    for (int row = 0; row < rows.length; row++) {
      prices.minima()[rows[row]] = lists[row].store(prices.columns(), rows[row]);
    }
  }

  private int firstColumn(int row) {
    return (int) ((long) row * columnOrder.length / rowOrder.length);
  }

  private static void search(double[] costs, Strip strip, int from, int to, Shortlist list) {
    double[] potentials = strip.potentials;
    double limit = list.limit();
    for (int at = from; at < to; at++) {
      double price = costs[at] - potentials[at];
      if (price < limit) {
        list.offer(strip.columns[at], price);
        limit = list.limit();
      }
    }
  }
}
