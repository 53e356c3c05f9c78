package io.sinkslot.cli;

import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import java.io.PrintWriter;
import java.util.Arrays;

/**
 * A result and the time that it took.
 *
 * @param seconds the median over the runs
 */
record TimedSolve(Transport transport, double seconds, int runs) {
  /** Solves from scratch so many times, with a progress bar. */
  static TimedSolve of(
      Solver<?> solver, PointCloud source, PointCloud target, int runs, PrintWriter err) {
    double[] seconds = new double[runs];
    try (ProgressBar bar = ProgressBar.on(err)) {
      Solver<?> watched = solver.withProgress(bar);
      for (int run = 1; run < runs; run++) {
        // Only the last result is kept, so that repeating needs no more memory.
        seconds[run] = once(watched, source, target).seconds;
      }
      TimedSolve last = once(watched, source, target);
      seconds[0] = last.seconds;
      Arrays.sort(seconds);
      return new TimedSolve(
          last.transport, (seconds[(runs - 1) / 2] + seconds[runs / 2]) / 2, runs);
    }
  }

  private static TimedSolve once(Solver<?> solver, PointCloud source, PointCloud target) {
    long start = System.nanoTime();
    Transport transport = solver.solve(source, target);
    return new TimedSolve(transport, (double) (System.nanoTime() - start) * 1e-9, 1);
  }
}
