package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Kernels that only count that they have run, on any grid. TornadoVM allocates an array in the
 * first graph that has a task which names it, and no kernel may touch one before it is known to
 * exist.
 */
public final class Start {
  private Start() {}

  /** Names the arrays that only kernels fill. */
  public static void nameWorkspace(
      KernelContext context,
      IntArray control,
      LongArray keys,
      IntArray order,
      LongArray slots,
      LongArray tileTotals,
      IntArray rowStart,
      IntArray stagedStart,
      IntArray owners,
      IntArray neighbours,
      FloatArray shares,
      IntArray stagedNeighbours,
      FloatArray logKernel,
      FloatArray shifts,
      FloatArray history,
      FloatArray partials,
      FloatArray sums) {
    count(context, control);
  }

  /** Names the arrays that the host fills. */
  public static void nameInputs(
      KernelContext context,
      IntArray control,
      LongArray points,
      LongArray centred,
      LongArray directions,
      LongArray masses,
      FloatArray weights,
      FloatArray potentials,
      FloatArray coarse,
      IntArray firstParts) {
    count(context, control);
  }

  private static void count(KernelContext context, IntArray control) {
    if (context.globalIdx == 0) {
      control.set(Control.GROUPS_RUN, control.get(Control.GROUPS_RUN) + 1);
    }
  }
}
