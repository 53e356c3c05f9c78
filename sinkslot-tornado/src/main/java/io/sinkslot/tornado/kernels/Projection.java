package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** Projects both clouds on a batch of directions. */
public final class Projection {
  private static final long LOW_HALF = (1L << 31) - 1;

  private Projection() {}

  /**
   * One work-item for each node in each slice. Keys are in fixed point, because float32 would tie
   * distinct points.
   */
  public static void project(
      KernelContext context,
      IntArray control,
      LongArray points,
      LongArray directions,
      LongArray keys,
      IntArray order) {
    int item = context.globalIdx;
    if (item < Launch.size(context, control, Control.KEYS)) {
      int nodes = control.get(Control.NODES);
      int dimension = control.get(Control.DIMENSION);
      int slice = item / nodes;
      int node = item - slice * nodes;
      int direction = (control.get(Control.FIRST_SLICE) + slice) * dimension;
      long key = 0;
      for (int axis = 0; axis < dimension; axis++) {
        key += product(points.get(node * dimension + axis), directions.get(direction + axis));
      }
      keys.set(item, key);
      order.set(item, node);
    }
  }

  /** Multiplies in halves of 31 bits, to within two units of the last place. */
  private static long product(long first, long second) {
    long a = Geometry.magnitude(first);
    long b = Geometry.magnitude(second);
    long cross = (a >> 31) * (b & LOW_HALF) + (a & LOW_HALF) * (b >> 31);
    long product = 2 * (a >> 31) * (b >> 31) + (cross >> 30);
    return (first ^ second) < 0 ? -product : product;
  }
}
