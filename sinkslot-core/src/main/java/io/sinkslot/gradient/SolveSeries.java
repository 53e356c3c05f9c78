package io.sinkslot.gradient;

import io.sinkslot.EntropicSolver;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.layout.HeapBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves from a moving cloud to targets that stay, all at the ε of the first solve so that the
 * objectives compare. SinkSLOT does so in one {@link Workspace}, with each target prepared once.
 */
final class SolveSeries implements AutoCloseable {
  private final Solver<?> solver;
  private final List<PointCloud> targets;
  private final @Nullable PreparedCloud[] prepared;
  private final @Nullable Workspace workspace;
  private Settings settings;

  SolveSeries(Solver<?> solver, List<PointCloud> targets) {
    this.solver = solver;
    this.targets = targets;
    prepared = new PreparedCloud[targets.size()];
    settings = solver.settings().withoutWarmStart();
    workspace = solver instanceof SinkSlot sinkSlot ? sinkSlot.openWorkspace() : null;
  }

  Transport solve(PointCloud source, int target, @Nullable Potentials start) {
    Settings asked = start == null ? settings : settings.withWarmStart(start);
    Transport transport =
        workspace == null
            ? solver.withSettings(asked).solve(source, targets.get(target))
            : workspace.solve(PreparedCloud.of(source), prepared(target), asked);
    if (solver instanceof EntropicSolver<?> && transport.settings().epsilon().isPresent()) {
      settings = settings.withEpsilon(transport.settings().epsilon().getAsDouble());
    }
    return transport;
  }

  private PreparedCloud prepared(int target) {
    PreparedCloud cloud = prepared[target];
    if (cloud == null) {
      cloud = PreparedCloud.of(targets.get(target));
      // Sorted slices only save time, so they must not take the memory that a solve needs.
      long bytes = 4L * settings.slices() * targets.stream().mapToLong(PointCloud::size).sum();
      if (settings.backend().equals("cpu") && bytes < HeapBudget.usable() / 16) {
        cloud = cloud.sortedAlong(settings.directionsFor(cloud.dimension()));
      }
      prepared[target] = cloud;
    }
    return cloud;
  }

  /** Returns the gradient of the last solve in its source points, from the back end if it can. */
  double[] sourceGradient(Transport last) {
    return workspace == null || !last.convergence().converged()
        ? Gradient.ofUnconverged(last).sourcePoints()
        : workspace.sourceGradient();
  }

  /** Returns the barycentric map of the last solve, from the back end if it can. */
  double[] barycentricMap(Transport last) {
    return workspace == null
        ? TransportMap.toTarget(last).images().coordinates()
        : workspace.barycentricMap();
  }

  @Override
  public void close() {
    if (workspace != null) {
      workspace.close();
    }
  }
}
