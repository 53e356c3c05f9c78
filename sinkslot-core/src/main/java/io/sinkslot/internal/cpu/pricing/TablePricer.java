package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.Cost;
import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.geometry.Shortlist;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * Prices a matrix or a function, which offer no bounds, by reading every pair. It reads along the
 * table's rows whichever side is priced, and works in the table's units, a power of two away.
 *
 * <p>Each priced point counts the others from a start of its own, and so breaks ties its own way.
 * Otherwise the rows of a matrix with few distinct values would all list the same columns.
 */
final class TablePricer implements Pricer {
  private static final int SOURCES_PER_TASK = 64;
  private static final int LEAST_TARGETS_PER_TASK = 256;
  private static final int MOST_TARGETS_PER_TASK = 2560;

  private final Cost.Table table;
  private final Workers workers;
  private final Runnable checkpoint;
  private final boolean pricesSources;
  private final Keyed rows;
  private final Keyed columns;
  private final int[] starts;

  /** Points in the order of their keys. */
  private record Keyed(int[] points, int[] keys) {
    static Keyed of(Points places, Cost.Table table) {
      long[] entries = new long[places.size()];
      Arrays.setAll(entries, at -> (long) table.key(places.coordinates()[at]) << 32 | at);
      Arrays.sort(entries);
      return new Keyed(
          Arrays.stream(entries).mapToInt(entry -> (int) entry).toArray(),
          Arrays.stream(entries).mapToInt(entry -> (int) (entry >> 32)).toArray());
    }

    int size() {
      return keys.length;
    }
  }

  TablePricer(PairCosts costs, Cost.Table table, Workers workers, Runnable checkpoint) {
    this.table = table;
    this.workers = workers;
    this.checkpoint = checkpoint;
    pricesSources = table.isSource(costs.rows().coordinates()[0]);
    rows = Keyed.of(costs.rows(), table);
    columns = Keyed.of(costs.columns(), table);
    starts = new int[rows.size()];
    Arrays.setAll(starts, row -> (int) ((long) row * columns.size() / rows.size()));
  }

  @Override
  public Prices price(double[] potentials, int perRow, double slack) {
    double[] ordered = new double[potentials.length];
    Arrays.setAll(ordered, at -> potentials[columns.points[at]] * table.unit());
    Prices prices = new Prices(rows.size(), Math.min(perRow, potentials.length));
    // A wide band of targets keeps the reads long.
    int band = Math.min((rows.size() - 1) / workers.count() + 1, MOST_TARGETS_PER_TASK);
    workers.forRanges(
        rows.size(),
        pricesSources ? SOURCES_PER_TASK : Math.max(band, LEAST_TARGETS_PER_TASK),
        (from, to, worker) -> {
          Task task = new Task(ordered, prices, worker == 0 ? checkpoint : () -> {});
          if (pricesSources) {
            task.priceSources(from, to);
          } else {
            task.priceTargets(from, to);
          }
        });
    return prices;
  }

  /** Rows and columns are known by their places in the order of keys. */
  private final class Task {
    private final double[] potentials;
    private final Prices prices;
    private final Runnable check;
    private final double least = table.least();
    private final double top = table.top();
    private final double[] scratch = table.newScratch();

    Task(double[] potentials, Prices prices, Runnable check) {
      this.potentials = potentials;
      this.prices = prices;
      this.check = check;
    }

    void priceSources(int from, int to) {
      check.run();
      Shortlist list = new Shortlist(prices.perRow());
      int[] before = new int[0];
      for (int row = from; row < to; row++) {
        double[] costs = table.row(rows.keys[row], columns.keys, scratch);
        // In sorted data the row before is a neighbour, and spares a long descent to the minimum.
        double ceiling = before.length == 0 ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
        for (int column : before) {
          ceiling = Math.max(ceiling, above(costs[columns.keys[column]]) - potentials[column]);
        }
        list.clear(ceiling);
        for (int column = next(costs, 0, ceiling);
            column < potentials.length;
            column = next(costs, column + 1, list.limit())) {
          list.offer(turned(row, column), above(costs[columns.keys[column]]) - potentials[column]);
        }
        before = store(row, list);
      }
    }

    /** Returns the next column within the limit. Two tests that rarely pass beat a minimum. */
    private int next(double[] costs, int from, double limit) {
      int[] keys = columns.keys;
      int column = from;
      for (; column < keys.length; column++) {
        double potential = potentials[column];
        if (costs[keys[column]] - least - potential <= limit || top - potential <= limit) {
          break;
        }
      }
      return column;
    }

    void priceTargets(int from, int to) {
      int[] keys = Arrays.copyOfRange(rows.keys, from, to);
      Shortlist[] lists = new Shortlist[keys.length];
      Arrays.setAll(lists, at -> new Shortlist(prices.perRow()));
      double[] limits = new double[keys.length];
      Arrays.fill(limits, Double.POSITIVE_INFINITY);
      // The first sources are a fair sample, and set fair limits.
      int step = (int) Math.sqrt(potentials.length);
      for (int first = 0; first < step; first++) {
        check.run();
        for (int column = first; column < potentials.length; column += step) {
          double[] costs = table.row(columns.keys[column], keys, scratch);
          double potential = potentials[column];
          for (int at = next(costs, keys, 0, potential, limits);
              at < keys.length;
              at = next(costs, keys, at + 1, potential, limits)) {
            lists[at].offer(turned(from + at, column), above(costs[keys[at]]) - potential);
            limits[at] = lists[at].limit();
          }
        }
      }
      for (int at = 0; at < keys.length; at++) {
        store(from + at, lists[at]);
      }
    }

    private int next(double[] costs, int[] keys, int from, double potential, double[] limits) {
      double ifForbidden = top - potential;
      int at = from;
      for (; at < keys.length; at++) {
        if (costs[keys[at]] - least - potential <= limits[at] || ifForbidden <= limits[at]) {
          break;
        }
      }
      return at;
    }

    private double above(double cost) {
      return Math.min(cost - least, top);
    }

    private int turned(int row, int column) {
      int count = column - starts[row];
      return count < 0 ? count + potentials.length : count;
    }

    /** Stores a list in the query's numbers and units, and returns its columns' places. */
    private int[] store(int row, Shortlist list) {
      int point = rows.points[row];
      prices.minima()[point] = list.store(prices.columns(), point) / table.unit();
      int[] places = new int[prices.perRow()];
      for (int rank = 0; rank < places.length; rank++) {
        int at = point * places.length + rank;
        places[rank] = (int) (((long) prices.columns()[at] + starts[row]) % potentials.length);
        prices.columns()[at] = columns.points[places[rank]];
      }
      return places;
    }
  }
}
