package io.sinkslot.tornado.kernels;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import uk.ac.manchester.tornado.api.KernelContext;
import uk.ac.manchester.tornado.api.math.TornadoMath;
import uk.ac.manchester.tornado.api.types.arrays.FloatArray;
import uk.ac.manchester.tornado.api.types.arrays.IntArray;
import uk.ac.manchester.tornado.api.types.arrays.LongArray;

/**
 * Adds a batch's pieces to the rows that earlier batches built. A row is staged as its old entries
 * followed by the new ones, sorted by neighbour, and written back with equal neighbours summed.
 */
public final class Accumulation {
  private Accumulation() {}

  /** Notes where each staged row starts, and where the last ends; a work-item to each. */
  public static void startRows(
      KernelContext context, IntArray control, LongArray slots, IntArray stagedStart) {
    int node = context.globalIdx;
    if (node <= Launch.size(context, control, Control.NODES)) {
      stagedStart.set(node, (int) PrefixSum.before(slots, Matching.firstSlot(control, node)));
    }
  }

  /** Copies the old entries; a work-group to a part. */
  public static void stageRows(
      KernelContext context,
      IntArray control,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares,
      IntArray stagedStart,
      IntArray stagedNeighbours,
      FloatArray stagedShares) {
    int part = context.groupIdx;
    int parts = Launch.size(context, control, Control.PARTS);
    if (part < parts) {
      int row = owners.get(part);
      int start = Parts.start(rowStart, row, part, parts);
      int end = Parts.end(rowStart, row, start);
      int moved = stagedStart.get(row) - rowStart.get(row);
      for (int entry = start + Launch.lane(context); entry < end; entry += LANES) {
        stagedNeighbours.set(entry + moved, neighbours.get(entry));
        stagedShares.set(entry + moved, shares.get(entry));
      }
    }
  }

  /**
   * Runs the strides that stay within a part: the whole sort if {@link Control#RUN} is 1, and
   * otherwise the end of a longer merge.
   */
  public static void sortParts(
      KernelContext context,
      IntArray control,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares) {
    int parts = Launch.size(context, control, Control.STAGED_PARTS);
    int row = Parts.row(owners, context.groupIdx, parts);
    int start = Parts.start(rowStart, row, context.groupIdx, parts);
    int length = Parts.end(rowStart, row, start) - start;
    int firstRun = control.get(Control.RUN);
    int wholeRow = rowStart.get(row + 1) - rowStart.get(row);
    int limit = firstRun == 1 ? length : TornadoMath.min(2 * firstRun, wholeRow);
    for (int run = firstRun; run < limit; run += run) {
      for (int stride = TornadoMath.min(run, Parts.LONGEST / 2); stride > 0; stride >>= 1) {
        for (int pair = Launch.lane(context); Bitonic.low(pair, stride) < length; pair += LANES) {
          int low = Bitonic.low(pair, stride);
          int high = Bitonic.high(low, stride, run);
          if (high < length) {
            putInOrder(neighbours, shares, start + low, start + high);
          }
        }
        context.globalBarrier();
      }
    }
  }

  /** Runs one stride that reaches across the parts of long rows. */
  public static void sortAcrossParts(
      KernelContext context,
      IntArray control,
      IntArray owners,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares) {
    int parts = Launch.size(context, control, Control.STAGED_PARTS);
    int row = Parts.row(owners, context.groupIdx, parts);
    int start = Parts.start(rowStart, row, context.groupIdx, parts);
    int first = rowStart.get(row);
    int length = rowStart.get(row + 1) - first;
    int stride = control.get(Control.STRIDE);
    int run = control.get(Control.RUN);
    int end = ((start - first) & stride) == 0 ? Parts.end(rowStart, row, start) : start;
    for (int entry = start + Launch.lane(context); entry < end; entry += LANES) {
      int high = Bitonic.high(entry - first, stride, run);
      if (high < length) {
        putInOrder(neighbours, shares, entry, first + high);
      }
    }
  }

  /** Counts the runs of equal neighbours that begin in each part; a work-item to a part. */
  public static void countRuns(
      KernelContext context,
      IntArray control,
      IntArray owners,
      IntArray stagedStart,
      IntArray stagedNeighbours,
      LongArray counts) {
    int part = context.globalIdx;
    int parts = Launch.size(context, control, Control.STAGED_PARTS);
    if (part < parts) {
      int row = owners.get(part);
      int start = Parts.start(stagedStart, row, part, parts);
      int end = Parts.end(stagedStart, row, start);
      counts.set(part, runsBetween(control, stagedNeighbours, stagedStart.get(row), start, end));
    }
  }

  /** Writes each run as one entry, given the counts' prefix sum; a work-group to a part. */
  public static void mergeRows(
      KernelContext context,
      IntArray control,
      IntArray owners,
      IntArray stagedStart,
      IntArray stagedNeighbours,
      FloatArray stagedShares,
      LongArray counts,
      IntArray rowStart,
      IntArray neighbours,
      FloatArray shares) {
    int[] runs = context.allocateIntLocalArray(LANES);
    int part = context.groupIdx;
    int parts = Launch.size(context, control, Control.STAGED_PARTS);
    int lane = Launch.lane(context);
    int row = Parts.row(owners, part, parts);
    int rowFirst = stagedStart.get(row);
    int rowEnd = stagedStart.get(row + 1);
    int start = Parts.start(stagedStart, row, part, parts);
    int end = Parts.end(stagedStart, row, start);
    int each = (end - start + LANES - 1) / LANES;
    int from = start + lane * each;
    int to = TornadoMath.min(from + each, end);
    runs[lane] = runsBetween(control, stagedNeighbours, rowFirst, from, to);
    context.localBarrier();
    int written = (int) PrefixSum.before(counts, TornadoMath.min(part, parts));
    int earlierLanes = from < to ? lane : 0;
    for (int other = 0; other < earlierLanes; other++) {
      written += runs[other];
    }
    for (int entry = from; entry < to; entry++) {
      if (entry == rowFirst) {
        rowStart.set(row, written);
      }
      int begins = beginsRun(control, stagedNeighbours, rowFirst, entry);
      float share = sumOfRun(stagedNeighbours, stagedShares, entry, begins * rowEnd);
      if (begins == 1) {
        neighbours.set(written, stagedNeighbours.get(entry));
        shares.set(written, share);
      }
      written += begins;
    }
    if (context.globalIdx == 0) {
      rowStart.set(control.get(Control.NODES), (int) PrefixSum.before(counts, parts));
    }
  }

  private static int runsBetween(
      IntArray control, IntArray neighbours, int rowFirst, int start, int end) {
    int count = 0;
    for (int entry = start; entry < end; entry++) {
      count += beginsRun(control, neighbours, rowFirst, entry);
    }
    return count;
  }

  /** 1 if an entry is no dust, and differs from the one before it in its row. */
  private static int beginsRun(IntArray control, IntArray neighbours, int rowFirst, int entry) {
    int neighbour = neighbours.get(entry);
    int before = neighbours.get(TornadoMath.max(entry - 1, rowFirst));
    int differs = TornadoMath.min(before ^ neighbour, 1) | (entry == rowFirst ? 1 : 0);
    return TornadoMath.min(differs, control.get(Control.NODES) - neighbour);
  }

  /** A run may have an entry for each slice, so the sum carries what rounding drops. */
  private static float sumOfRun(IntArray neighbours, FloatArray shares, int first, int rowEnd) {
    int neighbour = neighbours.get(first);
    float sum = 0;
    float rest = 0;
    int end = rowEnd;
    for (int entry = first; entry < end; entry++) {
      float share = shares.get(entry);
      rest += Slack.lost(sum, share);
      sum = Slack.pinned(sum + share);
      end = neighbours.get(TornadoMath.min(entry + 1, rowEnd - 1)) == neighbour ? end : entry;
    }
    return sum + rest;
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
