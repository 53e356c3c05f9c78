package io.sinkslot.backend;

import io.sinkslot.Cost;

/**
 * A search of every row of a cost matrix for the columns of least C_ij − g_j. Distances are at most
 * about 1. The points are distinct, and neighbours in space mostly lie close in the arrays, which
 * must not be written.
 *
 * @param potentials g, one for each column
 * @param perRow how many columns to list in each row, at most 31; fewer if there are no more
 * @param slack lets the search pass over columns that are cheaper by less than this; the minima
 *     must then be lowered by as much, so that they remain true floors
 * @param guesses empty, or for lists of one a likely column for each row. They may speed a search
 *     up, and never change what it finds
 */
public record PriceQuery(
    Cost cost,
    int dimension,
    double[] rowPoints,
    double[] columnPoints,
    double[] potentials,
    int perRow,
    double slack,
    int[] guesses) {
  /** Asks with no guesses. */
  public PriceQuery(
      Cost cost,
      int dimension,
      double[] rowPoints,
      double[] columnPoints,
      double[] potentials,
      int perRow,
      double slack) {
    this(cost, dimension, rowPoints, columnPoints, potentials, perRow, slack, new int[0]);
  }
}
