package io.sinkslot.internal.policy.align;

import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;

/**
 * Ever finer copies of a body. The cell of most inertia is cut through its centre, across the
 * direction in which it is longest. Unlike k-d cells these turn with the cloud, so they favour no
 * pose, and a turned cloud has the turned copies.
 */
final class CellTree {
  private static final int POWER_STEPS = 3;

  /** The points from {@code from} to before {@code to} in {@link #order}. */
  private static final class Cell {
    int from;
    int to;
    double mass;
    double inertia;
    double[] centre = {};
  }

  private final Body body;
  private final double featureScale;

  /** Coordinates, and then scaled features. */
  private final double[][] joint;

  private final int[] order;
  private final List<Cell> whole = new ArrayList<>();
  private final PriorityQueue<Cell> open =
      new PriorityQueue<>(Comparator.comparingDouble(cell -> -cell.inertia));

  /**
   * Starts with one cell.
   *
   * @param featureScale the length that counts as much as a unit of the features; positive
   */
  CellTree(Body body, double featureScale) {
    this.body = body;
    this.featureScale = featureScale;
    joint = body.features[0].length == 0 ? body.points : joined();
    order = IntStream.range(0, body.size()).filter(point -> body.totals[point] > 0).toArray();
    open.add(cell(0, order.length));
  }

  private double[][] joined() {
    int dimension = body.dimension();
    double[][] rows = new double[body.size()][];
    for (int point = 0; point < rows.length; point++) {
      double[] features = body.features[point];
      rows[point] = Arrays.copyOf(body.points[point], dimension + features.length);
      for (int k = 0; k < features.length; k++) {
        rows[point][dimension + k] = featureScale * features[k];
      }
    }
    return rows;
  }

  /** Cuts on until there are so many cells, or none can be cut, and returns their centres. */
  Body copy(int count) {
    while (!open.isEmpty() && open.size() + whole.size() < count) {
      cut(open.remove());
    }
    List<Cell> cells = new ArrayList<>(whole);
    cells.addAll(open);
    double[][] points = new double[cells.size()][];
    double[][] features = new double[cells.size()][];
    for (int k = 0; k < points.length; k++) {
      double[] centre = cells.get(k).centre;
      points[k] = Arrays.copyOf(centre, body.dimension());
      features[k] = Arrays.copyOfRange(centre, body.dimension(), centre.length);
      Matrices.scale(features[k], 1 / featureScale);
    }
    return body.reducedTo(points, features, cells.stream().mapToDouble(c -> c.mass).toArray());
  }

  private Cell cell(int from, int to) {
    Cell cell = new Cell();
    cell.from = from;
    cell.to = to;
    cell.mass = CompensatedSum.of(to - from, k -> body.totals[order[from + k]]);
    cell.centre = new double[joint[0].length];
    for (int place = from; place < to; place++) {
      Matrices.add(cell.centre, body.totals[order[place]] / cell.mass, joint[order[place]]);
    }
    for (int place = from; place < to; place++) {
      cell.inertia += inertia(order[place], cell);
    }
    return cell;
  }

  private double inertia(int point, Cell cell) {
    return body.totals[point] * Matrices.squaredDistance(joint[point], cell.centre);
  }

  private void cut(Cell cell) {
    double[] direction = longest(cell);
    double middle = Matrices.dot(cell.centre, direction);
    int split = cell.from;
    for (int place = cell.from; place < cell.to; place++) {
      int point = order[place];
      if (Matrices.dot(joint[point], direction) < middle) {
        order[place] = order[split];
        order[split++] = point;
      }
    }
    if (split == cell.from || split == cell.to) {
      whole.add(cell);
    } else {
      open.add(cell(cell.from, split));
      open.add(cell(split, cell.to));
    }
  }

  /** Power iteration from the point of most inertia, since a fixed start would not turn along. */
  private double[] longest(Cell cell) {
    int first = order[cell.from];
    double most = 0;
    for (int place = cell.from; place < cell.to; place++) {
      double inertia = inertia(order[place], cell);
      if (inertia > most) {
        most = inertia;
        first = order[place];
      }
    }
    double[] direction = Matrices.sum(joint[first], -1, cell.centre);
    for (int step = 0; step < POWER_STEPS; step++) {
      double middle = Matrices.dot(cell.centre, normalised(direction));
      double[] next = new double[direction.length];
      for (int place = cell.from; place < cell.to; place++) {
        double[] point = joint[order[place]];
        double pull = body.totals[order[place]] * (Matrices.dot(point, direction) - middle);
        for (int axis = 0; axis < next.length; axis++) {
          next[axis] += pull * (point[axis] - cell.centre[axis]);
        }
      }
      direction = next;
    }
    return normalised(direction);
  }

  private static double[] normalised(double[] direction) {
    double largest = Matrices.largest(new double[][] {direction});
    Matrices.scale(direction, 1 / Math.max(largest, Double.MIN_NORMAL));
    return direction;
  }
}
