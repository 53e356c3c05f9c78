package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * An exact inclusive prefix sum in place, in three launches. Each is told which cell of {@link
 * Control} holds the length.
 */
public final class PrefixSum {
  private static final int PER_LANE = 8;

  /** The number of values that a work-group sums. */
  public static final int TILE = PER_LANE * LANES;

  private PrefixSum() {}

  /** Sums within each tile and records the tile's total. */
  public static void scanTiles(
      KernelContext context, IntArray control, int cell, LongArray values, LongArray tileTotals) {
    long[] sums = context.allocateLongLocalArray(LANES);
    int length = Launch.size(context, control, cell);
    int lane = Launch.lane(context);
    int first = context.globalIdx * PER_LANE;
    int end = TornadoMath.min(first + PER_LANE, length);
    sums[lane] = sum(values, first, end);
    context.localBarrier();
    long before = 0;
    for (int other = 0; other < lane; other++) {
      before += sums[other];
    }
    long total = accumulate(values, first, end, before);
    if (lane == LANES - 1) {
      tileTotals.set(context.globalIdx / LANES, total);
    }
  }

  /** Sums the tiles' totals. Runs as one work-group. */
  public static void scanTotals(
      KernelContext context, IntArray control, int cell, LongArray tileTotals) {
    long[] sums = context.allocateLongLocalArray(LANES);
    int tiles = (Launch.size(context, control, cell) + TILE - 1) / TILE;
    int lane = Launch.lane(context);
    int share = (tiles + LANES - 1) / LANES;
    int end = TornadoMath.min(tiles, (lane + 1) * share);
    sums[lane] = sum(tileTotals, lane * share, end);
    context.localBarrier();
    long before = 0;
    for (int other = 0; other < lane; other++) {
      before += sums[other];
    }
    accumulate(tileTotals, lane * share, end, before);
  }

  /** Adds to each value the sum of the tiles before its own. */
  public static void addTotals(
      KernelContext context, IntArray control, int cell, LongArray values, LongArray tileTotals) {
    int item = context.globalIdx;
    if (item < Launch.size(context, control, cell)) {
      values.set(item, values.get(item) + before(tileTotals, item / TILE));
    }
  }

  /** The sum of the values before one, given their inclusive sums. */
  static long before(LongArray sums, int index) {
    long sum = 0;
    if (index > 0) {
      sum = sums.get(index - 1);
    }
    return sum;
  }

  private static long sum(LongArray values, int first, int end) {
    long sum = 0;
    for (int k = first; k < end; k++) {
      sum += values.get(k);
    }
    return sum;
  }

  private static long accumulate(LongArray values, int first, int end, long before) {
    long sum = before;
    for (int k = first; k < end; k++) {
      sum += values.get(k);
      values.set(k, sum);
    }
    return sum;
  }
}
