package io.sinkslot.internal.cpu.slice;

import io.sinkslot.Directions;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.ProjectionSorter;

/**
 * The optimal plan along one direction: both clouds sorted, and their cumulative masses matched.
 * One thread reuses an instance for slice after slice.
 */
final class LinePlan {
  private final ProjectionSorter sorter;
  private final int[] sourceOrder;
  private final int[] targetOrder;
  private final long[] sourceEnds;
  private final long[] targetEnds;
  private final int[] sources;
  private final int[] targets;
  private final long[] masses;
  private int pieces;

  LinePlan(int sourceSize, int targetSize) {
    sorter = new ProjectionSorter(Math.max(sourceSize, targetSize));
    sourceOrder = new int[sourceSize];
    targetOrder = new int[targetSize];
    sourceEnds = new long[sourceSize + 1];
    targetEnds = new long[targetSize + 1];
    sources = new int[sourceSize + targetSize];
    targets = new int[sources.length];
    masses = new long[sources.length];
  }

  /** Returns the bytes that an instance takes. */
  static long bytes(int sourceSize, int targetSize) {
    return 24L * Math.max(sourceSize, targetSize) + 28L * (sourceSize + (long) targetSize);
  }

  /** Solves one slice, in place of the one before. */
  void solve(Problem problem, Directions directions, int slice) {
    int[] from = order(problem.source(), directions, slice, sourceOrder);
    int[] to = order(problem.target(), directions, slice, targetOrder);
    accumulate(problem.sourceMasses(), from, sourceEnds);
    accumulate(problem.targetMasses(), to, targetEnds);
    match(from, to);
  }

  private int[] order(PreparedCloud cloud, Directions directions, int slice, int[] buffer) {
    int[][] known = cloud.orders(directions).orElse(null);
    if (known != null) {
      return known[slice];
    }
    sorter.sort(cloud.centred(), directions.get(slice), buffer);
    return buffer;
  }

  private static void accumulate(long[] masses, int[] order, long[] ends) {
    long total = 0;
    for (int rank = 0; rank < order.length; rank++) {
      total += masses[order[rank]];
      ends[rank + 1] = total;
    }
  }

  /** Which side advances is a coin toss, so signs of differences stand in for branches. */
  private void match(int[] from, int[] to) {
    int count = 0;
    int i = 0;
    int j = 0;
    long reached = 0;
    while (i < from.length) {
      long sourceEnd = sourceEnds[i + 1];
      long targetEnd = targetEnds[j + 1];
      long lead = sourceEnd - targetEnd;
      long piece = targetEnd + (lead & lead >> 63) - reached;
      sources[count] = from[i];
      targets[count] = to[j];
      masses[count++] = piece;
      if (piece <= 1L << (62 - Problem.DUST_BITS)
          && Problem.isDust(piece, sourceEnd - sourceEnds[i], targetEnd - targetEnds[j])) {
        count--;
      }
      reached += piece;
      i += (int) ((lead - 1) >>> 63);
      j += (int) ((-lead - 1) >>> 63);
    }
    pieces = count;
  }

  /** Returns the number of pieces, at most N + M − 1. */
  int pieces() {
    return pieces;
  }

  /** Returns each piece's source point; the array is reused. */
  int[] sources() {
    return sources;
  }

  /** Returns each piece's target point; the array is reused. */
  int[] targets() {
    return targets;
  }

  /** Returns each piece's mass in the problem's fixed point; the array is reused. */
  long[] masses() {
    return masses;
  }
}
