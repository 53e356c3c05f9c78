package io.sinkslot.cli;

import io.sinkslot.BackendException;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.Backend;
import io.sinkslot.cli.InputOptions.Input;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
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
      "With --backend, only that back end's devices; with --device too, only that device."
    })
final class CompareCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "SOURCE", description = "A cloud, as for 'solve'.")
  private Path source;

  @Parameters(index = "1", paramLabel = "TARGET", description = "Likewise.")
  private Path target;

  @Mixin private SolverOptions solverOptions;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Settings settings = solverOptions.settings();
    List<Settings> devices = devices(settings, err);
    List<Input> inputs = input.read(List.of(source, target), err);
    PointCloud from = inputs.get(0).cloud();
    PointCloud to = inputs.get(1).cloud();

    Comparison comparison =
        new Comparison(solve(settings.withBackend("cpu").withDevice(0), from, to, err));
    boolean failed = false;
    for (Settings device : devices) {
      try {
        comparison.add(solve(device, from, to, err));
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
    boolean named = !settings.backend().equals("cpu");
    boolean numbered = spec.commandLine().getParseResult().hasMatchedOption("--device");
    if (numbered && !named) {
      throw new IllegalArgumentException("--device needs --backend opencl, ptx or cuda");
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

  private static Comparison.Run solve(
      Settings settings, PointCloud source, PointCloud target, PrintWriter err) {
    long start = System.nanoTime();
    try (ProgressBar bar = ProgressBar.on(err);
        Workspace workspace =
            SinkSlot.defaults().withSettings(settings).withProgress(bar).openProfiledWorkspace()) {
      SlotTransport transport = workspace.solve(source, target);
      double seconds = (double) (System.nanoTime() - start) * 1e-9;
      return new Comparison.Run(transport, workspace.profile(), seconds);
    }
  }
}
