package io.sinkslot.tornado.graphs;

import io.sinkslot.Directions;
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
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** A problem whose pairs are on the device, with its iteration and what can be read from it. */
final class LoadedProblem implements Iterates {
  private final Lease lease;
  private final Problem problem;
  private final DeviceIterates iterates;
  private final DevicePotentials potentials;
  private final Readings readings;
  private final PriorSummary prior;

  private LoadedProblem(Lease lease, Problem problem, long entries) {
    this.lease = lease;
    this.problem = problem;
    iterates = new DeviceIterates(lease, problem.power());
    potentials = iterates.potentials();
    readings = new Readings(lease, problem);
    prior = readings.prior(entries);
  }

  /** Builds the sliced prior, so many slices at a time. */
  static LoadedProblem sliced(
      Lease lease, Problem problem, Directions directions, int batch, DoubleConsumer progress) {
    SupportBuilder builder = new SupportBuilder(lease, Shape.of(problem, directions));
    builder.upload(problem, directions);
    return new LoadedProblem(lease, problem, builder.build(batch, progress));
  }

  PriorSummary prior() {
    return prior;
  }

  @Override
  public Optional<Mixing> mixing() {
    return Optional.of(iterates);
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
    potentials.set(HostArrays.concatenate(source, target));
    iterates.restart();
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
    return iterates.iterate(count, relaxation);
  }

  @Override
  public Evaluation evaluate() {
    iterates.gatherPlan();
    return readings.evaluate(potentials.epsilon(), potentials.values());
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
