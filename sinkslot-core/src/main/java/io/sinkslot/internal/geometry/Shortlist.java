package io.sinkslot.internal.geometry;

/** The cheapest few columns offered so far, in order of value and then of index. */
public final class Shortlist {
  private final double[] values;
  private final int[] columns;
  private int size;
  private double limit = Double.POSITIVE_INFINITY;

  public Shortlist(int length) {
    values = new double[length];
    columns = new int[length];
  }

  public void clear() {
    clear(Double.POSITIVE_INFINITY);
  }

  /** Empties the list, for a row in which enough columns are known to be no dearer than this. */
  public void clear(double ceiling) {
    size = 0;
    limit = ceiling;
  }

  /** Returns the value that a column must reach to get on the list. */
  public double limit() {
    return limit;
  }

  /** Considers a column. Only a list of one may be offered the same column twice. */
  public void offer(int column, double value) {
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

  /** Copies the list to the start of two arrays, and returns its size. */
  public int copyTo(int[] toColumns, double[] toValues) {
    System.arraycopy(columns, 0, toColumns, 0, size);
    System.arraycopy(values, 0, toValues, 0, size);
    return size;
  }

  /** Stores a full list as a row of {@code lists}, and returns its least value. */
  public double store(int[] lists, int row) {
    System.arraycopy(columns, 0, lists, row * columns.length, columns.length);
    return values[0];
  }
}
