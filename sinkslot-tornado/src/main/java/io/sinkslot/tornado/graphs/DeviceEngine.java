package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.backend.Counts;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Profile;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** An engine whose every stage is a task graph on one device. */
public final class DeviceEngine implements Engine {
  private final Device device;
  private final Profiler profiler;
  private @Nullable Lease lease;
  private @Nullable LoadedProblem loaded;

  /** Opens an engine; it takes no device memory before a problem is loaded. */
  public DeviceEngine(Device device, boolean profiled) {
    this.device = device;
    this.profiler = new Profiler(profiled);
  }

  @Override
  public PriorSummary load(Problem problem, Settings settings, DoubleConsumer progress) {
    if (settings.precision().equals(Optional.of(Precision.FLOAT64))) {
      throw new BackendException(
          "the "
              + settings.backend()
              + " back end iterates in float32; for a float64 kernel use the cpu back end");
    }
    Directions directions = settings.directionsFor(problem.dimension());
    Shape shape = Shape.of(problem, directions);
    int batch = device.batchFor(shape);
    Lease room = leaseFor(Capacity.of(shape, batch));
    loaded = LoadedProblem.sliced(room, problem, directions, batch, progress);
    return loaded.prior();
  }

  @Override
  public void setEpsilon(double epsilon) {
    loaded().setEpsilon(epsilon);
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    loaded().setPotentials(source, target);
  }

  @Override
  public double[] sourcePotential() {
    return loaded().sourcePotential();
  }

  @Override
  public double[] targetPotential() {
    return loaded().targetPotential();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    return loaded().iterate(count, relaxation);
  }

  @Override
  public Evaluation evaluate() {
    return loaded().evaluate();
  }

  @Override
  public Optional<PlanSums> sums() {
    return loaded().sums();
  }

  @Override
  public Optional<Mixing> mixing() {
    return loaded().mixing();
  }

  @Override
  public PlanRows plan() {
    return loaded().from(Side.SOURCE).plan();
  }

  @Override
  public double[] sourceGradient() {
    return loaded().from(Side.SOURCE).sourceGradient();
  }

  @Override
  public double[] barycentricMap() {
    return loaded().from(Side.SOURCE).barycentricMap();
  }

  @Override
  public Optional<PlanReader> reversed() {
    return Optional.of(loaded().from(Side.TARGET));
  }

  @Override
  public Optional<Counts> counts() {
    return Optional.of(profiler.counts());
  }

  @Override
  public Profile profile() {
    return profiler.profile();
  }

  @Override
  public void close() {
    Lease ending = lease;
    lease = null;
    loaded = null;
    if (ending != null) {
      ending.close();
    }
  }

  private Lease leaseFor(Capacity needed) {
    loaded = null;
    if (lease == null || !lease.holds(needed)) {
      close();
      lease = new Lease(device, needed, profiler);
    }
    KnownAnswer.require(lease);
    return lease;
  }

  private LoadedProblem loaded() {
    if (loaded == null) {
      throw new IllegalStateException("the engine holds no problem");
    }
    return loaded;
  }
}
