package io.sinkslot.bench.pairwise;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.SinkSlot;
import io.sinkslot.samples.DataSet;

/** Finds by trial how many points a side this JVM's heap holds, with default settings. */
public final class LargestPair {
  private static final double RESOLUTION = 1.03;

  /** Memory is at its peak once iterations run. */
  private static final int ITERATIONS = 20;

  private LargestPair() {}

  /** Prints the largest size that was solved. */
  public static void main(String[] arguments) {
    int fits = 0;
    int refused = 1 << 14;
    while (solves(refused)) {
      fits = refused;
      refused *= 2;
    }
    while (refused > Math.max(fits + 1, fits * RESOLUTION)) {
      int middle = (fits + refused) / 2;
      if (solves(middle)) {
        fits = middle;
      } else {
        refused = middle;
      }
    }
    System.out.println(fits);
  }

  /** In this data set slices seldom repeat a pair, so the support is close to its bound. */
  private static boolean solves(int points) {
    DataSet set = DataSet.GAUSSIAN_3;
    try {
      return SinkSlot.defaults()
              .withMaxIterations(ITERATIONS)
              .solve(set.source(points, 0), set.target(points, 0))
              .entries()
          > 0;
    } catch (JobTooLargeException e) {
      return false;
    }
  }
}
