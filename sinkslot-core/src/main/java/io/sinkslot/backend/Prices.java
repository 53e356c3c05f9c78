package io.sinkslot.backend;

/** For each row i, the columns j of least C_ij − g_j, and a floor under that least value. */
public final class Prices {
  private final int perRow;
  private final int[] columns;
  private final double[] minima;

  /** Makes room for an engine to write its answer to. */
  public Prices(int rows, int perRow) {
    this.perRow = perRow;
    columns = new int[Math.multiplyExact(rows, perRow)];
    minima = new double[rows];
  }

  /** Returns the length of a row's list. */
  public int perRow() {
    return perRow;
  }

  /** Returns {@link #perRow} distinct columns for each row, the cheapest first. */
  public int[] columns() {
    return columns;
  }

  /**
   * Returns the c-transform of g: an f with f_i + g_j ≤ C_ij for all pairs, up to the rounding of
   * {@link io.sinkslot.Cost#between} and of one subtraction in float64.
   */
  public double[] minima() {
    return minima;
  }
}
