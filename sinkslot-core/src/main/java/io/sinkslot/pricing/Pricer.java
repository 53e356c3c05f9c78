package io.sinkslot.pricing;

import io.sinkslot.parallel.Workers;

/** Searches every row of a cost matrix for the columns of least C_ij − g_j. */
public interface Pricer {
  /**
   * Prices all pairs. The answer does not depend on the number of threads.
   *
   * @param potentials g, one for each column
   * @param perRow how many columns to list in each row, at most 31; fewer if there are no more
   * @param slack lets the search pass over columns that are cheaper by less than this; the minima
   *     are then lowered by as much, so they remain true floors
   */
  Prices price(double[] potentials, int perRow, double slack);

  /**
   * Returns the pricer that suits the matrix. A tree's search grows steeply with the dimension and
   * hardly with the number of columns; the blocked product does the opposite.
   *
   * @param checkpoint called often on the calling thread, which can cancel by throwing
   */
  static Pricer of(PairCosts costs, Workers workers, Runnable checkpoint) {
    int dimension = costs.rows().dimension();
    boolean tree = dimension <= 3 || costs.columns().size() > Math.pow(2, 11 + 0.75 * dimension);
    return tree
        ? new TreePricer(costs, workers, checkpoint)
        : new BlockedPricer(costs, workers, checkpoint);
  }
}
