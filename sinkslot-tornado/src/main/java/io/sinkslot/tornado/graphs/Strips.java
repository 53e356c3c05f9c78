package io.sinkslot.tornado.graphs;

import io.sinkslot.Cost;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Numbers;
import io.sinkslot.tornado.kernels.Tiles;

/** Cuts the rows of all pairs into strips, so that a small cloud still fills a large device. */
record Strips(int sources, int targets) {
  /** About the work-items that keep a large device busy. */
  static final int ITEMS = 1 << 15;

  private static final int SHORTEST = 16 * Tiles.WIDTH;

  /** Returns the strips in a row of a side. None of them is empty. */
  int inRow(int side) {
    int rows = side == 0 ? sources : targets;
    int columns = side == 0 ? targets : sources;
    int length = Math.max(SHORTEST, Math.ceilDiv(columns, Math.ceilDiv(ITEMS, rows)));
    return Math.ceilDiv(columns, length);
  }

  /** Returns the number of the first strip of a node's row. */
  int firstPart(int node) {
    return Math.min(node, sources) * inRow(0) + Math.max(node - sources, 0) * inRow(1);
  }

  int parts() {
    return firstPart(sources + targets);
  }

  /**
   * Fills the host's side of what a pass over the tiles reads. The points go about their common
   * centre, where float32 is finest.
   *
   * @param points those of the sources and then those of the targets
   */
  void prepare(Lease lease, double[] points, int dimension, Cost cost) {
    Buffers buffers = lease.buffers();
    lease.set(Control.SOURCES, sources);
    lease.set(Control.NODES, sources + targets);
    lease.set(Control.DIMENSION, dimension);
    lease.set(Control.SIDE, 0);
    lease.set(Control.FIRST_ROW, 0);
    lease.set(Control.ROWS, Math.max(sources, targets));
    lease.set(Control.SOURCE_STRIPS, inRow(0));
    lease.set(Control.TARGET_STRIPS, inRow(1));
    lease.set(Control.SOURCE_PARTS, firstPart(sources));
    double[] centre = new double[dimension];
    for (int at = 0; at < points.length; at++) {
      centre[at % dimension] += points[at] / (sources + targets);
    }
    Cost distance = cost.withPower(1);
    double farthest = 0;
    for (int start = 0; start < points.length; start += dimension) {
      for (int axis = 0; axis < dimension; axis++) {
        buffers.coarse.set(start + axis, (float) (points[start + axis] - centre[axis]));
      }
      farthest = Math.max(farthest, distance.between(points, start, centre, 0, dimension));
    }
    // Each end moves by at most 2^-24 of its norm; the constant covers underflow.
    buffers.numbers.set(Numbers.COARSENESS, (float) (0x1.01p-23 * farthest + 1e-18));
  }
}
