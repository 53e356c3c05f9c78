package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/**
 * The one shape of work-group, and its check. TornadoVM replaces a group that it thinks too large
 * with only a warning, and drivers only print a launch that fails.
 */
public final class Launch {
  /** The work-items in every group: what any device allows, and whole warps and wavefronts. */
  public static final int LANES = 64;

  private Launch() {}

  /**
   * Returns a size from {@code control}, or 0 on a wrong grid, where the kernel must do nothing.
   * Every kernel calls this once. The host compares the groups counted with those it asked for.
   */
  static int size(KernelContext context, IntArray control, int cell) {
    int lanes = context.localGroupSizeX;
    int right = lanes == LANES ? 1 : 0;
    if (context.globalIdx == 0) {
      int groups = context.globalGroupSizeX / LANES;
      control.set(Control.GROUPS_RUN, control.get(Control.GROUPS_RUN) + right * groups);
    }
    return right * control.get(cell);
  }

  /** The work-item's place in its group, which is within a local array on any grid. */
  static int lane(KernelContext context) {
    return context.localIdx & (LANES - 1);
  }
}
