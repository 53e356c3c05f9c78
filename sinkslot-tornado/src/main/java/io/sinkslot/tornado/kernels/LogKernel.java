package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Builds the float32 log-kernel, whose entry is log(prior / the row's mass) + (f + g − C) / ε.
 *
 * <p>The large terms cancel in {@link Slack}, so the float32 iteration only works on small
 * <em>shifts</em> of the potentials, in units of ε, and does not stall when ε is small.
 */
public final class LogKernel {
  /** In {@link Control#SHIFTS}: leave shifts and potentials alone. */
  public static final int KEEP = 0;

  /** In {@link Control#SHIFTS}: fold the shifts into the potentials, and change their unit. */
  public static final int FOLD = 1;

  /** In {@link Control#SHIFTS}: only change the unit, since the shifts hold nothing yet. */
  public static final int CLEAR = 2;

  /** Bounds a potential, so that the sum of two is finite. */
  public static final float LARGEST_POTENTIAL = 1e37f;

  private LogKernel() {}

  /** Does what {@link Control#SHIFTS} says; a work-item to a node. */
  public static void absorbShifts(
      KernelContext context,
      IntArray control,
      FloatArray numbers,
      FloatArray potentials,
      FloatArray shifts) {
    int node = context.globalIdx;
    int action = control.get(Control.SHIFTS);
    if (node < Launch.size(context, control, Control.NODES) * TornadoMath.min(action, 1)) {
      float rescale = numbers.get(Numbers.RESCALE);
      float shift = shifts.get(node);
      float move = bounded((action == FOLD ? shift : 0) * numbers.get(Numbers.SHIFT_SCALE));
      float high = bounded(rescale * potentials.get(2 * node));
      float low = bounded(rescale * potentials.get(2 * node + 1)) + Slack.lost(high, move);
      float sum = Slack.pinned(high + move);
      potentials.set(2 * node, sum + low);
      potentials.set(2 * node + 1, Slack.lost(sum, low));
      shifts.set(node, 0);
    }
  }

  /**
   * Gathers both points of each entry and writes its log-kernel; costs are never stored. For a
   * reading it writes log(plan / prior) instead. A work-group to a part.
   */
  public static void gatherLogKernel(
      KernelContext context,
      IntArray control,
      int wide,
      FloatArray numbers,
      LongArray points,
      FloatArray potentials,
      FloatArray shifts,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      FloatArray logKernel) {
    int parts = Launch.size(context, control, Control.PARTS);
    int node = Parts.row(owners, context.groupIdx, parts);
    int start = Parts.start(rowStart, node, context.groupIdx, parts);
    int end = Parts.end(rowStart, node, start);
    int dimension = control.get(Control.DIMENSION);
    int reading = control.get(Control.READING);
    for (int entry = start + Launch.lane(context); entry < end; entry += LANES) {
      int neighbour = neighbours.get(entry);
      float slack =
          wide == 1
              ? Slack.inFloat64(numbers, points, potentials, dimension, node, neighbour)
              : Slack.inPairs(numbers, points, potentials, dimension, node, neighbour);
      float logShare = TornadoMath.log(shares.get(entry));
      float shift = shifts.get(node) + shifts.get(neighbour);
      logKernel.set(entry, slack + (reading == PlanReading.NOTHING ? logShare : shift));
    }
  }

  private static float bounded(float potential) {
    return TornadoMath.min(TornadoMath.max(potential, -LARGEST_POTENTIAL), LARGEST_POTENTIAL);
  }
}
