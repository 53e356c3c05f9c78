package io.sinkslot.pricing;

/** For each row i, the columns j of least C_ij − g_j, and a floor under that least value. */
public final class Prices {
  private final int perRow;
  private final int[] columns;
  private final double[] minima;

  Prices(int rows, int perRow) {
    this.perRow = perRow;
    columns = new int[Math.multiplyExact(rows, perRow)];
    minima = new double[rows];
  }

  public int perRow() {
    return perRow;
  }

  /** Returns {@link #perRow} distinct columns for each row, the cheapest first. */
  public int[] columns() {
    return columns;
  }

  /** Returns the c-transform of g: an f with f_i + g_j ≤ C_ij for all pairs, up to rounding. */
  public double[] minima() {
    return minima;
  }
}
