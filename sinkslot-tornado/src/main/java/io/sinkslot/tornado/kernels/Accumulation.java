package io.sinkslot.tornado.kernels;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Merges a batch's pairs into the rows that earlier batches built.
 *
 * <p>Each row is staged as its old, sorted part followed by the new pairs. The new part is sorted,
 * and the two are merged back with equal neighbours summed. That leaves a gap after a row that had
 * duplicates; a last, empty batch closes the gaps.
 */
public final class Accumulation {
  /** The number of work-items that share a row. */
  public static final int LANES = 32;

  private Accumulation() {}

  /** Reserves room for each row as it stands; see {@link Matching} for the layout of the slots. */
  public static void reserveRows(
      KernelContext context, IntArray shape, IntArray step, IntArray rowLength, LongArray slots) {
    int node = context.globalIdx;
    if (node < shape.get(Layout.NODES)) {
      long kept = TornadoMath.min(step.get(Layout.FIRST_SLICE), 1);
      slots.set(node * (step.get(Layout.BATCH) + 1), kept * rowLength.get(node));
    }
  }

  /** Copies the old part of a row, and sorts the new part by neighbour; a work-group to a row. */
  public static void stageRows(
      KernelContext context,
      IntArray step,
      LongArray slots,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      IntArray stagedNeighbours,
      FloatArray stagedShares) {
    int node = context.groupIdx;
    int lane = context.localIdx;
    int batch = step.get(Layout.BATCH);
    int start = stagedStart(slots, node, batch);
    int middle = (int) slots.get(node * (batch + 1));
    int length = (int) slots.get(node * (batch + 1) + batch) - middle;
    int moved = start - rowStart.get(node);
    for (int entry = start + lane; entry < middle; entry += LANES) {
      stagedNeighbours.set(entry, neighbours.get(entry - moved));
      stagedShares.set(entry, shares.get(entry - moved));
    }
    for (int sorted = 1; sorted < length; sorted += sorted) {
      for (int stride = sorted; stride > 0; stride >>= 1) {
        for (int pair = lane; BitonicSort.lowPosition(pair, stride) < length; pair += LANES) {
          int low = BitonicSort.lowPosition(pair, stride);
          int high = BitonicSort.highPosition(low, stride, sorted + sorted);
          if (high < length) {
            putInOrder(stagedNeighbours, stagedShares, middle + low, middle + high);
          }
        }
        context.globalBarrier();
      }
    }
  }

  /** Merges the two sorted parts of a staged row, summing duplicates; a work-item to a row. */
  public static void mergeRows(
      KernelContext context,
      IntArray shape,
      IntArray step,
      LongArray slots,
      IntArray stagedNeighbours,
      FloatArray stagedShares,
      IntArray rowStart,
      IntArray rowLength,
      IntArray neighbours,
      FloatArray shares) {
    int node = context.globalIdx;
    int nodes = shape.get(Layout.NODES);
    if (node < nodes) {
      int batch = step.get(Layout.BATCH);
      int start = stagedStart(slots, node, batch);
      int middle = (int) slots.get(node * (batch + 1));
      int end = (int) slots.get(node * (batch + 1) + batch);
      int old = start;
      int fresh = middle;
      int written = start - 1;
      int previous = -1;
      double share = 0;
      for (int k = start; k < end; k++) {
        int oldNeighbour = head(stagedNeighbours, old, middle, nodes);
        int freshNeighbour = head(stagedNeighbours, fresh, end, nodes);
        int neighbour = TornadoMath.min(oldNeighbour, freshNeighbour);
        int fromOld = oldNeighbour == neighbour ? 1 : 0;
        int repeated = neighbour == previous ? 1 : 0;
        share = repeated * share + stagedShares.get(fresh + fromOld * (old - fresh));
        written += 1 - repeated;
        neighbours.set(written, neighbour);
        shares.set(written, (float) share);
        old += fromOld;
        fresh += 1 - fromOld;
        previous = neighbour;
      }
      int dust = previous == nodes ? 1 : 0;
      rowLength.set(node, written + 1 - dust - start);
      rowStart.set(node + 1, end);
    }
  }

  /** The neighbour at the head of a part, or {@code past} when the part is used up. */
  private static int head(IntArray stagedNeighbours, int entry, int end, int past) {
    int neighbour = past;
    if (entry < end) {
      neighbour = stagedNeighbours.get(entry);
    }
    return neighbour;
  }

  private static int stagedStart(LongArray slots, int node, int batch) {
    return TornadoMath.min(node, 1) * (int) slots.get(TornadoMath.max(node * (batch + 1) - 1, 0));
  }

  private static void putInOrder(IntArray neighbours, FloatArray shares, int low, int high) {
    int lowNeighbour = neighbours.get(low);
    int highNeighbour = neighbours.get(high);
    if (lowNeighbour > highNeighbour) {
      float lowShare = shares.get(low);
      neighbours.set(low, highNeighbour);
      neighbours.set(high, lowNeighbour);
      shares.set(low, shares.get(high));
      shares.set(high, lowShare);
    }
  }
}
