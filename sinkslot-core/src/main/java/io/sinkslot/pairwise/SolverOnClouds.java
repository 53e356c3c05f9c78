package io.sinkslot.pairwise;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.internal.policy.pairs.PairMethod;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A solver and a collection, as the scheduler sees them. */
final class SolverOnClouds implements PairMethod {
  private final Solver<?> solver;
  private final List<PointCloud> clouds;
  private final IntFunction<String> names;
  private final Consumer<PairResult> results;
  private final @Nullable Consumer<RefusedPair> refusals;
  private final int dimension;
  private final @Nullable PreparedCloud[] kept;

  /**
   * Takes a solver with its shared settings. With no listener for refusals, the first is thrown.
   */
  SolverOnClouds(
      Solver<?> solver,
      List<PointCloud> clouds,
      IntFunction<String> names,
      Consumer<PairResult> results,
      @Nullable Consumer<RefusedPair> refusals) {
    this.solver = solver;
    this.clouds = clouds;
    this.names = names;
    this.results = results;
    this.refusals = refusals;
    dimension = clouds.get(0).dimension();
    kept = new PreparedCloud[clouds.size()];
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize) {
    return solver.pairBytes(sourceSize, targetSize, dimension);
  }

  @Override
  public long keptBytes(int cloud) {
    return solver.preparedBytes(clouds.get(cloud).size(), dimension);
  }

  @Override
  public void keep(int cloud) {
    kept[cloud] = solver.prepareCloud(clouds.get(cloud));
  }

  @Override
  public Lane open(Settings settings) {
    Solver.Session session = solver.withSettings(settings).openSession();
    return new Lane() {
      @Override
      public Runnable solve(int first, int second) {
        Transport transport;
        try {
          transport = session.solve(prepared(first), prepared(second), settings);
        } catch (IllegalArgumentException e) {
          return refuse(first, second, e);
        }
        boolean converged = transport.convergence().converged();
        PairResult pair =
            new PairResult(first, second, transport.objective(), transport.cost(), converged);
        return () -> results.accept(pair);
      }

      @Override
      public void close() {
        session.close();
      }
    };
  }

  private Runnable refuse(int first, int second, IllegalArgumentException cause) {
    String reason = Objects.requireNonNullElseGet(cause.getMessage(), cause::toString);
    Consumer<RefusedPair> listener = refusals;
    if (listener != null) {
      return () -> listener.accept(new RefusedPair(first, second, reason));
    }
    String message = names.apply(first) + " and " + names.apply(second) + ": " + reason;
    try {
      throw cause;
    } catch (JobTooLargeException e) {
      throw new JobTooLargeException(message);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(message, e);
    }
  }

  private PreparedCloud prepared(int cloud) {
    PreparedCloud known = kept[cloud];
    return known != null ? known : PreparedCloud.of(clouds.get(cloud));
  }
}
