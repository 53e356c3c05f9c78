package io.sinkslot.cli;

import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Profile;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Solves one problem on the CPU and on every device. */
@Command(
    name = "compare",
    description = {
      "Solve one problem on the CPU and on every device, and compare times and results.",
      "--method and --gap choose the method, as for 'solve'.",
      "With --backend, only that back end's devices; with --device too, only that device."
    })
final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "A cloud, as for 'solve'.")
  private Path source;

  @Parameters(index = "1", paramLabel = "TARGET", description = "Likewise.")
  private Path target;

  @Mixin private MethodOptions method;
  @Mixin private SolverOptions solverOptions;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = solverOptions.settings();
    Solver<?> solver = method.solver(settings);
    List<Settings> devices = devices(settings, err);
    List<Input> inputs = input.reader().read(List.of(source, target), err);
    PointCloud from = inputs.get(0).cloud();
    PointCloud to = inputs.get(1).cloud();

    Comparison comparison =
        new Comparison(
            solve(solver.withBackend(Settings.defaults().backend()).withDevice(0), from, to, err));
    boolean failed = false;
    for (Settings device : devices) {
      try {
        comparison.add(solve(solver.withSettings(device), from, to, err));
      } catch (BackendException | JobTooLargeException e) {
        // The other devices' figures are still worth having.
        err.println("sinkslot: " + Comparison.name(device) + " failed: " + e.getMessage());
        failed = true;
      }
    }
    comparison.print(spec.commandLine().getOut());
    if (failed) {
      return Main.BAD_INPUT;
    }
    return comparison
        .unconverged()
        .map(transport -> Summary.status(transport, err))
        .orElse(Main.DONE);
  }

  /** Returns settings for each device to be run, and notes those that are unavailable. */
  private List<Settings> devices(Settings settings, PrintWriter err) {
    boolean named = !settings.backend().equals(Settings.defaults().backend());
    boolean numbered = spec.commandLine().getParseResult().hasMatchedOption("--device");
    if (numbered && !named) {
      throw new IllegalArgumentException("--device needs --backend opencl, ptx, cuda or metal");
    }
    List<String> all = DevicesCommand.backendNames();
    List<Settings> devices = new ArrayList<>();
    for (String name : named ? List.of(settings.backend()) : all.subList(1, all.size())) {
      // A float64 CPU run is a useful yardstick, so --precision only applies there.
      Settings on = settings.withBackend(name).withPrecision(Precision.FLOAT32);
      try {
        int count = Backend.named(name).devices().size();
        for (int number :
            numbered ? new int[] {settings.device()} : IntStream.range(0, count).toArray()) {
          if (opens(on.withDevice(number), numbered, err)) {
            devices.add(on.withDevice(number));
          }
        }
      } catch (BackendException e) {
        leaveOut(name, e, named, err);
      }
    }
    return devices;
  }

  private static boolean opens(Settings device, boolean required, PrintWriter err) {
    try {
      Backend.named(device.backend()).open(device).close();
      return true;
    } catch (BackendException e) {
      leaveOut(Comparison.name(device), e, required, err);
      return false;
    }
  }

  private static void leaveOut(
      String name, BackendException reason, boolean required, PrintWriter err) {
    if (required) {
      throw reason;
    }
    err.println("note: " + name + " is left out: " + reason.getMessage());
  }

  /** Solves twice: a first time, in which a device compiles, and then as a program would again. */
  private static Comparison.Run solve(
      Solver<?> solver, PointCloud source, PointCloud target, PrintWriter err) {
    try (ProgressBar bar = ProgressBar.on(err)) {
      Solver<?> shown = solver.withProgress(bar);
      long start = System.nanoTime();
      // Only SinkSLOT has a workspace to tell of its stages.
      if (!(shown instanceof SinkSlot sliced)) {
        shown.solve(source, target);
        long middle = System.nanoTime();
        Transport transport = shown.solve(source, target);
        return new Comparison.Run(
            transport,
            middle - start,
            System.nanoTime() - middle,
            Optional.empty(),
            Optional.empty());
      }
      Profile profile;
      try (Workspace first = sliced.openProfiledWorkspace()) {
        first.solve(source, target);
        profile = first.profile();
      }
      long middle = System.nanoTime();
      try (Workspace second = sliced.openWorkspace()) {
        Transport transport = second.solve(source, target);
        return new Comparison.Run(
            transport,
            middle - start,
            System.nanoTime() - middle,
            Optional.of(profile),
            second.counts());
      }
    }
  }
}
