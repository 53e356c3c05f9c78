package io.sinkslot.tornado.graphs;

import io.sinkslot.Directions;
import io.sinkslot.Marginals;
import io.sinkslot.Side;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.backend.PlanReader;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.Control;
import io.sinkslot.tornado.kernels.Numbers;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/** A problem whose pairs are on the device, with its iteration and what can be read from it. */
final class LoadedProblem implements Iterates {
  private final Lease lease;
  private final Problem problem;
  private final Pairs pairs;
  private final int @Nullable [] twins;
  private final Runnable checkpoint;
  private final DeviceIterates iterates;
  private final DevicePotentials potentials;
  private final Readings readings;
  private final PriorSummary prior;

  private LoadedProblem(
      Lease lease,
      Problem problem,
      Pairs pairs,
      long entries,
      int @Nullable [] twins,
      Runnable checkpoint) {
    this.lease = lease;
    this.problem = problem;
    this.pairs = pairs;
    this.twins = twins;
    this.checkpoint = checkpoint;
    iterates = new DeviceIterates(lease, pairs, problem.cost());
    potentials = iterates.potentials();
    if (pairs == Pairs.ALL) {
      // The pass that measures the prior reads potentials and shifts, if only to ignore them.
      iterates.gatherPlan();
    }
    readings = new Readings(lease, pairs, problem);
    prior = readings.prior(entries);
  }

  /**
   * Loads the prior a⊗b.
   *
   * @param tolerance the marginal error to be reached, which decides how often float32 will do
   * @param checkpoint called between passes; it may throw to cancel
   */
  static LoadedProblem dense(
      Lease lease, Problem problem, Optional<int[]> twins, double tolerance, Runnable checkpoint) {
    Buffers buffers = lease.buffers();
    Strips strips = new Strips(problem.source().size(), problem.target().size());
    DeviceIterates.prepare(lease, problem);
    strips.prepare(
        lease,
        HostArrays.concatenate(problem.sourcePoints(), problem.targetPoints()),
        problem.dimension(),
        problem.cost());
    for (int node = 0; node <= buffers.nodes(); node++) {
      buffers.firstParts.set(node, strips.firstPart(node));
    }
    buffers.numbers.set(Numbers.HARMLESS_DOUBT, (float) Math.clamp(tolerance / 4, 2e-6, 2.5e-4));
    twins.ifPresent(
        targets -> {
          lease.set(Control.TWINS, 1);
          for (int source = 0; source < targets.length; source++) {
            buffers.twins.set(source, targets.length + targets[source]);
          }
        });
    lease.run(Stage.UPLOAD);
    long entries = (long) strips.sources() * strips.targets();
    return new LoadedProblem(lease, problem, Pairs.ALL, entries, twins.orElse(null), checkpoint);
  }

  /** Builds the sliced prior, so many slices at a time. */
  static LoadedProblem sliced(
      Lease lease, Problem problem, Directions directions, int batch, DoubleConsumer progress) {
    SupportBuilder builder = new SupportBuilder(lease, Shape.of(problem, directions));
    builder.upload(problem, directions);
    return new LoadedProblem(
        lease, problem, Pairs.LISTED, builder.build(batch, progress), null, () -> {});
  }

  PriorSummary prior() {
    return prior;
  }

  @Override
  public Optional<Mixing> mixing() {
    return twins == null ? Optional.of(iterates) : Optional.empty();
  }

  @Override
  public void setEpsilon(double epsilon) {
    if (epsilon != potentials.epsilon()) {
      potentials.setEpsilon(epsilon);
      iterates.restart();
    }
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    double[] values = HostArrays.concatenate(source, target);
    for (int node = 0; twins != null && node < twins.length; node++) {
      values[node] = (source[node] + target[twins[node]]) / 2;
      values[twins.length + twins[node]] = values[node];
    }
    potentials.set(values);
    iterates.restart();
  }

  @Override
  public void setRules(Marginals.Rule source, Marginals.Rule target) {
    iterates.setRules(source, target);
  }

  @Override
  public double[] sourcePotential() {
    return Arrays.copyOf(potentials.values(), problem.source().size());
  }

  @Override
  public double[] targetPotential() {
    double[] values = potentials.values();
    return Arrays.copyOfRange(values, problem.source().size(), values.length);
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    return iterates.iterate(count, relaxation, checkpoint);
  }

  @Override
  public Evaluation evaluate() {
    iterates.gatherPlan();
    return readings.evaluate(potentials.epsilon(), potentials.values(), iterates.rules());
  }

  @Override
  public Optional<PlanSums> sums() {
    return readings.sums();
  }

  /** Returns a reader whose rows are this side's points. It reads whatever plan is then present. */
  PlanReader from(Side side) {
    int index = side.pick(0, 1);
    return new PlanReader() {
      @Override
      public PlanRows plan() {
        if (pairs == Pairs.ALL) {
          return new GibbsRows(problem, side, potentials.values(), potentials.epsilon());
        }
        iterates.gatherPlan();
        return new FetchedPlan(lease, problem, side);
      }

      @Override
      public double[] sourceGradient() {
        iterates.gatherPlan();
        return readings.gradient(index, potentials.epsilon());
      }

      @Override
      public double[] barycentricMap() {
        iterates.gatherPlan();
        return readings.map(index, potentials.epsilon());
      }
    };
  }
}
