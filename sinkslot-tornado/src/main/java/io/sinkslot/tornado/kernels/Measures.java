package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** Fills a table with {@link #COLUMNS} columns and a value a node, for {@link Reduction}. */
public final class Measures {
  /** The number of work-items that share a row. */
  public static final int LANES = 32;

  /** The number of columns. */
  public static final int COLUMNS = 4;

  /** Of both tables: the distance of a marginal from its weight. */
  public static final int ERROR = 0;

  /** Of the plan: a source's part of ⟨C,P⟩. */
  public static final int COST = 1;

  /** Of the plan: a node's part of the dual objective. */
  public static final int OBJECTIVE = 2;

  /** Of the plan: the largest cost in a row. */
  public static final int LARGEST_COST = 3;

  /** Of the iterates: the size of a shift. */
  public static final int DRIFT = 1;

  /** Of the iterates: the number of half-steps that the device has run. */
  public static final int LAUNCHES = 2;

  private Measures() {}

  /** Tabulates what the last iteration left, without reading the support. */
  public static void measureIterates(
      KernelContext context,
      IntArray shape,
      LongArray masses,
      FloatArray shifts,
      FloatArray excesses,
      IntArray launches,
      DoubleArray table) {
    int node = context.globalIdx;
    int nodes = shape.get(Layout.NODES);
    if (node < nodes) {
      double error = weight(masses, node, nodes) * TornadoMath.abs(excesses.get(node));
      table.set(ERROR * nodes + node, isSource(shape, node) * error);
      table.set(DRIFT * nodes + node, TornadoMath.abs(shifts.get(node)));
      table.set(LAUNCHES * nodes + node, launches.get(0));
    }
  }

  /** Tabulates the plan in float64, from points and potentials; a work-group to a row. */
  public static void measurePlan(
      KernelContext context,
      IntArray shape,
      DoubleArray scalars,
      DoubleArray points,
      LongArray masses,
      DoubleArray potentials,
      FloatArray shifts,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      DoubleArray table) {
    double[] lanes = context.allocateDoubleLocalArray(COLUMNS * LANES);
    int node = context.groupIdx;
    int lane = context.localIdx;
    int nodes = shape.get(Layout.NODES);
    int dimension = shape.get(Layout.DIMENSION);
    double power = scalars.get(Layout.POWER);
    double potential = LogKernel.shifted(scalars, potentials, shifts, node);
    double marginal = 0;
    double rowCost = 0;
    double missing = 0;
    double largestCost = 0;
    int end = rowStart.get(node + 1);
    for (int entry = rowStart.get(node) + lane; entry < end; entry += LANES) {
      int neighbour = neighbours.get(entry);
      double cost =
          LogKernel.cost(LogKernel.squaredDistance(points, dimension, node, neighbour), power);
      double sum = potential + LogKernel.shifted(scalars, potentials, shifts, neighbour);
      double prior = shares.get(entry);
      double share = PlanReading.share(prior, LogKernel.slack(scalars, sum, cost));
      marginal += share;
      rowCost += share * cost;
      missing += prior - share;
      largestCost = TornadoMath.max(largestCost, cost);
    }
    lanes[ERROR * LANES + lane] = marginal;
    lanes[COST * LANES + lane] = rowCost;
    lanes[OBJECTIVE * LANES + lane] = missing;
    lanes[LARGEST_COST * LANES + lane] = largestCost;
    context.localBarrier();
    if (lane == 0) {
      for (int other = 1; other < context.localGroupSizeX; other++) {
        marginal += lanes[ERROR * LANES + other];
        rowCost += lanes[COST * LANES + other];
        missing += lanes[OBJECTIVE * LANES + other];
        largestCost = TornadoMath.max(largestCost, lanes[LARGEST_COST * LANES + other]);
      }
      double weight = weight(masses, node, nodes);
      double source = isSource(shape, node);
      double entropic = source * scalars.get(Layout.EPSILON) * missing;
      table.set(ERROR * nodes + node, weight * TornadoMath.abs(marginal - 1));
      table.set(COST * nodes + node, source * weight * rowCost);
      table.set(OBJECTIVE * nodes + node, weight * (potential + entropic));
      table.set(LARGEST_COST * nodes + node, largestCost);
    }
  }

  /** A node's mass over the total, which is kept after the last node. */
  static double weight(LongArray masses, int node, int nodes) {
    return (double) masses.get(node) / (double) masses.get(nodes);
  }

  private static int isSource(IntArray shape, int node) {
    return node < shape.get(Layout.SOURCES) ? 1 : 0;
  }
}
