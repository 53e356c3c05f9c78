package io.sinkslot.internal.cpu.slice;

import io.sinkslot.Directions;
import io.sinkslot.Side;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.SliceAverages;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.function.DoubleConsumer;

/** The means over all slices, added in the slices' order so that threads cannot change them. */
public final class SliceMeans implements SliceAverages {
  private static final int POINTS_PER_TASK = 2048;

  private final Problem problem;
  private final Directions directions;
  private final int slices;
  private final int threads;
  private final Sums source;
  private final Sums target;
  private double lineCost;
  private double liftedCost;

  public SliceMeans(
      Problem problem, Directions directions, Workers workers, DoubleConsumer progress) {
    this.problem = problem;
    this.directions = directions;
    slices = directions.count();
    threads = workers.count();
    SolvedSlice[] batch = new SolvedSlice[Math.min(slices, workers.count())];
    requireMemory(problem, batch.length);
    Arrays.setAll(batch, k -> new SolvedSlice(problem));
    source = new Sums(problem.source());
    target = new Sums(problem.target());
    for (int done = 0; done < slices; done += batch.length) {
      progress.accept((double) done / slices);
      int first = done;
      int size = Math.min(batch.length, slices - done);
      workers.run(size, (k, worker) -> batch[k].solve(directions, first + k));
      for (int k = 0; k < size; k++) {
        lineCost += batch[k].lineCost;
        liftedCost += batch[k].liftedCost;
        source.add(batch[k].source, batch[k].direction, workers);
        target.add(batch[k].target, batch[k].direction, workers);
      }
    }
  }

  private static void requireMemory(Problem problem, int threads) {
    int rows = problem.source().size();
    int columns = problem.target().size();
    long points = (long) rows + columns;
    HeapBudget.require(
        threads * (LinePlan.bytes(rows, columns) + 32 * points)
            + 8 * points * (problem.dimension() + 4),
        "the slices of " + points + " points",
        "use fewer points or threads");
  }

  @Override
  public double lineCost() {
    return lineCost / slices;
  }

  @Override
  public double liftedCost() {
    return liftedCost / slices;
  }

  @Override
  public PlanSums sums() {
    return new PlanSums(
        source.marginals(problem.sourceWeights()), target.marginals(problem.targetWeights()));
  }

  @Override
  public double[] potential(Side side) {
    return mean(side.pick(source, target).potential);
  }

  @Override
  public double[] gradient(Side side) {
    return mean(side.pick(source, target).gradient);
  }

  @Override
  public PlanRows plan() {
    try (Workers workers = new Workers(threads)) {
      return new SlicedPrior(workers)
          .build(problem, directions, PairSizes.LISTED, done -> {})
          .asPlan();
    }
  }

  private double[] mean(double[] sums) {
    return Arrays.stream(sums).map(sum -> sum / slices).toArray();
  }

  private final class Sums {

    private final double[] potential;
    private final double[] gradient;
    private final double[] unmoved;

    Sums(PreparedCloud cloud) {

      potential = new double[cloud.size()];
      gradient = new double[cloud.size() * cloud.dimension()];
      unmoved = new double[cloud.size()];
    }

    void add(SolvedSlice.Positions side, double[] direction, Workers workers) {
      workers.forRanges(
          potential.length,
          POINTS_PER_TASK,
          (from, to, worker) -> {
            for (int point = from; point < to; point++) {
              potential[point] += side.potential[point];
              unmoved[point] += (double) side.unmoved[point];
              for (int axis = 0; axis < direction.length; axis++) {
                gradient[point * direction.length + axis] += side.slope[point] * direction[axis];
              }
            }
          });
    }

    double[] marginals(double[] weights) {
      Arrays.setAll(
          weights,
          point -> weights[point] - unmoved[point] / slices / (double) problem.totalMass());
      return weights;
    }
  }
}
