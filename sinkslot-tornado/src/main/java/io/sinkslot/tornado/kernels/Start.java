package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.DoubleArray;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The first kernel of a plan. */
public final class Start {
  private Start() {}

  /**
   * Clears the shifts and the launch count. The unused parameters are the point of this kernel:
   * TornadoVM allocates an array in the first graph that has a task which names it.
   */
  public static void clear(
      KernelContext context,
      IntArray shape,
      FloatArray shifts,
      IntArray launches,
      IntArray rowStart,
      IntArray rowLength,
      IntArray neighbours,
      FloatArray shares,
      FloatArray logKernel,
      IntArray stagedNeighbours,
      FloatArray excesses,
      DoubleArray keys,
      IntArray order,
      LongArray cumulative,
      LongArray slots,
      LongArray tileTotals,
      DoubleArray partials) {
    int node = context.globalIdx;
    if (node < shape.get(Layout.NODES)) {
      shifts.set(node, 0);
    }
    if (node == 0) {
      launches.set(0, 0);
      rowStart.set(0, 0);
    }
  }
}
