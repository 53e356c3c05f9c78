package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shortlist;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Each row's cheapest columns under earlier potentials. A column off a row's list was no cheaper
 * than the last on it, and has since become cheaper by no more than its potential rose. So only the
 * columns that rose most, and the rows that this leaves in doubt, are searched again.
 */
final class LongLists {
  static final int LENGTH = 20;
  private static final int BYTES_PER_ENTRY = 16;

  /** The share of the columns that count as having risen most. */
  private static final double RISEN_SHARE = 0.06;

  /** With more rows in doubt, new lists cost little more. */
  private static final double MOST_DOUBTFUL_SHARE = 0.4;

  private final Function<PriceQuery, Prices> engine;
  private final PairCosts costs;
  private final double[] earlier;
  private final Support lists;

  /** The last potentials for which {@link #minima} are known. */
  private double[] potentials;

  private double[] minima;

  LongLists(PriceQuery query, Function<PriceQuery, Prices> engine, Workers workers) {
    this.engine = engine;
    costs = PairCosts.of(query.rowPoints(), query.columnPoints(), query.dimension(), query.cost());
    int rows = costs.rows().size();
    HeapBudget.require(
        (long) rows * LENGTH * BYTES_PER_ENTRY,
        "lists for " + rows + " points",
        "use fewer points");
    earlier = query.potentials().clone();
    Prices prices = search(costs, earlier, LENGTH);
    int[] rowStart = IntStream.rangeClosed(0, rows).map(row -> row * LENGTH).toArray();
    lists =
        new Support(rowStart, prices.columns(), costs.gather(rowStart, prices.columns(), workers));
    potentials = earlier;
    minima = prices.minima();
  }

  private Prices search(PairCosts matrix, double[] columnPotentials, int perRow) {
    return engine.apply(
        new PriceQuery(
            matrix.cost(),
            matrix.rows().dimension(),
            matrix.rows().coordinates(),
            matrix.columns().coordinates(),
            columnPotentials,
            perRow,
            0));
  }

  /** Returns whether these lists are for the matrix with these rows and columns. */
  boolean areFor(double[] rowPoints, double[] columnPoints) {
    return Arrays.equals(rowPoints, costs.rows().coordinates())
        && Arrays.equals(columnPoints, costs.columns().coordinates());
  }

  boolean stillServe(double[] g) {
    return doubtfulRows(g, allowedRise(g)).length <= MOST_DOUBTFUL_SHARE * minima.length;
  }

  private double allowedRise(double[] g) {
    double[] rises = new double[g.length];
    Arrays.setAll(rises, column -> g[column] - earlier[column]);
    Arrays.sort(rises);
    return rises[(int) ((1 - RISEN_SHARE) * rises.length)];
  }

  private int[] doubtfulRows(double[] g, double rise) {
    double rounding = 4 * costs.roundoff() * (1 + largest(g) + largest(earlier));
    double[] listed = lists.minima(g);
    return IntStream.range(0, listed.length)
        .filter(row -> listed[row] > lists.price((row + 1) * LENGTH - 1, earlier) - rise - rounding)
        .toArray();
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  /** Prices the rows, with exact minima. */
  Prices byRow(double[] g, int perRow) {
    double rise = allowedRise(g);
    int[] risen =
        IntStream.range(0, g.length).filter(column -> g[column] - earlier[column] > rise).toArray();
    Prices ofRisen =
        risen.length == 0
            ? new Prices(0, 0)
            : search(
                new PairCosts(costs.rows(), costs.columns().select(risen), costs.cost()),
                Arrays.stream(risen).mapToDouble(column -> g[column]).toArray(),
                1);
    Prices prices = new Prices(minima.length, perRow);
    Shortlist list = new Shortlist(perRow);
    for (int row = 0; row < minima.length; row++) {
      list.clear();
      int newcomer = risen.length == 0 ? -1 : risen[ofRisen.columns()[row]];
      for (int entry = row * LENGTH; entry < (row + 1) * LENGTH; entry++) {
        list.offer(lists.columns()[entry], lists.price(entry, g));
        newcomer = newcomer == lists.columns()[entry] ? -1 : newcomer;
      }
      if (newcomer >= 0) {
        list.offer(newcomer, ofRisen.minima()[row]);
      }
      prices.minima()[row] = list.store(prices.columns(), row);
    }
    searchAgain(costs, doubtfulRows(g, rise), g, prices);
    potentials = g.clone();
    minima = prices.minima().clone();
    return prices;
  }

  /** Prices the columns. A column on enough lists gets its cheapest of those, and a mere floor. */
  Prices byColumn(double[] f, int perColumn) {
    Shortlist[] columns = new Shortlist[potentials.length];
    Arrays.setAll(columns, column -> new Shortlist(perColumn));
    double rise = Double.NEGATIVE_INFINITY;
    for (int row = 0; row < f.length; row++) {
      rise = Math.max(rise, f[row] - minima[row]);
      for (int entry = row * LENGTH; entry < (row + 1) * LENGTH; entry++) {
        columns[lists.columns()[entry]].offer(row, lists.costs()[entry] - f[row]);
      }
    }
    double rounding =
        4 * costs.roundoff() * (1 + largest(f) + largest(minima) + largest(potentials));
    Prices prices = new Prices(columns.length, perColumn);
    for (int column = 0; column < columns.length; column++) {
      columns[column].store(prices.columns(), column);
      prices.minima()[column] = potentials[column] - rise - rounding;
    }
    int[] unlisted =
        IntStream.range(0, columns.length)
            .filter(column -> Double.isInfinite(columns[column].limit()))
            .toArray();
    searchAgain(costs.transposed(), unlisted, f, prices);
    return prices;
  }

  private void searchAgain(PairCosts matrix, int[] rows, double[] columnPotentials, Prices prices) {
    if (rows.length == 0) {
      return;
    }
    int perRow = prices.perRow();
    PairCosts part = new PairCosts(matrix.rows().select(rows), matrix.columns(), matrix.cost());
    Prices found = search(part, columnPotentials, perRow);
    for (int place = 0; place < rows.length; place++) {
      System.arraycopy(
          found.columns(), place * perRow, prices.columns(), rows[place] * perRow, perRow);
      prices.minima()[rows[place]] = found.minima()[place];
    }
  }
}
