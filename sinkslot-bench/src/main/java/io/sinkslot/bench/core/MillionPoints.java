package io.sinkslot.bench.core;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.samples.DataSet;

/** Eight-gaussians at 10⁵ and 10⁶ points a side, in the heap that this JVM was given. */
public final class MillionPoints {
  private MillionPoints() {}

  /** Prints the times and their ratios. */
  public static void main(String[] arguments) {
    SinkSlot solver = SinkSlot.defaults().withSlices(16).withEpsilon(0.01).withThreads(2);
    LaneKernels.warmUp();
    double small = seconds(solver, 100_000, 15);
    double large = seconds(solver, 1_000_000, 5);
    double serial = seconds(solver.withThreads(1), 1_000_000, 3);
    System.out.println(
        Goal.atMost(
            "10^6 / 10^5 points, in " + (Runtime.getRuntime().maxMemory() >> 20) + " MB",
            large / small,
            15));
    System.out.println(Goal.atLeast("one thread / two at 10^6, whole solve", serial / large, 1.7));
  }

  private static double seconds(SinkSlot solver, int points, int runs) {
    PointCloud source = DataSet.EIGHT_GAUSSIANS.source(points, 0);
    PointCloud target = DataSet.EIGHT_GAUSSIANS.target(points, 0);
    Timing.warmUp(2, () -> solver.solve(source, target));
    Timing<SlotTransport> run = Timing.median(runs, 60, () -> solver.solve(source, target));
    System.out.println(
        CoreBenchmark.describe(points + " points, threads: " + solver.settings().threads(), run));
    return run.seconds();
  }
}
