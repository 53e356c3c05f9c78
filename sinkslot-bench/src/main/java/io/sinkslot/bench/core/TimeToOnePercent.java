package io.sinkslot.bench.core;

import io.sinkslot.PointCloud;
import io.sinkslot.Sampling;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.PotPeer;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.samples.DataSet;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The least warm time to a plan within 1% of exact, over a sweep of L and ε, beside POT's time. */
final class TimeToOnePercent {
  private static final int POINTS = 10_000;
  private static final int[] SLICES = {4, 6, 8, 12, 16, 24, 32, 48, 64};
  private static final double[] EPSILONS = {
    0.05, 0.04, 0.03, 0.025, 0.02, 0.015, 0.01, 0.007, 0.005
  };

  private TimeToOnePercent() {}

  static void report(PrintWriter out) {
    LaneKernels.warmUp();
    for (DataSet set : List.of(DataSet.HALF_MOONS, DataSet.EIGHT_GAUSSIANS, DataSet.TWO_RINGS)) {
      PointCloud source = set.source(POINTS, 0);
      PointCloud target = set.target(POINTS, 0);
      Timing.warmUp(3, () -> SinkSlot.defaults().withSlices(8).solve(source, target));
      PotPeer.Result pot = PotPeer.exact(source, target);
      out.printf(
          Locale.ROOT, "%s: POT exact %.1f s, cost %.6f%n", set.label(), pot.seconds(), pot.cost());
      for (Sampling sampling : Sampling.values()) {
        String name = set.label() + ", " + sampling.name().toLowerCase(Locale.ROOT) + " directions";
        SinkSlot best =
            accurate(sampling, source, target, 1.01 * pot.cost()).stream()
                .map(
                    solver ->
                        new Timing<>(
                            solver,
                            Timing.median(7, 1, () -> solver.solve(source, target)).seconds()))
                .min(Comparator.comparingDouble(Timing::seconds))
                .orElseThrow(() -> new IllegalStateException(name + ": no setting came within 1%"))
                .result();
        // Timed afresh, since the least of many noisy medians flatters.
        Timing<SlotTransport> run = Timing.median(51, 3, () -> best.solve(source, target));
        out.printf(
            Locale.ROOT,
            "%s: %.1f ms at L = %d, epsilon = %s, %d iterations, %.2f%% above exact%n",
            name,
            1e3 * run.seconds(),
            best.settings().slices(),
            run.result().epsilon(),
            run.result().convergence().iterations(),
            100 * (run.result().cost() / pot.cost() - 1));
        out.println(Goal.atLeast("  POT / SinkSLOT", pot.seconds() / run.seconds(), 1000));
      }
      out.flush();
    }
  }

  /** Returns, for each L, the largest ε that is accurate enough; smaller ones only take longer. */
  private static List<SinkSlot> accurate(
      Sampling sampling, PointCloud source, PointCloud target, double allowedCost) {
    List<SinkSlot> solvers = new ArrayList<>();
    for (int slices : SLICES) {
      for (double epsilon : EPSILONS) {
        SinkSlot solver =
            SinkSlot.defaults().withSampling(sampling).withSlices(slices).withEpsilon(epsilon);
        SlotTransport transport = solver.solve(source, target);
        if (transport.convergence().converged() && transport.cost() <= allowedCost) {
          solvers.add(solver);
          break;
        }
      }
    }
    return solvers;
  }
}
