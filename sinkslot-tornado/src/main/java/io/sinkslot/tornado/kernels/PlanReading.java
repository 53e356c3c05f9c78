package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** What is derived from the sources' rows of the plan, in float64 from points and potentials. */
public final class PlanReading {
  /** The number of work-items that share a row in {@link #planShares}. */
  public static final int LANES = 32;

  private PlanReading() {}

  /** Writes the share of its source's mass that each entry carries; a work-group to a row. */
  public static void planShares(
      KernelContext context,
      IntArray shape,
      DoubleArray scalars,
      DoubleArray points,
      DoubleArray potentials,
      FloatArray shifts,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      FloatArray planShares) {
    int node = context.groupIdx;
    int dimension = shape.get(Layout.DIMENSION);
    double power = scalars.get(Layout.POWER);
    double potential = LogKernel.shifted(scalars, potentials, shifts, node);
    int end = rowStart.get(node + 1);
    for (int entry = rowStart.get(node) + context.localIdx; entry < end; entry += LANES) {
      int neighbour = neighbours.get(entry);
      double cost =
          LogKernel.cost(LogKernel.squaredDistance(points, dimension, node, neighbour), power);
      double sum = potential + LogKernel.shifted(scalars, potentials, shifts, neighbour);
      planShares.set(entry, (float) share(shares.get(entry), LogKernel.slack(scalars, sum, cost)));
    }
  }

  /** Writes Σ P·∇C for each source; a work-item to a row. */
  public static void sourceGradient(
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
      DoubleArray vectors) {
    int node = context.globalIdx;
    if (node < shape.get(Layout.SOURCES)) {
      int dimension = shape.get(Layout.DIMENSION);
      double power = scalars.get(Layout.POWER);
      double factor = power * Measures.weight(masses, node, shape.get(Layout.NODES));
      double potential = LogKernel.shifted(scalars, potentials, shifts, node);
      int end = rowStart.get(node + 1);
      for (int k = node * dimension; k < (node + 1) * dimension; k++) {
        vectors.set(k, 0);
      }
      for (int entry = rowStart.get(node); entry < end; entry++) {
        int neighbour = neighbours.get(entry);
        double squared = LogKernel.squaredDistance(points, dimension, node, neighbour);
        double cost = LogKernel.cost(squared, power);
        double sum = potential + LogKernel.shifted(scalars, potentials, shifts, neighbour);
        double share = share(shares.get(entry), LogKernel.slack(scalars, sum, cost));
        // Coinciding points have cost 0, so the floor makes them add nothing.
        double pull = factor * share * (cost / TornadoMath.max(squared, Double.MIN_NORMAL));
        for (int axis = 0; axis < dimension; axis++) {
          int k = node * dimension + axis;
          double apart = points.get(k) - points.get(neighbour * dimension + axis);
          vectors.set(k, vectors.get(k) + pull * apart);
        }
      }
    }
  }

  /**
   * Writes the mean of each source's targets under the plan; a work-item to a row. The mean is kept
   * relative to the running maximum, so a row whose masses all underflow still has one.
   */
  public static void barycentricMap(
      KernelContext context,
      IntArray shape,
      DoubleArray scalars,
      DoubleArray points,
      DoubleArray potentials,
      FloatArray shifts,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      DoubleArray vectors) {
    int node = context.globalIdx;
    if (node < shape.get(Layout.SOURCES)) {
      int dimension = shape.get(Layout.DIMENSION);
      double power = scalars.get(Layout.POWER);
      double potential = LogKernel.shifted(scalars, potentials, shifts, node);
      double largest = -Float.MAX_VALUE / 2;
      double total = 0;
      int end = rowStart.get(node + 1);
      for (int k = node * dimension; k < (node + 1) * dimension; k++) {
        vectors.set(k, 0);
      }
      for (int entry = rowStart.get(node); entry < end; entry++) {
        int neighbour = neighbours.get(entry);
        double cost =
            LogKernel.cost(LogKernel.squaredDistance(points, dimension, node, neighbour), power);
        double sum = potential + LogKernel.shifted(scalars, potentials, shifts, neighbour);
        double slack = LogKernel.slack(scalars, sum, cost);
        double nextLargest = TornadoMath.max(largest, slack);
        double share = share(shares.get(entry), slack - nextLargest);
        total = share(total, largest - nextLargest) + share;
        largest = nextLargest;
        for (int axis = 0; axis < dimension; axis++) {
          int k = node * dimension + axis;
          double towards = points.get(neighbour * dimension + axis) - vectors.get(k);
          vectors.set(k, vectors.get(k) + share / total * towards);
        }
      }
    }
  }

  /** Returns prior·exp(slack), kept finite. */
  static double share(double prior, double slack) {
    return prior * TornadoMath.exp(TornadoMath.min(slack, (double) Sinkhorn.LARGEST_EXPONENT));
  }
}
