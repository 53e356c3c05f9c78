package io.sinkslot;

import io.sinkslot.backend.Backend;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.policy.pairs.MethodSettings;
import io.sinkslot.internal.policy.pairs.PairBytes;
import java.util.Map;

/**
 * SinkSLOT: entropic transport on the support of a sliced plan.
 *
 * <p>It averages the 1D optimal plans along L directions into a sparse prior Q, and finds the plan
 * P that minimises ⟨C,P⟩ + ε·KL(P | Q). That minimum, SLOT_ε, is a divergence. Memory, and the time
 * of an iteration, are O(L·(N+M)). The plan can use only pairs that some slice matched, so its cost
 * stays above the exact optimum, the more so in high dimension.
 *
 * <pre>{@code
 * Transport transport = SinkSlot.defaults().withSlices(128).withEpsilon(0.01).solve(source, target);
 * }</pre>
 */
public final class SinkSlot extends EntropicSolver<SinkSlot> {
  private static final long serialVersionUID = 1;

  private SinkSlot(Settings settings) {
    super(settings);
  }

  /** Returns the solver with default settings, which suit data of any scale. */
  public static SinkSlot defaults() {
    return new SinkSlot(Settings.defaults());
  }

  @Override
  public SinkSlot withSettings(Settings settings) {
    return new SinkSlot(settings);
  }

  @Override
  public String methodName() {
    return "sinkslot";
  }

  @Override
  public Map<String, Object> methodSettings() {
    return new MethodSettings().slicing(settings()).scaling(settings()).toMap();
  }

  /**
   * Sets the number of directions to draw, L, in place of any that were supplied. The default is
   * 64. Time and memory grow in proportion, and the plan comes closer to the optimum.
   */
  public SinkSlot withSlices(int slices) {
    return withSettings(settings().withSlices(slices));
  }

  /** Sets how directions are drawn. The default is uniform, as in the paper. */
  public SinkSlot withSampling(Sampling sampling) {
    return withSettings(settings().withSampling(sampling));
  }

  /** Supplies the directions, in place of drawing them. */
  public SinkSlot withDirections(Directions directions) {
    return withSettings(settings().withDirections(directions));
  }

  @Override
  public SlotTransport solve(PointCloud source, PointCloud target) {
    try (Workspace workspace = openWorkspace()) {
      return workspace.solve(source, target);
    }
  }

  /**
   * Opens the back end for a series of solves, which then share its threads, buffers and compiled
   * kernels.
   *
   * @throws BackendException if the back end is absent
   */
  public Workspace openWorkspace() {
    return new Workspace(settings(), false);
  }

  /**
   * Like {@link #openWorkspace()}, with a full {@link Workspace#profile()}; on a device that costs
   * time.
   */
  public Workspace openProfiledWorkspace() {
    return new Workspace(settings(), true);
  }

  @Override
  public long pairBytes(int sourceSize, int targetSize, int dimension) {
    // Unless it is set, each pair chooses its own precision.
    Precision precision = settings().precision().orElse(Precision.FLOAT64);
    long bytesPerEntry = PairSizes.inKernel(precision, settings().plain());
    return PairBytes.sliced(sourceSize, targetSize, dimension, settings().slices(), bytesPerEntry)
        + (settings().plain() ? 0 : PairBytes.leap(sourceSize, targetSize, settings().slices()));
  }

  /** Also sorts the cloud along each direction, unless a device will do that for itself. */
  @Override
  public PreparedCloud prepareCloud(PointCloud cloud) {
    PreparedCloud prepared = PreparedCloud.of(cloud, settings().cost());
    return runsOnHost()
        ? prepared.sortedAlong(settings().directionsFor(prepared.dimension()))
        : prepared;
  }

  @Override
  public long preparedBytes(int size, int dimension) {
    return PairBytes.prepared(size, dimension, runsOnHost() ? settings().slices() : 0);
  }

  private boolean runsOnHost() {
    return Backend.named(settings().backend()).runsOnHost();
  }

  @Override
  public Session openSession() {
    Workspace workspace = openWorkspace();
    return new Session() {
      @Override
      public Transport solve(PreparedCloud source, PreparedCloud target, Settings used) {
        return workspace.solve(source, target, used);
      }

      @Override
      public Shortcuts shortcuts(Transport last) {
        return workspace.readings();
      }

      @Override
      public void close() {
        workspace.close();
      }
    };
  }
}
