package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Builds the float32 log-kernel from float64 points and potentials.
 *
 * <p>An entry is log(prior / the row's mass) + (f + g − C) / ε. The large terms cancel in float64,
 * so the float32 iteration only works on small <em>shifts</em> of the potentials, in units of ε,
 * and does not stall when ε is small.
 */
public final class LogKernel {
  /** The number of work-items that share a row. */
  public static final int LANES = 32;

  /** Bounds the entries, so that sums of a few of them stay finite in float32. */
  private static final double LIMIT = 1e30;

  private LogKernel() {}

  /** Folds the shifts into the potentials; a work-item to a node. */
  public static void absorbShifts(
      KernelContext context,
      IntArray shape,
      DoubleArray scalars,
      DoubleArray potentials,
      FloatArray shifts) {
    int node = context.globalIdx;
    if (node < shape.get(Layout.NODES)) {
      potentials.set(node, shifted(scalars, potentials, shifts, node));
      shifts.set(node, 0);
    }
  }

  /** Gathers both points of each entry and writes its log-kernel; costs are never stored. */
  public static void gatherLogKernel(
      KernelContext context,
      IntArray shape,
      DoubleArray scalars,
      DoubleArray points,
      DoubleArray potentials,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      FloatArray logKernel) {
    int node = context.groupIdx;
    int dimension = shape.get(Layout.DIMENSION);
    double power = scalars.get(Layout.POWER);
    double potential = potentials.get(node);
    int end = rowStart.get(node + 1);
    for (int entry = rowStart.get(node) + context.localIdx; entry < end; entry += LANES) {
      int neighbour = neighbours.get(entry);
      double cost = cost(squaredDistance(points, dimension, node, neighbour), power);
      double slack = slack(scalars, potential + potentials.get(neighbour), cost);
      logKernel.set(entry, (float) (slack + TornadoMath.log(shares.get(entry))));
    }
  }

  /** A node's potential with its shift. */
  static double shifted(DoubleArray scalars, DoubleArray potentials, FloatArray shifts, int node) {
    return potentials.get(node) + scalars.get(Layout.EPSILON) * shifts.get(node);
  }

  /** Returns (f + g − C) / ε, kept finite. */
  static double slack(DoubleArray scalars, double potentialSum, double cost) {
    double slack = (potentialSum - cost) * scalars.get(Layout.INVERSE_EPSILON);
    return TornadoMath.min(TornadoMath.max(slack, -LIMIT), LIMIT);
  }

  static double squaredDistance(DoubleArray points, int dimension, int first, int second) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double apart = points.get(first * dimension + axis) - points.get(second * dimension + axis);
      sum += apart * apart;
    }
    return sum;
  }

  /** The distance to the given power. Powers 1 and 2 avoid {@code pow}, which PTX approximates. */
  static double cost(double squaredDistance, double power) {
    double cost = squaredDistance;
    if (power != 2) {
      cost = TornadoMath.sqrt(squaredDistance);
      if (power != 1) {
        cost *= TornadoMath.pow(cost, power - 1);
      }
    }
    return cost;
  }
}
