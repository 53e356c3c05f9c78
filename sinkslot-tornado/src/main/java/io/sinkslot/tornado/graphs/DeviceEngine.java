package io.sinkslot.tornado.graphs;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.Marginals;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.AllPairs;
import io.sinkslot.backend.Counts;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Profile;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** An engine whose every stage is a task graph on one device. */
public final class DeviceEngine implements Engine {
  private final Device device;
  private final Settings opened;
  private final Profiler profiler;

  /** Apart from that of the loaded problem, which pricing must leave as it is. */
  private final Room forPricing = new Room();

  private final Room forProblem = new Room();
  private @Nullable LoadedProblem loaded;

  /** Opens an engine; it takes no device memory before it is given work. */
  public DeviceEngine(Device device, Settings settings, boolean profiled) {
    this.device = device;
    opened = settings;
    profiler = new Profiler(profiled);
  }

  @Override
  public Set<Ability> abilities() {
    return EnumSet.of(
        Ability.ALL_PAIRS,
        Ability.PRICING,
        Ability.PENALTIES,
        Ability.POWERS_BELOW_ONE,
        Ability.COSINE_COST,
        Ability.MANHATTAN_COST);
  }

  @Override
  public PriorSummary load(Problem problem, Settings settings, DoubleConsumer progress) {
    unload(settings);
    Directions directions = settings.directionsFor(problem.dimension());
    Shape shape = Shape.of(problem, directions);
    int batch = device.batchFor(shape);
    Lease lease = forProblem.lease(Capacity.of(shape, batch), KnownAnswer.SLICED);
    loaded = LoadedProblem.sliced(lease, problem, directions, batch, progress);
    return loaded.prior();
  }

  @Override
  public PriorSummary loadAllPairs(
      Problem problem, AllPairs pairs, Settings settings, DoubleConsumer progress) {
    unload(settings);
    if (pairs.independentShare() < 1) {
      throw new BackendException(
          "srot cannot run on the " + opened.backend() + " back end, only on the cpu back end");
    }
    Strips strips = new Strips(problem.source().size(), problem.target().size());
    Lease lease =
        forProblem.lease(Capacity.ofAllPairs(strips, problem.dimension()), KnownAnswer.DENSE);
    BooleanSupplier cancelled = settings.cancellation();
    Runnable checkpoint =
        () -> {
          if (Thread.currentThread().isInterrupted() || cancelled.getAsBoolean()) {
            throw new CancellationException("the solve was cancelled");
          }
        };
    loaded = LoadedProblem.dense(lease, problem, pairs.twins(), settings.tolerance(), checkpoint);
    return loaded.prior();
  }

  @Override
  public Prices price(PriceQuery query, Runnable checkpoint) {
    Lease lease = forPricing.lease(DevicePricer.capacity(query), KnownAnswer.PRICES);
    DevicePricer pricer = new DevicePricer(lease, query);
    CloseCalls.settle(query, pricer.run(checkpoint), pricer.prices(), opened, checkpoint);
    return pricer.prices();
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
  public void setRules(Marginals.Rule source, Marginals.Rule target) {
    loaded().setRules(source, target);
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
    loaded = null;
    forProblem.close();
    forPricing.close();
  }

  private void unload(Settings settings) {
    loaded = null;
    if (settings.precision().equals(Optional.of(Precision.FLOAT64))) {
      throw new BackendException(
          "the "
              + opened.backend()
              + " back end iterates in float32; for a float64 kernel use the cpu back end");
    }
  }

  private LoadedProblem loaded() {
    if (loaded == null) {
      throw new IllegalStateException("the engine holds no problem");
    }
    return loaded;
  }

  /** A lease that is kept while it is large enough. */
  private final class Room {
    private @Nullable Lease held;

    Lease lease(Capacity needed, KnownAnswer check) {
      if (held == null || !held.holds(needed)) {
        close();
        held = new Lease(device, needed, profiler);
      }
      check.require(held);
      return held;
    }

    void close() {
      Lease ending = held;
      held = null;
      if (ending != null) {
        ending.close();
      }
    }
  }
}
