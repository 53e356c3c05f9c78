package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.Workers;

/**
 * A binary tree over the columns that gives, for any row, a floor under C_ij − g_j in each node.
 *
 * <p>Node 1 holds all columns, and nodes 2k and 2k+1 the halves of node k's range, so columns in
 * spatial order make small boxes. A node keeps its box and a ceiling g_j ≤ height + ⟨slope, z⟩ +
 * curvature ‖z‖², with z the offset from the box's centre. A constant ceiling would be useless when
 * mass moves far: g is then steep, and cancels the cost's own slope to first order.
 */
final class BoundTree {
  private static final int LEAF_SIZE = 16;

  /** Keeps ‖z‖² − curvature ‖z‖² strictly convex. */
  private static final double MAX_CURVATURE = 1 - 0x1p-10;

  // A node's record: these four numbers, then centre, half-width and slope for each axis.
  private static final int HEIGHT = 0;
  private static final int CURVATURE = 1;
  private static final int HALF_INVERSE_CONVEXITY = 2;
  private static final int GREATEST = 3;
  private static final int AXES = 4;

  private final PairCosts costs;
  private final double[] potentials;
  private final int dimension;
  private final int stride;
  private final double roundoff;
  private final int firstLeaf;
  private final int[] start;
  private final int[] end;
  private final double[] records;

  BoundTree(PairCosts costs, double[] potentials, Workers workers) {
    this.costs = costs;
    this.potentials = potentials;
    dimension = costs.columns().dimension();
    stride = AXES + 3 * dimension;
    roundoff = 2 * costs.roundoff();
    firstLeaf = Integer.highestOneBit(2 * ((potentials.length - 1) / LEAF_SIZE) + 1);
    start = new int[2 * firstLeaf];
    end = new int[2 * firstLeaf];
    end[1] = potentials.length;
    for (int node = 1; node < firstLeaf; node++) {
      start[2 * node] = start[node];
      end[2 * node] = (start[node] + end[node]) >>> 1;
      start[2 * node + 1] = end[2 * node];
      end[2 * node + 1] = end[node];
    }
    records = new double[Math.multiplyExact(2 * firstLeaf, stride)];
    workers.forRanges(
        2 * firstLeaf,
        16,
        (from, to, worker) -> {
          PotentialFit fit =
              new PotentialFit(costs.columns(), potentials, costs.cost().isSquaredDistance());
          for (int node = Math.max(from, 2); node < to; node++) {
            describe(node, fit);
          }
        });
  }

  boolean isLeaf(int node) {
    return node >= firstLeaf;
  }

  int start(int node) {
    return start[node];
  }

  int end(int node) {
    return end[node];
  }

  private void describe(int node, PotentialFit fit) {
    double[] low = costs.columns().get(start[node]);
    double[] high = low.clone();
    for (int column = start[node]; column < end[node]; column++) {
      costs.columns().enclose(column, low, high);
    }
    double[] centre = new double[dimension];
    double radius = 0;
    for (int axis = 0; axis < dimension; axis++) {
      centre[axis] = (low[axis] + high[axis]) / 2;
      radius = Math.max(radius, high[axis] - centre[axis]);
    }
    double[] fitted = fit.fit(start[node], end[node], centre, radius);
    double curvature = Math.min(fitted[dimension + 1], MAX_CURVATURE);
    double[] coordinates = costs.columns().coordinates();
    double height = Double.NEGATIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int column = start[node]; column < end[node]; column++) {
      double rest = potentials[column];
      for (int axis = 0; axis < dimension; axis++) {
        double offset = coordinates[column * dimension + axis] - centre[axis];
        rest -= (fitted[axis + 1] + curvature * offset) * offset;
      }
      height = Math.max(height, rest);
      greatest = Math.max(greatest, potentials[column]);
    }
    int at = node * stride;
    double magnitude = Math.abs(height);
    for (int axis = 0; axis < dimension; axis++) {
      double reach = Math.max(high[axis] - centre[axis], centre[axis] - low[axis]);
      records[at + AXES + 3 * axis] = centre[axis];
      records[at + AXES + 3 * axis + 1] = reach;
      records[at + AXES + 3 * axis + 2] = fitted[axis + 1];
      magnitude += (Math.abs(fitted[axis + 1]) + (1 + Math.abs(curvature)) * reach) * reach;
    }
    records[at + HEIGHT] = height + 2 * roundoff * magnitude;
    records[at + CURVATURE] = curvature;
    records[at + HALF_INVERSE_CONVEXITY] = 0.5 / (1 - curvature);
    records[at + GREATEST] = greatest;
  }

  /** Returns a number that no C_ij − g_j of this row and node is below, rounding included. */
  double floor(int row, int node) {
    return costs.cost().isSquaredDistance()
        ? quadraticFloor(row, node * stride)
        : convexFloor(row, node * stride);
  }

  /** The squared cost less the ceiling is a parabola in each axis, minimised over the box. */
  private double quadraticFloor(int row, int at) {
    double[] x = costs.rows().coordinates();
    double convexity = 1 - records[at + CURVATURE];
    double squared = 0;
    double change = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int field = at + AXES + 3 * axis;
      double offset = x[row * dimension + axis] - records[field];
      double pull = Math.abs(2 * offset + records[field + 2]);
      double move = Math.min(pull * records[at + HALF_INVERSE_CONVEXITY], records[field + 1]);
      squared += offset * offset;
      change += (convexity * move - pull) * move;
    }
    return squared * (1 - 2 * roundoff) + change - records[at + HEIGHT];
  }

  /**
   * A convex cost lies above its tangent plane at the centre. That floor is tight for a distant
   * row, and the distance to the box for a near one.
   */
  private double convexFloor(int row, int at) {
    double[] x = costs.rows().coordinates();
    double squared = 0;
    double squaredToBox = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int field = at + AXES + 3 * axis;
      double offset = Math.abs(x[row * dimension + axis] - records[field]);
      double outside = Math.max(offset * (1 - roundoff) - records[field + 1], 0);
      squared += offset * offset;
      squaredToBox += outside * outside;
    }
    double nearest = costs.cost().ofSquaredDistance(squaredToBox) * (1 - roundoff);
    if (!costs.cost().isConvex()) {
      return nearest - records[at + GREATEST];
    }
    double cost = costs.cost().ofSquaredDistance(squared);
    double steepness = costs.cost().slopeAt(squared, cost);
    double drop = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int field = at + AXES + 3 * axis;
      double offset = x[row * dimension + axis] - records[field];
      drop += Math.abs(steepness * offset + records[field + 2]) * records[field + 1];
    }
    double tangent = cost * (1 - roundoff) - drop * (1 + roundoff) - records[at + HEIGHT];
    return Math.max(tangent, nearest - records[at + GREATEST]);
  }
}
