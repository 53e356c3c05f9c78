package io.sinkslot.bench.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.gradient.GradientFlow;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.samples.DataSet;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What a gradient adds to its solve, and what warm starts save in a flow. */
@Command(
    name = "gradient",
    description = "A gradient against its solve; a flow against cold solves.")
public final class GradientBenchmark implements Callable<Integer> {
  private static final int STEPS = 50;
  private static final double STEP_SIZE = 0.05;
  private static final List<DataSet> PLANE_SETS =
      List.of(DataSet.HALF_MOONS, DataSet.EIGHT_GAUSSIANS, DataSet.TWO_RINGS);

  @Option(names = "--points", paramLabel = "N", description = "Points a side (default: 10000).")
  private int points = 10_000;

  @Override
  public Integer call() {
    SinkSlot solver = SinkSlot.defaults().withSlices(32).withEpsilon(0.01);
    SinkSlot paper = solver.withSlices(100);
    PointCloud blob = ofUnitSquare(DataSet.EIGHT_GAUSSIANS.source(1_000, 0));
    PointCloud crescent = ofUnitSquare(DataSet.HALF_MOONS.target(1_000, 0));
    LaneKernels.warmUp();
    Timing.warmUp(
        4,
        () -> {
          warmFlow(paper, blob, crescent);
          coldFlow(paper, blob, crescent);
        });
    System.out.printf(
        Locale.ROOT,
        "%,d points a side, L = 32, epsilon = 0.01; flows of %d steps%n",
        points,
        STEPS);
    for (DataSet set : PLANE_SETS) {
      gradient(set.label(), solver, set.source(points, 0), set.target(points, 0));
    }
    for (DataSet set : PLANE_SETS) {
      flow(set.label(), solver, set.source(points, 0), set.target(points, 0));
    }
    flow("the paper's size (1,000 points, L = 100)", paper, blob, crescent);
    return 0;
  }

  /** Drops the weights and shrinks to the scale of the paper's density images. */
  private static PointCloud ofUnitSquare(PointCloud cloud) {
    return PointCloud.of(Arrays.stream(cloud.coordinates()).map(value -> value / 4).toArray(), 2);
  }

  private static void gradient(String name, SinkSlot solver, PointCloud source, PointCloud target) {
    Timing.warmUp(0.5, () -> Gradient.of(solver.solve(source, target)).sourcePoints());
    Timing<SlotTransport> solve = Timing.median(21, 2, () -> solver.solve(source, target));
    Timing<double[]> gradient =
        Timing.median(21, 1, () -> Gradient.of(solve.result()).sourcePoints());
    System.out.printf(
        Locale.ROOT,
        "%s: solve %.2f ms, source gradient %.2f ms%n",
        name,
        1e3 * solve.seconds(),
        1e3 * gradient.seconds());
    System.out.println(
        Goal.atMost("  gradient / solve", gradient.seconds() / solve.seconds(), 0.1));
  }

  private static void flow(String name, SinkSlot solver, PointCloud source, PointCloud target) {
    Timing<Long> cold = Timing.median(5, 4, () -> coldFlow(solver, source, target));
    Timing<Long> warm = Timing.median(5, 4, () -> warmFlow(solver, source, target));
    System.out.printf(
        Locale.ROOT,
        "%s: cold %.3f s and %,d iterations, warm %.3f s and %,d%n",
        name,
        cold.seconds(),
        cold.result(),
        warm.seconds(),
        warm.result());
    System.out.println(Goal.atLeast("  cold / warm flow", cold.seconds() / warm.seconds(), 2));
  }

  private static long warmFlow(SinkSlot solver, PointCloud source, PointCloud target) {
    return GradientFlow.of(solver)
        .withSteps(STEPS)
        .withStepSize(STEP_SIZE)
        .run(source, target)
        .iterations();
  }

  /** The same steps with a solve from scratch for each state; returns the iterations. */
  private static long coldFlow(SinkSlot solver, PointCloud source, PointCloud target) {
    PointCloud cloud = source;
    long iterations = 0;
    for (int step = 0; step < STEPS; step++) {
      SlotTransport transport = solver.solve(cloud, target);
      iterations += transport.convergence().iterations();
      double[] gradient = Gradient.of(transport).sourcePoints();
      double[] moved = cloud.coordinates();
      Arrays.setAll(
          moved,
          at -> moved[at] - STEP_SIZE * gradient[at] / source.weight(at / source.dimension()));
      cloud = cloud.withCoordinates(moved);
    }
    return iterations + solver.solve(cloud, target).convergence().iterations();
  }
}
