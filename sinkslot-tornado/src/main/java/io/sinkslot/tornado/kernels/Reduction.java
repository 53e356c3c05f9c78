package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * Reduces each column of a {@link Measures} table to its sum and its maximum, in a fixed order. The
 * grid's second axis is the column; results lie side by side, the sum first.
 */
public final class Reduction {
  /** The most partial results of one column. */
  public static final int PARTIALS = 4096;

  /** The number of work-items that finish a column. */
  public static final int LANES = 64;

  private Reduction() {}

  /** Reduces every {@link #PARTIALS}-th value of a column. */
  public static void reduceStrided(
      KernelContext context, IntArray shape, DoubleArray table, DoubleArray partials) {
    int column = context.globalIdy;
    int nodes = shape.get(Layout.NODES);
    double sum = 0;
    double largest = 0;
    for (int node = context.globalIdx; node < nodes; node += PARTIALS) {
      double value = table.get(column * nodes + node);
      sum += value;
      largest = TornadoMath.max(largest, value);
    }
    partials.set(2 * (column * PARTIALS + context.globalIdx), sum);
    partials.set(2 * (column * PARTIALS + context.globalIdx) + 1, largest);
  }

  /** Reduces the partial results; a work-group to a column. */
  public static void reducePartials(
      KernelContext context, IntArray shape, DoubleArray partials, DoubleArray totals) {
    double[] lanes = context.allocateDoubleLocalArray(2 * LANES);
    int column = context.globalIdy;
    int lane = context.localIdx;
    int count = TornadoMath.min(shape.get(Layout.NODES), PARTIALS);
    double sum = 0;
    double largest = 0;
    for (int k = lane; k < count; k += LANES) {
      sum += partials.get(2 * (column * PARTIALS + k));
      largest = TornadoMath.max(largest, partials.get(2 * (column * PARTIALS + k) + 1));
    }
    lanes[lane] = sum;
    lanes[LANES + lane] = largest;
    context.localBarrier();
    if (lane == 0) {
      for (int other = 1; other < context.localGroupSizeX; other++) {
        sum += lanes[other];
        largest = TornadoMath.max(largest, lanes[LANES + other]);
      }
      totals.set(2 * column, sum);
      totals.set(2 * column + 1, largest);
    }
  }
}
