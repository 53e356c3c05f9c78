package io.sinkslot;

import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Profile;
import io.sinkslot.cpu.Staircase;
import io.sinkslot.sinkhorn.AutomaticSettings;
import io.sinkslot.sinkhorn.Monitor;
import io.sinkslot.sinkhorn.Outcome;
import io.sinkslot.sinkhorn.SinkhornLoop;
import org.jspecify.annotations.Nullable;

/**
 * An open back end for a series of SinkSLOT solves. It keeps threads, buffers and, on a device,
 * compiled kernels: a new ε, or new points of the same shape, compile nothing. Use it from one
 * thread, and close it. Its results stay valid after that.
 */
public final class Workspace implements AutoCloseable {
  private final Settings settings;
  private final Backend backend;
  private final Engine engine;
  private @Nullable SlotTransport solved;
  private boolean closed;

  Workspace(Settings settings, boolean profiled) {
    this.settings = settings;
    this.backend = Backend.named(settings.backend());
    this.engine = profiled ? backend.openProfiled(settings) : backend.open(settings);
  }

  /** Solves with the settings of the solver that opened this, as {@link SinkSlot#solve} does. */
  public SlotTransport solve(PointCloud source, PointCloud target) {
    return solve(source, target, settings);
  }

  /** Solves with other settings. The back end, the device and the threads stay as opened. */
  public SlotTransport solve(PointCloud source, PointCloud target, Settings settings) {
    return solve(PreparedCloud.of(source), PreparedCloud.of(target), settings);
  }

  /** Solves for prepared clouds, which saves time where a cloud takes part in many solves. */
  public SlotTransport solve(PreparedCloud source, PreparedCloud target, Settings settings) {
    if (closed) {
      throw new IllegalStateException("the workspace is closed");
    }
    solved = null;
    Problem problem = Problem.of(source, target, settings.power());
    Settings used =
        AutomaticSettings.resolve(
                problem,
                settings
                    .withBackend(this.settings.backend())
                    .withDevice(this.settings.device())
                    .withThreads(this.settings.threads()))
            .withDirections(settings.directionsFor(problem.dimension()));
    Monitor monitor = new Monitor(used);
    PriorSummary prior = engine.load(problem, used, done -> monitor.report("slicing", done));
    if (settings.precision().isEmpty() && AutomaticSettings.underflows(used, prior)) {
      used = used.withPrecision(Precision.FLOAT64);
      prior = engine.load(problem, used, done -> monitor.report("slicing", done));
    }
    if (settings.epsilon().isEmpty()) {
      used = AutomaticSettings.withResolvableEpsilon(used, problem, prior);
    }
    Outcome outcome = SinkhornLoop.solve(engine, problem, Staircase.start(problem, used), prior);
    PlanReader plan = engine.detach().orElse(new Replay(backend, problem, used, outcome));
    solved = new SlotTransport(problem, used.withoutWarmStart(), prior, outcome, plan);
    return solved;
  }

  /**
   * Returns the gradient of the last solve's objective in its source points, with the prior held
   * fixed, point after point. The back end computes it, so a device keeps its plan to itself.
   *
   * @throws NotConvergedException if that solve did not converge
   * @throws IllegalStateException if no solve has finished, or this is closed
   */
  public double[] sourceGradient() {
    return last().sourceGradient(engine);
  }

  /**
   * Returns, for each source point of the last solve, the mean of the targets that it sends mass
   * to, computed by the back end. A point of weight 0 stays where it is.
   *
   * @throws IllegalStateException if no solve has finished, or this is closed
   */
  public double[] barycentricMap() {
    return last().barycentricMap(engine);
  }

  /** Returns what the back end has measured since this was opened. */
  public Profile profile() {
    return engine.profile();
  }

  private SlotTransport last() {
    if (solved == null) {
      throw new IllegalStateException(
          closed ? "the workspace is closed" : "no solve has finished in this workspace");
    }
    return solved;
  }

  /** Releases the threads and all device memory. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      solved = null;
      engine.close();
    }
  }
}
