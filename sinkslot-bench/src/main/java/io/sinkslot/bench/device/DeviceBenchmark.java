package io.sinkslot.bench.device;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Counts;
import io.sinkslot.backend.Profile;
import io.sinkslot.bench.measure.Goal;
import io.sinkslot.samples.DataSet;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Counts what a whole solve asks of the host and of a device. */
@Command(
    name = "device",
    description = "Calls, iterations, launches, traffic and memory of a solve on a device.")
public final class DeviceBenchmark implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--backend",
      paramLabel = "opencl|ptx|cuda|metal",
      description = "Default: opencl.")
  private String backend = "opencl";

  @Option(names = "--device", paramLabel = "N", description = "Default: 0.")
  private int device;

  @Option(names = "--points", paramLabel = "N", description = "Points a side (default: 10000).")
  private int points = 10_000;

  @Override
  public Integer call() {
    if (Backend.named(backend).runsOnHost()) {
      throw new IllegalArgumentException(
          "this benchmark needs --backend opencl, ptx, cuda or metal");
    }
    PrintWriter out = spec.commandLine().getOut();
    measure("half-moons", out);
    measure("gaussian-3", out);
    return 0;
  }

  /** The first solve compiles, allocates and checks the device; the second has other points. */
  private void measure(String name, PrintWriter out) {
    DataSet data = DataSet.named(name);
    SinkSlot solver = SinkSlot.defaults().withBackend(backend).withDevice(device);
    Counts first;
    try (Workspace workspace = solver.openWorkspace()) {
      workspace.solve(data.source(points, 1), data.target(points, 1));
      first = workspace.counts().orElseThrow();
    }
    PointCloud source = data.source(points, 2);
    PointCloud target = data.target(points, 2);
    int onCpu = SinkSlot.defaults().solve(source, target).convergence().iterations();
    try (Workspace workspace = solver.openProfiledWorkspace()) {
      SlotTransport transport = workspace.solve(source, target);
      Counts counts = workspace.counts().orElseThrow();
      Profile profile = workspace.profile();
      int iterations = transport.convergence().iterations();
      out.printf(
          Locale.ROOT,
          "%s, %d points a side, L = %d, %d entries, on %s%n",
          name,
          points,
          transport.settings().slices(),
          transport.entries(),
          Backend.named(backend).devices().get(device));
      out.printf(
          Locale.ROOT,
          "  a first solve: %d execute calls, %d device arrays made%n",
          first.calls(),
          first.allocations());
      out.printf(
          Locale.ROOT,
          "  a second: %d iterations (%d on the CPU), %d launches, %d reads, %.1f MB moved, %.1f device bytes an entry%n",
          iterations,
          onCpu,
          profile.launches(),
          counts.reads(),
          (double) profile.transferredBytes() / 0x1p20,
          (double) profile.deviceBytes() / (double) transport.entries());
      out.println("  " + Goal.atMost("execute calls", (double) counts.calls(), 50));
      out.println(
          "  " + Goal.atMost("iterations over the CPU's", (double) iterations / onCpu, 1.5));
      out.println("  " + Goal.atMost("device arrays made", (double) counts.allocations(), 0));
      out.println("  " + Goal.atMost("seconds compiling", profile.compileSeconds(), 0));
      out.flush();
    }
  }
}
