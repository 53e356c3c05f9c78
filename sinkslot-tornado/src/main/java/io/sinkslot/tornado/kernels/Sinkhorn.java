package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;

/** Half an iteration: a segmented log-sum-exp with an online maximum, a work-group to a row. */
public final class Sinkhorn {
  /** The narrowest tile, and so the smallest work-group. */
  public static final int NARROWEST_TILE = 32;

  /** The widest tile. */
  public static final int WIDEST_TILE = 1024;

  /** Lanes are combined in two rounds through this many partial results, to spare barriers. */
  private static final int PARTIALS = 8;

  /** Caps an exponent, so that the marginals of a wild iterate are huge but finite. */
  static final float LARGEST_EXPONENT = 60;

  private Sinkhorn() {}

  /**
   * Moves the shift of every node of one cloud to the value that gives it its mass, and then as far
   * past it as {@link io.sinkslot.backend.Iterates#iterate} says.
   *
   * <p>The tile is as wide as the work-group, so neighbouring lanes read neighbouring entries.
   *
   * @param side 0 for the sources and 1 for the targets; it is compiled in
   * @param excesses receives each marginal over its weight, less 1, from before the move
   * @param launches counts completed launches, because drivers only print a launch that fails
   */
  public static void halfStep(
      KernelContext context,
      int side,
      IntArray shape,
      FloatArray relaxation,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray logKernel,
      FloatArray shifts,
      FloatArray excesses,
      IntArray launches) {
    float[] lanes = context.allocateFloatLocalArray(WIDEST_TILE);
    float[] partials = context.allocateFloatLocalArray(PARTIALS);
    int lane = context.localIdx;
    int width = context.localGroupSizeX;
    int node = side * shape.get(Layout.SOURCES) + context.groupIdx;
    int end = rowStart.get(node + 1);

    float laneMax = -Float.MAX_VALUE / 2;
    float laneSum = 0;
    for (int entry = rowStart.get(node) + lane; entry < end; entry += width) {
      float term = logKernel.get(entry) + shifts.get(neighbours.get(entry));
      float smallerOverLarger = TornadoMath.exp(-TornadoMath.abs(term - laneMax));
      laneSum = term > laneMax ? laneSum * smallerOverLarger + 1 : laneSum + smallerOverLarger;
      laneMax = TornadoMath.max(laneMax, term);
    }

    lanes[lane] = laneMax;
    context.localBarrier();
    if (lane < PARTIALS) {
      float partialMax = laneMax;
      for (int other = lane + PARTIALS; other < width; other += PARTIALS) {
        partialMax = TornadoMath.max(partialMax, lanes[other]);
      }
      partials[lane] = partialMax;
    }
    context.localBarrier();
    float rowMax = partials[0];
    for (int other = 1; other < PARTIALS; other++) {
      rowMax = TornadoMath.max(rowMax, partials[other]);
    }
    lanes[lane] = laneSum * TornadoMath.exp(laneMax - rowMax);
    context.localBarrier();
    if (lane < PARTIALS) {
      float partialSum = 0;
      for (int other = lane; other < width; other += PARTIALS) {
        partialSum += lanes[other];
      }
      partials[lane] = partialSum;
    }
    context.localBarrier();

    if (lane == 0) {
      float rowSum = 0;
      for (int other = 0; other < PARTIALS; other++) {
        rowSum += partials[other];
      }
      float exact = -(rowMax + TornadoMath.log(rowSum));
      float excess =
          TornadoMath.exp(TornadoMath.min(shifts.get(node) - exact, LARGEST_EXPONENT)) - 1;
      float overshoot = TornadoMath.log(1 + (relaxation.get(0) - 1) * TornadoMath.abs(excess));
      shifts.set(node, excess < 0 ? exact + overshoot : exact - overshoot);
      excesses.set(node, excess);
    }
    if (context.globalIdx == 0) {
      launches.set(0, launches.get(0) + 1);
    }
  }
}
