package io.sinkslot.cpu;

import io.sinkslot.sparse.RowBlock;

/** The cost ‖x−y‖^p between the points of the rows and those of the columns, from differences. */
record PairCosts(double[] rowPoints, double[] columnPoints, int dimension, double power) {
  PairCosts transposed() {
    return new PairCosts(columnPoints, rowPoints, dimension, power);
  }

  /** Writes the cost of each entry of a block. Both orientations give the same bits. */
  void gather(RowBlock block, int firstRow, double[] costs) {
    int[] rowStart = block.rowStart();
    int[] columns = block.columns();
    for (int row = 0; row < block.rows(); row++) {
      if (dimension == 2) {
        double x = rowPoints[2 * (firstRow + row)];
        double y = rowPoints[2 * (firstRow + row) + 1];
        for (int at = rowStart[row], end = rowStart[row + 1]; at < end; at++) {
          double dx = x - columnPoints[2 * columns[at]];
          double dy = y - columnPoints[2 * columns[at] + 1];
          costs[at] = dx * dx + dy * dy;
        }
      } else {
        for (int at = rowStart[row], end = rowStart[row + 1]; at < end; at++) {
          costs[at] = squaredDistance(firstRow + row, columns[at]);
        }
      }
    }
    for (int at = 0; power != 2 && at < block.entries(); at++) {
      costs[at] = power == 1 ? Math.sqrt(costs[at]) : Math.pow(costs[at], power / 2);
    }
  }

  double squaredDistance(int row, int column) {
    int x = row * dimension;
    int y = column * dimension;
    // Separate sums hide the latency of the additions.
    double even = 0;
    double odd = 0;
    int axis = 0;
    for (; axis + 4 <= dimension; axis += 4) {
      double first = rowPoints[x + axis] - columnPoints[y + axis];
      double second = rowPoints[x + axis + 1] - columnPoints[y + axis + 1];
      double third = rowPoints[x + axis + 2] - columnPoints[y + axis + 2];
      double fourth = rowPoints[x + axis + 3] - columnPoints[y + axis + 3];
      even += first * first + third * third;
      odd += second * second + fourth * fourth;
    }
    for (; axis < dimension; axis++) {
      double difference = rowPoints[x + axis] - columnPoints[y + axis];
      even += difference * difference;
    }
    return even + odd;
  }

  /** Returns the s with ∇C = p·s·(x − y), or 0 where the points coincide. */
  double slope(int row, int column) {

    double squared = squaredDistance(row, column);
    return squared == 0 ? 0 : Math.pow(squared, power / 2 - 1);
  }
}
