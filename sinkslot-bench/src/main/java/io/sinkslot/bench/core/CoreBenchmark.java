package io.sinkslot.bench.core;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.bench.measure.Child;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.bench.measure.Timing;
import io.sinkslot.internal.cpu.simd.LaneKernels;
import io.sinkslot.samples.DataSet;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.openjdk.jmh.runner.RunnerException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures the CPU path against its goals. */
@Command(
    name = "core",
    description = "SinkSLOT on the CPU: against POT, its plain route, memory speed and size.")
public final class CoreBenchmark implements Callable<Integer> {
  private enum Part {
    POT,
    PLAIN,
    PASS,
    SCALE
  }

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "PART",
      description = "Any of pot, plain, pass and scale (default: all).")
  private List<Part> parts = List.of(Part.values());

  @Override
  public Integer call() throws RunnerException {
    PrintWriter out = spec.commandLine().getOut();
    for (Part part : parts) {
      switch (part) {
        case POT -> TimeToOnePercent.report(out);
        case PLAIN -> againstPlain(out);
        case PASS -> KernelPass.report(out);
        case SCALE -> out.println(Child.java("2g", MillionPoints.class));
      }
      out.flush();
    }
    return 0;
  }

  private static void againstPlain(PrintWriter out) {
    PointCloud source = DataSet.HALF_MOONS.source(10_000, 0);
    PointCloud target = DataSet.HALF_MOONS.target(10_000, 0);
    SinkSlot solver = SinkSlot.defaults().withSlices(32).withEpsilon(0.01);
    LaneKernels.warmUp();
    Timing.warmUp(3, () -> solver.solve(source, target));
    Timing<SlotTransport> fast = Timing.median(21, 3, () -> solver.solve(source, target));
    Timing.warmUp(1, () -> solver.withPlain(true).withMaxIterations(20).solve(source, target));
    Timing<SlotTransport> plain =
        Timing.median(3, 10, () -> solver.withPlain(true).solve(source, target));
    out.println(describe("half-moons, L = 32, default", fast));
    out.println(describe("half-moons, L = 32, plain", plain));
    out.println(Goal.atLeast("plain / default", plain.seconds() / fast.seconds(), 10));
  }

  static String describe(String what, Timing<SlotTransport> run) {
    SlotTransport transport = run.result();
    if (!transport.convergence().converged()) {
      throw new IllegalStateException(what + " did not converge: " + transport);
    }
    return String.format(
        Locale.ROOT,
        "%s: %.4g s, %d iterations, %d entries, objective %.6g",
        what,
        run.seconds(),
        transport.convergence().iterations(),
        transport.entries(),
        transport.objective());
  }
}
