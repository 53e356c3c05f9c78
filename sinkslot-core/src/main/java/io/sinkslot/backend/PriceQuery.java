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
 */
public record PriceQuery(
    Cost cost,
    int dimension,
    double[] rowPoints,
    double[] columnPoints,
    double[] potentials,
    int perRow,
    double slack) {}
