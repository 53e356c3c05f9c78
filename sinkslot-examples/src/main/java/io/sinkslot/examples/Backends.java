package io.sinkslot.examples;

import io.sinkslot.BackendException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Transport;
import io.sinkslot.Workspace;
import io.sinkslot.samples.DataSet;
import java.util.List;
import java.util.Locale;

/** One problem on the CPU, on OpenCL and on PTX. Only the back end's name changes. */
public final class Backends {
  private Backends() {}

  /** Takes {@code [SOURCE TARGET]}. A device that is named must be there, and runs alone. */
  public static void main(String[] words) {
    Arguments arguments = new Arguments(words, 2, 2);
    List<PointCloud> clouds =
        arguments.cloudsOr(
            DataSet.HALF_MOONS.source(5_000, 0), DataSet.HALF_MOONS.target(5_000, 0));

    System.out.println(
        "back end  objective     off the CPU's  iterations  first solve  second solve");
    double onCpu = solve("cpu", clouds, Double.NaN);
    if (!arguments.backend().equals("cpu")) {
      solve(arguments.backend(), clouds, onCpu);
      return;
    }
    for (String backend : List.of("opencl", "ptx")) {
      try {
        solve(backend, clouds, onCpu);
      } catch (BackendException e) {
        System.out.printf("%-10snot run: %s%n", backend, e.getMessage());
      }
    }
  }

  /**
   * Solves twice in one workspace: the first solve compiles the kernels, the second reuses them.
   */
  private static double solve(String backend, List<PointCloud> clouds, double onCpu) {
    try (Workspace workspace = SinkSlot.defaults().withBackend(backend).openWorkspace()) {
      long start = System.nanoTime();
      workspace.solve(clouds.get(0), clouds.get(1));
      long between = System.nanoTime();
      Transport transport = workspace.solve(clouds.get(0), clouds.get(1));
      long end = System.nanoTime();
      System.out.printf(
          Locale.ROOT,
          "%-10s%-14.7g%-15.1e%-12d%9.3f s%12.3f s%s%n",
          backend,
          transport.objective(),
          Double.isNaN(onCpu) ? 0 : transport.objective() - onCpu,
          transport.convergence().iterations(),
          (double) (between - start) * 1e-9,
          (double) (end - between) * 1e-9,
          transport.convergence().converged() ? "" : "  NOT converged");
      return transport.objective();
    }
  }
}
