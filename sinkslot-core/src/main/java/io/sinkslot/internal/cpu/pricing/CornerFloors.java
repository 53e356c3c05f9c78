package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.backend.Prices;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;

/**
 * Floors for all rows in a small box, from searches at its corners alone. Under the squared
 * distance a row's minimum less ‖x‖² is concave in x, so it lies above what the corners
 * interpolate. That falls short by about the box's squared width, which a slack may allow.
 */
final class CornerFloors {
  private static final int AXES = BoundTree.AXES;

  /** The share of the slack that the corners' own searches take. */
  private static final double SEARCH_SHARE = 0.4;

  /** The squared diagonal of a box, in slacks. */
  private static final double WIDEST = 3;

  /** Covers the rounding of an interpolation, per unit of its terms. */
  private static final double ROUNDOFF = 0x1p-46;

  private final Points rows;
  private final BoundTree tree;
  private final TreeSearch search;
  private final double slack;
  private final double[] low = new double[AXES];
  private final double[] high = new double[AXES];
  private final double[] point = new double[AXES];

  // For each corner, whose number has a bit set for each axis on which it is high.
  private final double[] floors;
  private final int[] columns;
  private final double[] scratch;

  private double doubt;

  CornerFloors(Points rows, BoundTree tree, TreeSearch search, double slack) {
    this.rows = rows;
    this.tree = tree;
    this.search = search;
    this.slack = slack;
    floors = new double[1 << rows.dimension()];
    columns = new int[floors.length];
    scratch = new double[floors.length];
  }

  static boolean suit(PairCosts costs, int perRow, double slack) {
    return perRow == 1 && slack > 0 && costs.cost().isSquaredDistance();
  }

  /** Takes as many rows from the first on as fit a small box, and returns where they end. */
  int enclose(int first, int last) {
    BoundTree.pad(rows, first, low, 0);
    BoundTree.pad(rows, first, high, 0);
    int end = first + 1;
    while (end < last && widen(end)) {
      end++;
    }
    return end;
  }

  /** Searches the box's corners, unless so few rows would not pay for that, and says which. */
  boolean prepareFor(int rowCount) {
    if (rowCount <= floors.length + 1) {
      return false;
    }
    doubt = 0;
    for (int corner = 0; corner < floors.length; corner++) {
      searchCorner(corner);
    }
    return true;
  }

  private boolean widen(int row) {
    BoundTree.pad(rows, row, point, 0);
    double diagonal = 0;
    for (int axis = 0; axis < AXES; axis++) {
      double width = Math.max(high[axis], point[axis]) - Math.min(low[axis], point[axis]);
      diagonal += width * width;
    }
    for (int axis = 0; axis < AXES && diagonal <= WIDEST * slack; axis++) {
      low[axis] = Math.min(low[axis], point[axis]);
      high[axis] = Math.max(high[axis], point[axis]);
    }
    return diagonal <= WIDEST * slack;
  }

  private void searchCorner(int corner) {
    double x = (corner & 1) == 0 ? low[0] : high[0];
    double y = (corner & 2) == 0 ? low[1] : high[1];
    double z = (corner & 4) == 0 ? low[2] : high[2];
    int guess = columns[Math.max(0, corner - 1)];
    search.list.clear();
    search.list.offer(guess, tree.value(x, y, z, guess));
    search.descend(x, y, z, SEARCH_SHARE * slack);
    floors[corner] = search.list.store(columns, corner) - SEARCH_SHARE * slack;
    // No cost is above about 1, so that is the size of the terms beside the floors.
    doubt = Math.max(doubt, ROUNDOFF * (1 + Math.abs(floors[corner])));
  }

  /**
   * Lists the cheapest of the corners' columns for a row in the box. Returns whether that is within
   * the slack of the floor, which is then the row's minimum.
   */
  boolean answer(double[] at, Prices prices, int row) {
    double least = Double.POSITIVE_INFINITY;
    for (int column : columns) {
      double value = tree.value(at[0], at[1], at[2], column);
      if (value < least) {
        least = value;
        prices.columns()[row] = column;
      }
    }
    prices.minima()[row] = interpolate(at) - doubt;
    return least - prices.minima()[row] <= slack;
  }

  private double interpolate(double[] at) {
    double[] values = floors;
    double sag = 0;
    for (int axis = 0, count = floors.length / 2; count > 0; axis++, count /= 2) {
      double width = high[axis] - low[axis];
      double share = width > 0 ? (at[axis] - low[axis]) / width : 0;
      for (int pair = 0; pair < count; pair++) {
        scratch[pair] = values[2 * pair] + share * (values[2 * pair + 1] - values[2 * pair]);
      }
      values = scratch;
      sag += (at[axis] - low[axis]) * (high[axis] - at[axis]);
    }
    return values[0] - sag;
  }
}
