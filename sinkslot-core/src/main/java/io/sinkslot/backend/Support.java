package io.sinkslot.backend;

/**
 * A set of pairs with their costs, in compressed rows: row i holds the entries from {@code
 * rowStart[i]} to before {@code rowStart[i + 1]}, with distinct columns in any order. The arrays
 * are shared, and must never be written.
 */
public record Support(int[] rowStart, int[] columns, double[] costs) {
  /** Returns the number of pairs. */
  public int size() {
    return columns.length;
  }

  /** Returns an entry's C_ij − g_j. */
  public double price(int entry, double[] columnPotentials) {
    return costs[entry] - columnPotentials[columns[entry]];
  }

  /** Returns each row's column of least C_ij − g_j. No row may be empty. */
  public int[] cheapestColumns(double[] columnPotentials) {
    int[] cheapest = new int[rowStart.length - 1];
    for (int row = 0; row < cheapest.length; row++) {
      cheapest[row] = cheapestColumn(row, columnPotentials);
    }
    return cheapest;
  }

  private int cheapestColumn(int row, double[] columnPotentials) {
    int cheapest = rowStart[row];
    double least = Double.POSITIVE_INFINITY;
    for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      double price = price(entry, columnPotentials);
      if (price < least) {
        least = price;
        cheapest = entry;
      }
    }
    return columns[cheapest];
  }

  /** Returns each row's least C_ij − g_j. */
  public double[] minima(double[] columnPotentials) {
    double[] minima = new double[rowStart.length - 1];
    for (int row = 0; row < minima.length; row++) {
      double least = Double.POSITIVE_INFINITY;
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        least = Math.min(least, price(entry, columnPotentials));
      }
      minima[row] = least;
    }
    return minima;
  }
}
