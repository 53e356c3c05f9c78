package io.sinkslot.internal.geometry;

import io.sinkslot.Cost;
import io.sinkslot.internal.runtime.Workers;

/**
 * The cost matrix between two sets of points, computed one entry at a time. Distances are at most
 * about 1, so that nothing overflows, even in float32.
 *
 * @param spares whether the last row and the last column are spare, and all their costs 0
 */
public record PairCosts(Points rows, Points columns, Cost cost, boolean spares) {
  private static final int ROWS_PER_TASK = 256;

  /** Makes a matrix without spares. */
  public PairCosts(Points rows, Points columns, Cost cost) {
    this(rows, columns, cost, false);
  }

  /** Returns whether a pair has a spare point. */
  public boolean isSpare(int row, int column) {
    return spares && (row == rows.size() - 1 || column == columns.size() - 1);
  }

  /** Wraps flat arrays of coordinates without copying them. */
  public static PairCosts of(double[] rows, double[] columns, int dimension, Cost cost) {
    return new PairCosts(new Points(rows, dimension), new Points(columns, dimension), cost);
  }

  /** Returns C_ij in float64. Both orientations give the same bits. */
  public double at(int row, int column) {
    if (isSpare(row, column)) {
      return 0;
    }
    int dimension = rows.dimension();
    return cost.between(
        rows.coordinates(), row * dimension, columns.coordinates(), column * dimension, dimension);
  }

  /** Writes the costs from one row to the listed columns, at the same places as those. */
  public void gather(int row, int[] listed, int from, int to, double[] costs) {
    if (rows.dimension() != 2 || !cost.isSquaredDistance()) {
      for (int at = from; at < to; at++) {
        costs[at] = at(row, listed[at]);
      }
      return;
    }
    double[] others = columns.coordinates();
    double x = rows.coordinates()[2 * row];
    double y = rows.coordinates()[2 * row + 1];
    for (int at = from; at < to; at++) {
      double dx = x - others[2 * listed[at]];
      double dy = y - others[2 * listed[at] + 1];
      costs[at] = isSpare(row, listed[at]) ? 0 : dx * dx + dy * dy;
    }
  }

  /** Returns the cost of each entry of compressed rows. */
  public double[] gather(int[] rowStart, int[] listed, Workers workers) {
    double[] costs = new double[rowStart[rows.size()]];
    workers.forStrides(
        rows.size(),
        ROWS_PER_TASK,
        (from, to, worker) -> {
          for (int row = from; row < to; row++) {
            gather(row, listed, rowStart[row], rowStart[row + 1], costs);
          }
        });
    return costs;
  }

  /** Returns the mean of ‖x−y‖₂² under a⊗b, in linear time. */
  public double meanSquaredDistance(double[] rowWeights, double[] columnWeights) {
    double[] centre = columns.centre(columnWeights);
    return rows.meanSquare(rowWeights, centre) + columns.meanSquare(columnWeights, centre);
  }

  /** Returns the s with ∇C_ij = s·(x_i − y_j). */
  public double slope(int row, int column) {
    int dimension = rows.dimension();
    return cost.slope(
        rows.coordinates(), row * dimension, columns.coordinates(), column * dimension, dimension);
  }

  /** Adds mass × the gradient of C_ij in x_i to the row's place in {@code sums}. */
  public void addGradient(int row, int column, double mass, double[] sums) {
    int dimension = rows.dimension();
    double[] others = columns.coordinates();
    cost.addGradient(
        rows.coordinates(), row * dimension, others, column * dimension, dimension, mass, sums);
  }

  /** Returns a generous bound on the relative error of an entry. */
  public double roundoff() {
    return cost.roundoff(rows.dimension());
  }

  public PairCosts transposed() {
    return new PairCosts(columns, rows, cost.reversed(), spares);
  }
}
