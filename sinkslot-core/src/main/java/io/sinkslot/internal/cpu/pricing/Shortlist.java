package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import java.util.Arrays;

/** The cheapest few columns offered so far, in order of value and then of index. */
final class Shortlist {
  private final double[] values;
  private final int[] columns;

  Shortlist(int length) {
    values = new double[length];
    columns = new int[length];
    clear();
  }

  void clear() {
    Arrays.fill(values, Double.POSITIVE_INFINITY);
    Arrays.fill(columns, Integer.MAX_VALUE);
  }

  /** Returns the value that a column must reach to get on the list. */
  double limit() {
    return values[values.length - 1];
  }

  /** Considers a column. Offering one twice does no harm. */
  void offer(int column, double value) {
    if (value > limit()) {
      return;
    }
    int place = values.length;
    while (place > 0
        && (value < values[place - 1]
            || (value == values[place - 1] && column < columns[place - 1]))) {
      place--;
    }
    if (place == values.length || (place > 0 && columns[place - 1] == column)) {
      return;
    }
    for (int later = values.length - 1; later > place; later--) {
      values[later] = values[later - 1];
      columns[later] = columns[later - 1];
    }
    values[place] = value;
    columns[place] = column;
  }

  /** Stores the list as a row of the prices, whose least value may be {@code slack} too high. */
  void store(Prices prices, int row, double slack) {
    System.arraycopy(columns, 0, prices.columns(), row * columns.length, columns.length);
    prices.minima()[row] = values[0] - slack;
  }
}
