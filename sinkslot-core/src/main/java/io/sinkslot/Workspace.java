package io.sinkslot;

import io.sinkslot.backend.Counts;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Profile;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.method.SlotMethod;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An open back end for a series of SinkSLOT solves. It keeps threads, buffers and, on a device,
 * compiled kernels: a new ε, or new points of the same shape, compile nothing. Use it from one
 * thread, and close it. Its results stay valid after that.
 */
public final class Workspace implements AutoCloseable {
  private final Settings settings;
  private final Machine machine;
  private @Nullable SlotTransport solved;
  private boolean closed;

  Workspace(Settings settings, boolean profiled) {
    this.settings = settings;
    machine = profiled ? Machine.openProfiled(settings) : Machine.open(settings, "sinkslot");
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
    Settings here =
        settings
            .withBackend(this.settings.backend())
            .withDevice(this.settings.device())
            .withThreads(this.settings.threads());
    solved = new SlotTransport(SlotMethod.solve(machine, source, target, here));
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
    NotConvergedException.check(last(), "a gradient");
    return readings().pointGradient(Side.SOURCE).orElseThrow();
  }

  /**
   * Returns, for each source point of the last solve, the mean of the targets that it sends mass
   * to, computed by the back end. A point of weight 0 stays where it is.
   *
   * @throws IllegalStateException if no solve has finished, or this is closed
   */
  public double[] barycentricMap() {
    return readings().barycentricMap(Side.SOURCE).orElseThrow();
  }

  /** Returns what the back end has measured since this was opened. */
  public Profile profile() {
    return machine.engine().profile();
  }

  /** Returns what the host has asked of the device since this was opened; nothing on the CPU. */
  public Optional<Counts> counts() {
    return machine.engine().counts();
  }

  /** Reads the last plan through the engine that still holds it. */
  Shortcuts readings() {
    return last().solution().readings(machine.engine());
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
      machine.close();
    }
  }
}
