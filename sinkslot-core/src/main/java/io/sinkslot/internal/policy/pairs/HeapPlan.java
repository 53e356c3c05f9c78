package io.sinkslot.internal.policy.pairs;

import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Arrays;

/**
 * Shares the heap between the clouds that are kept sorted and the pairs that run side by side.
 *
 * @param keptClouds how many of the clouds, from the first on, are kept
 * @param pairBytes what is left for the running pairs
 * @param mostLanes how many pairs run side by side if they are small
 */
record HeapPlan(int keptClouds, long pairBytes, int mostLanes) {
  /** Plans within the free heap, and within a limit of the caller's. */
  static HeapPlan within(long limit, long[] cloudBytes, long largestPair, int mostLanes) {
    long wanted = Arrays.stream(cloudBytes).sum() + allLanes(largestPair, mostLanes);
    if (wanted <= limit && HeapBudget.fits(wanted)) {
      return new HeapPlan(cloudBytes.length, allLanes(largestPair, mostLanes), mostLanes);
    }
    return of(Math.min(limit, HeapBudget.free()), cloudBytes, largestPair, mostLanes);
  }

  /** The largest pair comes first; beyond it, pairs get up to half and the clouds the rest. */
  static HeapPlan of(long bytes, long[] cloudBytes, long largestPair, int mostLanes) {
    long reserved = Math.max(largestPair, Math.min(allLanes(largestPair, mostLanes), bytes / 2));
    long left = bytes;
    int kept = 0;
    while (kept < cloudBytes.length && left - cloudBytes[kept] >= reserved) {
      left -= cloudBytes[kept++];
    }
    return new HeapPlan(kept, left, mostLanes);
  }

  private static long allLanes(long pair, int lanes) {
    return (long) Math.min((double) pair * lanes, 0x1p60);
  }

  /**
   * Returns how many pairs of this size run side by side: {@link #mostLanes}, halved until they
   * fit. One pair always gets its try, because its support may be far below the bound.
   */
  int lanesFor(long pair) {
    int lanes = mostLanes;
    while (lanes > 1 && pair > pairBytes / lanes) {
      lanes /= 2;
    }
    return lanes;
  }
}
