package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** The first kernel of a plan. */
public final class Start {
  private Start() {}

  /**
   * Does nothing. TornadoVM allocates an array in the first graph that has a task which names it,
   * and no kernel may touch one before the host has seen that it exists.
   */
  public static void allocate(
      KernelContext context,
      LongArray keys,
      IntArray order,
      LongArray slots,
      LongArray tileTotals,
      IntArray rowStart,
      IntArray stagedStart,
      IntArray owners,
      IntArray firstParts,
      IntArray neighbours,
      FloatArray shares,
      IntArray stagedNeighbours,
      FloatArray logKernel,
      FloatArray shifts,
      FloatArray history,
      FloatArray partials,
      FloatArray sums) {}
}
