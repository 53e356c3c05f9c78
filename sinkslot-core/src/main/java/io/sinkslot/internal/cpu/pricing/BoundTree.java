package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.Cost;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.runtime.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A binary tree over the columns that gives, for any row, a floor under C_ij − g_j in each node.
 * Points have three axes, the missing ones 0, because a loop over so few costs more than its body.
 *
 * <p>Node 1 holds all columns, and nodes 2k and 2k+1 the halves of node k's range, so columns in
 * spatial order make small boxes. A node keeps its box and a ceiling g_j ≤ height + ⟨slope, z⟩ +
 * curvature ‖z‖², with z the offset from the box's centre. A constant ceiling would be useless when
 * mass moves far: g is then steep, and cancels the cost's own slope to first order.
 */
final class BoundTree {
  static final int AXES = 3;
  static final int LEAF_SIZE = 32;

  /** Keeps ‖z‖² − curvature ‖z‖² strictly convex. */
  private static final double MAX_CURVATURE = 1 - 0x1p-10;

  // A node's record. The first three fields have a number for each axis.
  private static final int CENTRE = 0;
  private static final int REACH = 3;
  private static final int SLOPE = 6;
  private static final int HEIGHT = 9;
  private static final int CONVEXITY = 10;
  private static final int HALF_INVERSE_CONVEXITY = 11;
  private static final int GREATEST = 12;
  private static final int HEADROOM = 13;
  private static final int RECORD = 14;

  private final Cost cost;
  private final boolean isFlat;
  private final boolean isSquared;
  private final boolean isConvex;
  private final boolean isManhattan;
  private final double roundoff;
  private final int firstLeaf;
  private final int[] start;
  private final int[] end;
  private final double[] records;
  private final @Nullable Slabs slabs;

  /** Each column's three coordinates and its potential. */
  private final double[] columns;

  BoundTree(PairCosts costs, double[] potentials, Workers workers) {
    cost = costs.cost();
    isFlat = costs.rows().dimension() < AXES;
    isSquared = cost.isSquaredDistance();
    isConvex = cost.isConvex();
    isManhattan = cost.form() == Cost.Form.MANHATTAN;
    roundoff = 2 * cost.roundoff(AXES);
    firstLeaf = Integer.highestOneBit(2 * ((potentials.length - 1) / LEAF_SIZE) + 1);
    start = new int[2 * firstLeaf];
    end = new int[2 * firstLeaf];
    halve(potentials.length);
    records = new double[Math.multiplyExact(2 * firstLeaf, RECORD)];
    slabs = cost.form() == Cost.Form.ARC ? new Slabs(2 * firstLeaf) : null;
    columns = new double[Math.multiplyExact(potentials.length, AXES + 1)];
    copy(costs.columns(), potentials);
    // Every level is as much work, so a task takes some nodes of each.
    int tasks = Math.max(1, Math.min(firstLeaf / 32, 64));
    workers.run(
        tasks,
        (task, worker) -> {
          PotentialFit fit = new PotentialFit(costs.columns(), potentials, isSquared);
          for (int node = 2 + task; node < 2 * firstLeaf; node += tasks) {
            describe(node, fit, costs.columns());
          }
        });
  }

  private void halve(int size) {
    end[1] = size;
    for (int node = 1; node < firstLeaf; node++) {
      start[2 * node] = start[node];
      end[2 * node] = (start[node] + end[node]) >>> 1;
      start[2 * node + 1] = end[2 * node];
      end[2 * node + 1] = end[node];
    }
  }

  private void copy(Points points, double[] potentials) {
    for (int column = 0; column < potentials.length; column++) {
      pad(points, column, columns, (AXES + 1) * column);
      columns[(AXES + 1) * column + AXES] = potentials[column];
    }
  }

  /** Copies a point to three places that hold zeros on the axes that it lacks. */
  static void pad(Points points, int point, double[] to, int at) {
    int dimension = points.dimension();
    double[] coordinates = points.coordinates();
    to[at] = coordinates[point * dimension];
    to[at + 1] = dimension > 1 ? coordinates[point * dimension + 1] : 0;
    to[at + 2] = dimension > 2 ? coordinates[point * dimension + 2] : 0;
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

  /**
   * Returns how far a node's ceiling lies above its mean potential. One outlier lifts the ceiling,
   * so a floor tells where to look first only with this added.
   */
  double headroom(int node) {
    return records[node * RECORD + HEADROOM];
  }

  private void describe(int node, PotentialFit fit, Points points) {
    int dimension = points.dimension();
    int at = node * RECORD;
    double[] centre = new double[AXES];
    double radius = 0;
    for (int axis = 0; axis < dimension; axis++) {
      enclose(node, axis);
      centre[axis] = records[at + CENTRE + axis];
      radius = Math.max(radius, records[at + REACH + axis]);
    }
    if (slabs != null) {
      slabs.describe(node, points.coordinates(), start[node], end[node], centre, radius);
    }
    fit.fit(start[node], end[node], centre, radius);
    double curvature = Math.min(fit.curvature(), MAX_CURVATURE);
    double magnitude = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double reach = records[at + REACH + axis];
      records[at + SLOPE + axis] = fit.slope(axis);
      magnitude += (Math.abs(fit.slope(axis)) + (1 + Math.abs(curvature)) * reach) * reach;
    }
    cover(node, curvature);
    records[at + HEIGHT] += 2 * roundoff * (magnitude + Math.abs(records[at + HEIGHT]));
    records[at + CONVEXITY] = 1 - curvature;
    records[at + HALF_INVERSE_CONVEXITY] = 0.5 / (1 - curvature);
  }

  private void enclose(int node, int axis) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (int column = start[node]; column < end[node]; column++) {
      double value = columns[(AXES + 1) * column + axis];
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    double centre = (low + high) / 2;
    records[node * RECORD + CENTRE + axis] = centre;
    records[node * RECORD + REACH + axis] = Math.max(high - centre, centre - low);
  }

  /** Finds the least height of the ceiling, and the greatest potential. */
  private void cover(int node, double curvature) {
    int at = node * RECORD;
    double height = Double.NEGATIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    double sum = 0;
    for (int column = start[node]; column < end[node]; column++) {
      int place = (AXES + 1) * column;
      double x = columns[place] - records[at + CENTRE];
      double y = columns[place + 1] - records[at + CENTRE + 1];
      double z = columns[place + 2] - records[at + CENTRE + 2];
      double fitted =
          (records[at + SLOPE] + curvature * x) * x
              + (records[at + SLOPE + 1] + curvature * y) * y
              + (records[at + SLOPE + 2] + curvature * z) * z;
      double potential = columns[place + AXES];
      height = potential - fitted > height ? potential - fitted : height;
      greatest = potential > greatest ? potential : greatest;
      sum += potential - fitted;
    }
    records[at + HEIGHT] = height;
    records[at + GREATEST] = greatest;
    records[at + HEADROOM] = height - sum / (end[node] - start[node]);
  }

  /** Returns C_ij − g_j for the row at (x, y, z), with the bits that {@link PairCosts} gives. */
  double value(double x, double y, double z, int column) {
    int at = (AXES + 1) * column;
    double dx = x - columns[at];
    double dy = y - columns[at + 1];
    double dz = z - columns[at + 2];
    if (isManhattan) {
      return cost.raise(Math.abs(dx) + Math.abs(dz) + Math.abs(dy)) - columns[at + AXES];
    }
    double squared = dx * dx + dz * dz + dy * dy;
    return (isSquared ? squared : cost.ofSquaredDistance(squared)) - columns[at + AXES];
  }

  /** Returns a number that no C_ij − g_j of this row and node is below, rounding included. */
  double floor(double x, double y, double z, int node) {
    int at = node * RECORD;
    double dx = x - records[at + CENTRE];
    double dy = y - records[at + CENTRE + 1];
    double dz = z - records[at + CENTRE + 2];
    double squared = dx * dx + dy * dy + dz * dz;
    if (!isSquared) {
      return isManhattan ? manhattanFloor(dx, dy, dz, at) : generalFloor(dx, dy, dz, squared, node);
    }
    double change = dip(dx, at, 0) + dip(dy, at, 1) + (isFlat ? 0 : dip(dz, at, 2));
    return squared * (1 - 2 * roundoff) - records[at + HEIGHT] + change;
  }

  /** The squared cost less the ceiling is a parabola in each axis, minimised over the box. */
  private double dip(double offset, int at, int axis) {
    double pull = Math.abs(2 * offset + records[at + SLOPE + axis]);
    double reach = records[at + REACH + axis];
    double move = reach - positive(reach - pull * records[at + HALF_INVERSE_CONVEXITY]);
    return (records[at + CONVEXITY] * move - pull) * move;
  }

  /**
   * A convex cost lies above its tangent plane at the centre. That floor is tight for a distant
   * row, and the distance to the box for a near one.
   */
  private double generalFloor(double dx, double dy, double dz, double squared, int node) {
    int at = node * RECORD;
    double toBox = outside(dx, at, 0) + outside(dy, at, 1) + outside(dz, at, 2);
    double nearest = cost.ofSquaredDistance(toBox) * (1 - roundoff) - records[at + GREATEST];
    if (!isConvex) {
      return nearest;
    }
    double toCentre = cost.ofSquaredDistance(squared);
    double steepness = cost.slopeAt(squared, toCentre);
    double pullX = steepness * dx + records[at + SLOPE];
    double pullY = steepness * dy + records[at + SLOPE + 1];
    double pullZ = steepness * dz + records[at + SLOPE + 2];
    double drop =
        Math.abs(pullX) * records[at + REACH]
            + Math.abs(pullY) * records[at + REACH + 1]
            + Math.abs(pullZ) * records[at + REACH + 2];
    if (slabs != null) {
      double inSlab = slabs.greatest(node, pullX, pullY, pullZ, records, at + REACH);
      drop = Math.min(drop, Math.max(inSlab, 0));
    }
    double tangent = toCentre * (1 - roundoff) - drop * (1 + roundoff) - records[at + HEIGHT];
    return Math.max(tangent, nearest);
  }

  /** A convex power of the distance lies above its tangent line, which splits by axis. */
  private double manhattanFloor(double dx, double dy, double dz, int at) {
    double toBox = beyond(dx, at, 0) + beyond(dy, at, 1) + beyond(dz, at, 2);
    double nearest = cost.raise(toBox) * (1 - roundoff) - records[at + GREATEST];
    double length = Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
    if (!isConvex || length == 0) {
      return nearest;
    }
    double toCentre = cost.raise(length);
    double steepness = cost.power() == 1 ? 1 : cost.power() * toCentre / length;
    double drop =
        drop(dx, steepness, at, 0) + drop(dy, steepness, at, 1) + drop(dz, steepness, at, 2);
    double doubt =
        roundoff
            * steepness
            * (length + records[at + REACH] + records[at + REACH + 1] + records[at + REACH + 2]);
    double tangent = toCentre - drop - 2 * doubt - records[at + HEIGHT];
    return tangent > nearest ? tangent : nearest;
  }

  /**
   * Returns the most by which steepness × |offset − z| − slope × z falls from z = 0, in the box.
   */
  private double drop(double offset, double steepness, int at, int axis) {
    double reach = records[at + REACH + axis];
    double slope = records[at + SLOPE + axis];
    double towards = Math.copySign(1, offset) * slope;
    double move = reach - positive(reach - Math.abs(offset));
    double approaching =
        (steepness + towards) * move + positive(towards - steepness) * (reach - move);
    double leaving = -(steepness + towards) * reach;
    return approaching > leaving ? approaching : leaving;
  }

  private double outside(double offset, int at, int axis) {
    double beyond = beyond(offset, at, axis);
    return beyond * beyond;
  }

  private double beyond(double offset, int at, int axis) {
    return positive(Math.abs(offset) * (1 - roundoff) - records[at + REACH + axis]);
  }

  /** Exactly max(value, 0), without what {@code Math.max} pays for NaN and signed zeros. */
  private static double positive(double value) {
    return 0.5 * (value + Math.abs(value));
  }
}
