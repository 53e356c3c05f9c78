package io.sinkslot.internal.geometry;

import java.util.Arrays;

/** The corners of those cells of a regular grid that hold points, in a few dimensions. */
public final class Grid {
  /** A cloud with far outliers would leave nearly all of its grid empty. */
  private static final int MOST_NODES_PER_CORNER = 40;

  private final int dimension;
  private final double spacing;
  private final double[] low;
  private final int[] strides;

  /** From the lowest node of a cell to each of its corners, which has a bit for each high axis. */
  private final int[] steps;

  /** Each point's lowest node. */
  private final int[] cells;

  /** For each axis, how far each point lies across its cell, from 0 to 1. */
  private final double[][] shares;

  private int[] cornerNodes = new int[0];
  private Points corners;

  private Grid(Points points, double spacing, double[][] coordinates, double[] low, int[] strides) {
    this.spacing = spacing;
    this.low = low;
    this.strides = strides;
    dimension = coordinates.length;
    shares = coordinates;
    cells = new int[hasNoCells() ? 0 : points.size()];
    steps = new int[1 << dimension];
    for (int axis = 0; axis < dimension; axis++) {
      locate(shares[axis], low[axis], strides[axis]);
      for (int corner = 0; corner < 1 << axis; corner++) {
        steps[corner + (1 << axis)] = steps[corner] + strides[axis];
      }
    }
    corners = points;
  }

  /**
   * Returns the grid. If it had more than so many corners, or were nearly all empty, the points
   * stand for themselves.
   */
  public static Grid over(Points points, double spacing, int mostCorners) {
    int dimension = points.dimension();
    double[][] coordinates = new double[dimension][];
    double[] low = new double[dimension];
    int[] strides = new int[dimension + 1];
    strides[0] = 1;
    for (int axis = 0; axis < dimension; axis++) {
      coordinates[axis] = points.along(axis);
      Span span = Span.of(coordinates[axis]);
      low[axis] = span.low();
      double nodes = strides[axis] * (Math.floor((span.high() - span.low()) / spacing) + 3);
      if (!(nodes < Math.min(Integer.MAX_VALUE, (double) MOST_NODES_PER_CORNER * mostCorners))) {
        return ofPoints(points);
      }
      strides[axis + 1] = (int) nodes;
    }
    Grid grid = new Grid(points, spacing, coordinates, low, strides);
    return grid.findCorners(mostCorners) ? grid : ofPoints(points);
  }

  private static Grid ofPoints(Points points) {
    return new Grid(points, 0, new double[0][], new double[0], new int[0]);
  }

  public boolean hasNoCells() {
    return dimension == 0;
  }

  /** Turns coordinates into shares. */
  private void locate(double[] values, double origin, int stride) {
    double scale = 1 / spacing;
    for (int point = 0; point < values.length; point++) {
      double place = (values[point] - origin) * scale;
      int cell = (int) place;
      cells[point] += cell * stride;
      values[point] = place - cell;
    }
  }

  private boolean findCorners(int most) {
    boolean[] used = new boolean[strides[dimension]];
    int[] nodes = new int[most + 1];
    int count = 0;
    for (int corner = 0; corner < steps.length && count <= most; corner++) {
      count = list(steps[corner], used, nodes, count);
    }
    if (count > most) {
      return false;
    }
    double[] coordinates = new double[count * dimension];
    for (int at = 0; at < coordinates.length; at++) {
      int axis = at % dimension;
      int place = nodes[at / dimension] % strides[axis + 1] / strides[axis];
      coordinates[at] = low[axis] + place * spacing;
    }
    Points unordered = new Points(coordinates, dimension);
    int[] order = KdOrder.ofDistinct(unordered, new int[count]);
    cornerNodes = Indices.pick(nodes, order);
    corners = unordered.select(order);
    return order.length == count;
  }

  private int list(int step, boolean[] used, int[] nodes, int listed) {
    int count = listed;
    for (int point = 0; point < cells.length && count < nodes.length; point++) {
      if (!used[cells[point] + step]) {
        used[cells[point] + step] = true;
        nodes[count++] = cells[point] + step;
      }
    }
    return count;
  }

  /** Returns the corners, in k-d order. */
  public Points corners() {
    return corners;
  }

  /**
   * Returns, for each point, the mixture of its corners' values less a margin, and less the
   * variance of the corners in that mixture.
   */
  public double[] mix(double[] values, double margin) {
    if (hasNoCells()) {
      return values;
    }
    int[] cornerAt = Indices.places(cornerNodes, strides[dimension]);
    double[] mixed = new double[cells.length];
    double[] weights = new double[cells.length];
    Arrays.fill(mixed, -margin);
    for (int corner = 0; corner < steps.length; corner++) {
      pick(values, cornerAt, steps[corner], weights);
      for (int axis = 0; axis < dimension; axis++) {
        weigh(shares[axis], corner >> axis & 1, weights);
      }
      add(weights, mixed);
    }
    for (double[] along : shares) {
      subtractVariance(along, mixed);
    }
    return mixed;
  }

  private void pick(double[] values, int[] cornerAt, int step, double[] picked) {
    for (int point = 0; point < picked.length; point++) {
      picked[point] = values[cornerAt[cells[point] + step]];
    }
  }

  private static void weigh(double[] along, int high, double[] values) {
    double atLow = 1 - high;
    double rise = 2 * high - 1;
    for (int point = 0; point < values.length; point++) {
      values[point] *= atLow + rise * along[point];
    }
  }

  private static void add(double[] values, double[] sums) {
    for (int point = 0; point < sums.length; point++) {
      sums[point] += values[point];
    }
  }

  private void subtractVariance(double[] along, double[] values) {
    for (int point = 0; point < values.length; point++) {
      values[point] -= spacing * spacing * along[point] * (1 - along[point]);
    }
  }
}
