package io.sinkslot.bench.device;

import io.sinkslot.Settings;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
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

/** Reads from TornadoVM's profiler what an iteration costs in launches, traffic and memory. */
@Command(
    name = "device",
    description = "Launches, traffic and memory of the device back end, from TornadoVM's profiler.")
public final class DeviceBenchmark implements Callable<Integer> {
  /** As many iterations as the solver runs between two looks at the error. */
  private static final int WINDOW = 4;

  private static final int WINDOWS = 3;

  @Spec private CommandSpec spec;

  @Option(names = "--backend", paramLabel = "opencl|ptx|cuda", description = "Default: opencl.")
  private String backend = "opencl";

  @Option(names = "--device", paramLabel = "N", description = "Default: 0.")
  private int device;

  @Option(names = "--points", paramLabel = "N", description = "Points a side (default: 10000).")
  private int points = 10_000;

  @Override
  public Integer call() {
    if (backend.equals("cpu")) {
      throw new IllegalArgumentException("this benchmark needs --backend opencl, ptx or cuda");
    }
    PrintWriter out = spec.commandLine().getOut();
    measure("half-moons", 32, out);
    measure("gaussian-3", 128, out);
    return 0;
  }

  private void measure(String name, int slices, PrintWriter out) {
    DataSet data = DataSet.named(name);
    Settings settings =
        Settings.defaults().withBackend(backend).withDevice(device).withSlices(slices);
    Backend provider = Backend.named(backend);
    try (Engine engine = provider.openProfiled(settings)) {
      PriorSummary prior = start(engine, data, 1, settings);
      out.printf(
          Locale.ROOT,
          "%s, %d points a side, L = %d, %d entries, on %s%n",
          name,
          points,
          slices,
          prior.entries(),
          provider.devices().get(device));

      // The fixed cost of a look at the error cancels between a short call and a longer one.
      double[] shortCall = perCall(engine, WINDOW);
      double[] longCall = perCall(engine, 2 * WINDOW);
      double launches = (longCall[0] - shortCall[0]) / WINDOW;
      double bytes = (longCall[1] - shortCall[1]) / WINDOW;
      out.println("  " + Goal.atMost("launches an iteration", launches, 2));
      out.printf(Locale.ROOT, "  bytes between host and device an iteration: %.0f%n", bytes);
      out.printf(
          Locale.ROOT,
          "  a look at the error, every %d iterations: %.0f launches and %.0f bytes%n",
          WINDOW,
          shortCall[0] - WINDOW * launches,
          shortCall[1] - WINDOW * bytes);
      Profile before = engine.profile();
      out.println(
          "  "
              + Goal.atMost(
                  "device bytes an entry",
                  (double) before.deviceBytes() / (double) prior.entries(),
                  40));

      start(engine, data, 2, settings);
      out.println(
          "  "
              + Goal.atMost(
                  "seconds compiling for new points and epsilon",
                  engine.profile().compileSeconds() - before.compileSeconds(),
                  0));
      out.flush();
    }
  }

  /** Loads a sample, and iterates until the potentials have no large move left to make. */
  private PriorSummary start(Engine engine, DataSet data, int seed, Settings settings) {
    Problem problem = Problem.of(data.source(points, seed), data.target(points, seed), 2);
    PriorSummary prior = engine.load(problem, settings, done -> {});
    engine.setEpsilon(prior.cost() / seed);
    engine.iterate(WINDOW, 1);
    engine.setEpsilon(prior.cost() / (2 * seed));
    engine.iterate(WINDOW, 1);
    return prior;
  }

  /**
   * Returns the launches and bytes of one call; the least of a few, which has no refolding in it.
   */
  private static double[] perCall(Engine engine, int iterations) {
    double[] least = {Double.MAX_VALUE, Double.MAX_VALUE};
    for (int call = 0; call < WINDOWS; call++) {
      Profile before = engine.profile();
      engine.iterate(iterations, 1);
      Profile after = engine.profile();
      least[0] = Math.min(least[0], (double) (after.launches() - before.launches()));
      least[1] =
          Math.min(least[1], (double) (after.transferredBytes() - before.transferredBytes()));
    }
    return least;
  }
}
