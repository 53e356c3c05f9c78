package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/** An exact inclusive prefix sum in place, in three launches. */
public final class PrefixSum {
  /** The number of values, and of work-items, in a work-group. */
  public static final int TILE = 256;

  private PrefixSum() {}

  /** Sums within each tile and records the tile's total. */
  public static void scanTiles(
      KernelContext context, IntArray step, LongArray values, LongArray tileTotals) {
    long[] sums = context.allocateLongLocalArray(TILE);
    int lane = context.localIdx;
    int item = context.globalIdx;
    int length = step.get(Layout.SCAN_LENGTH);
    long sum = 0;
    if (item < length) {
      sum = values.get(item);
    }
    for (int distance = 1; distance < TILE; distance += distance) {
      sums[lane] = sum;
      context.localBarrier();
      if (lane >= distance) {
        sum += sums[lane - distance];
      }
      context.localBarrier();
    }
    if (item < length) {
      values.set(item, sum);
    }
    if (lane == TILE - 1) {
      tileTotals.set(context.groupIdx, sum);
    }
  }

  /** Turns each tile's total into the sum of the tiles before it. Runs as one work-group. */
  public static void scanTotals(KernelContext context, IntArray step, LongArray tileTotals) {
    long[] sums = context.allocateLongLocalArray(TILE);
    int lane = context.localIdx;
    int tiles = (step.get(Layout.SCAN_LENGTH) + TILE - 1) / TILE;
    int chunk = (tiles + TILE - 1) / TILE;
    int end = TornadoMath.min(tiles, (lane + 1) * chunk);
    long chunkTotal = 0;
    for (int tile = lane * chunk; tile < end; tile++) {
      chunkTotal += tileTotals.get(tile);
    }
    sums[lane] = chunkTotal;
    context.localBarrier();
    long before = 0;
    for (int other = 0; other < lane; other++) {
      before += sums[other];
    }
    for (int tile = lane * chunk; tile < end; tile++) {
      long total = tileTotals.get(tile);
      tileTotals.set(tile, before);
      before += total;
    }
  }

  /** Adds to each value the sum of the tiles before its own. */
  public static void addTotals(
      KernelContext context, IntArray step, LongArray values, LongArray tileTotals) {
    int item = context.globalIdx;
    if (item < step.get(Layout.SCAN_LENGTH)) {
      values.set(item, values.get(item) + tileTotals.get(context.groupIdx));
    }
  }
}
