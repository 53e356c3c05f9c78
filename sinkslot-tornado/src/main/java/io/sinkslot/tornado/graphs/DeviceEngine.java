package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanRows;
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
  private @Nullable Loaded loaded;

  private record Loaded(Lease lease, Problem problem, int entries, DeviceIterates iterates) {}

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
    Shape shape =
        new Shape(
            problem.source().size(),
            problem.target().size(),
            problem.dimension(),
            directions.count());
    int batch = device.batchFor(shape);
    Lease room = leaseFor(Capacity.of(shape, batch));
    SupportBuilder builder = new SupportBuilder(room, shape);
    builder.upload(problem, directions);
    int entries = builder.build(batch, progress);
    room.setTiles(
        device.tileFor(entries, shape.sources()), device.tileFor(entries, shape.targets()));
    DeviceIterates iterates = new DeviceIterates(room, problem.power());
    loaded = new Loaded(room, problem, entries, iterates);
    return iterates.summarisePrior(entries);
  }

  @Override
  public void setEpsilon(double epsilon) {
    loaded().iterates().setEpsilon(epsilon);
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    loaded().iterates().setPotentials(source, target);
  }

  @Override
  public double[] sourcePotential() {
    return loaded().iterates().sourcePotential();
  }

  @Override
  public double[] targetPotential() {
    return loaded().iterates().targetPotential();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    return loaded().iterates().iterate(count, relaxation);
  }

  @Override
  public Evaluation evaluate() {
    return loaded().iterates().evaluate();
  }

  @Override
  public PlanRows plan() {
    Loaded state = loaded();
    state.iterates().forgetKernel();
    return new FetchedPlan(state.lease(), state.problem().sourceWeights(), state.entries());
  }

  @Override
  public double[] sourceGradient() {
    return vectors(Stage.GRADIENT);
  }

  @Override
  public double[] barycentricMap() {
    return vectors(Stage.MAP);
  }

  @Override
  public Profile profile() {
    if (lease != null) {
      lease.countLaunches();
    }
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
    return lease;
  }

  private double[] vectors(Stage stage) {
    Loaded state = loaded();
    Buffers buffers = state.lease().buffers();
    int length = state.problem().sourcePoints().length;
    state.lease().run(stage);
    state.lease().fetch(buffers.vectors, 0, length);
    return HostArrays.copy(buffers.vectors, 0, length);
  }

  private Loaded loaded() {
    if (loaded == null) {
      throw new IllegalStateException("the engine holds no problem");
    }
    return loaded;
  }
}
