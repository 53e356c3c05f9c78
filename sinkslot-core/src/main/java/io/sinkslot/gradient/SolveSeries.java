package io.sinkslot.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Solves from a moving cloud to targets that stay, all at the ε of the first solve so that the
 * objectives compare. They share one session, and each target is prepared once.
 */
final class SolveSeries implements AutoCloseable {
  private final Solver<?> solver;
  private final List<PointCloud> targets;
  private final @Nullable PreparedCloud[] prepared;
  private final Solver.Session session;
  private Settings settings;

  SolveSeries(Solver<?> solver, List<PointCloud> targets) {
    this.solver = solver;
    this.targets = targets;
    prepared = new PreparedCloud[targets.size()];
    settings = solver.settings().withoutWarmStart();
    session = solver.openSession();
  }

  Transport solve(PointCloud source, int target, @Nullable Potentials start) {
    Settings asked = start == null ? settings : settings.withWarmStart(start);
    Transport transport = session.solve(PreparedCloud.of(source), prepared(target), asked);
    if (transport.settings().epsilon().isPresent()) {
      settings = settings.withEpsilon(transport.settings().epsilon().getAsDouble());
    }
    return transport;
  }

  private PreparedCloud prepared(int target) {
    PreparedCloud cloud = prepared[target];
    if (cloud == null) {
      // Sorted slices only save time, so they must not take the memory that a solve needs.
      long bytes =
          targets.stream()
              .mapToLong(each -> solver.preparedBytes(each.size(), each.dimension()))
              .sum();
      cloud =
          bytes < HeapBudget.usable() / 16
              ? solver.prepareCloud(targets.get(target))
              : PreparedCloud.of(targets.get(target));
      prepared[target] = cloud;
    }
    return cloud;
  }

  /** Returns the gradient of the last solve in its source points, from the back end if it can. */
  double[] sourceGradient(Transport last) {
    return session
        .shortcuts(last)
        .pointGradient(Side.SOURCE)
        .orElseGet(() -> Gradient.ofUnconverged(last).sourcePoints());
  }

  /** Returns the barycentric map of the last solve, from the back end if it can. */
  double[] barycentricMap(Transport last) {
    return session
        .shortcuts(last)
        .barycentricMap(Side.SOURCE)
        .orElseGet(() -> TransportMap.toTarget(last).images().coordinates());
  }

  @Override
  public void close() {
    session.close();
  }
}
