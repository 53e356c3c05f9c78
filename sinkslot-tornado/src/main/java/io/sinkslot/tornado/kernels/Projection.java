package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** Projects both clouds on a batch of directions. */
public final class Projection {
  private Projection() {}

  /**
   * One work-item for each node in each slice. Keys are float64 because rounding them would tie
   * distinct points.
   */
  public static void project(
      KernelContext context,
      IntArray shape,
      IntArray step,
      DoubleArray points,
      DoubleArray directions,
      DoubleArray keys,
      IntArray order) {
    int item = context.globalIdx;
    int nodes = shape.get(Layout.NODES);
    int dimension = shape.get(Layout.DIMENSION);
    if (item < nodes * step.get(Layout.BATCH)) {
      int slice = item / nodes;
      int node = item - slice * nodes;
      int direction = (step.get(Layout.FIRST_SLICE) + slice) * dimension;
      double key = 0;
      for (int axis = 0; axis < dimension; axis++) {
        key += points.get(node * dimension + axis) * directions.get(direction + axis);
      }
      keys.set(item, key);
      order.set(item, node);
    }
  }
}
