package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;

/** The cheapest few columns offered so far, in order of value and then of index. */
final class Shortlist {
  private final double[] values;
  private final int[] columns;
  private int size;
  private double limit = Double.POSITIVE_INFINITY;

  Shortlist(int length) {
    values = new double[length];
    columns = new int[length];
  }

  void clear() {
    clear(Double.POSITIVE_INFINITY);
  }

  /** Empties the list, for a row in which enough columns are known to be no dearer than this. */
  void clear(double ceiling) {
    size = 0;
    limit = ceiling;
  }

  /** Returns the value that a column must reach to get on the list. */
  double limit() {
    return limit;
  }

  /** Considers a column. Only a list of one may be offered the same column twice. */
  void offer(int column, double value) {
    int last = values.length - 1;
    if (value > limit || (size > last && value == limit && column >= columns[last])) {
      return;
    }
    int place = size > last ? last : size++;
    for (; place > 0; place--) {
      double before = values[place - 1];
      if (before <= value && (before < value || columns[place - 1] < column)) {
        break;
      }
      values[place] = before;
      columns[place] = columns[place - 1];
    }
    values[place] = value;
    columns[place] = column;
    if (size > last) {
      limit = values[last];
    }
  }

  /** Stores the list as a row of the prices, whose least value may be {@code slack} too high. */
  void store(Prices prices, int row, double slack) {
    System.arraycopy(columns, 0, prices.columns(), row * columns.length, columns.length);
    prices.minima()[row] = values[0] - slack;
  }
}
