package io.sinkslot.baseline;

import io.sinkslot.Convergence;
import io.sinkslot.Directions;
import io.sinkslot.Settings;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.dense.GibbsPlan;
import io.sinkslot.layout.HeapBudget;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sinkhorn.Monitor;
import io.sinkslot.slice.LinePlan;
import java.util.Arrays;

/** The means over all slices, added in the slices' order so that threads cannot change them. */
final class SliceMeans {
  private static final int POINTS_PER_TASK = 2048;

  private final Problem problem;
  private final int slices;
  private final Sums source;
  private final Sums target;
  private double lineCost;
  private double liftedCost;

  SliceMeans(Problem problem, Settings settings) {
    this.problem = problem;
    Directions directions = settings.directions().orElseThrow();
    slices = directions.count();
    Monitor monitor = new Monitor(settings);
    try (Workers workers = new Workers(settings.threads())) {
      SolvedSlice[] batch = new SolvedSlice[Math.min(slices, workers.count())];
      requireMemory(problem, batch.length);
      Arrays.setAll(batch, k -> new SolvedSlice(problem));
      source = new Sums(problem.source());
      target = new Sums(problem.target());
      for (int done = 0; done < slices; done += batch.length) {
        monitor.report("slicing", (double) done / slices);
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

  Answer.Figures figures() {
    MarginalError error = source.error().plus(target.error());
    return new Answer.Figures(
        lineCost / slices * problem.costUnit(),
        liftedCost / slices * problem.costUnit(),
        new Convergence(true, 0, error.total(), error.largest()),
        problem.toCallers(mean(source.potential, 1), mean(target.potential, 1)));
  }

  double[] sourceGradient() {
    return source.gradient();
  }

  double[] targetGradient() {
    return target.gradient();
  }

  private double[] mean(double[] sums, double unit) {
    return Arrays.stream(sums).map(sum -> sum / slices * unit).toArray();
  }

  private final class Sums {
    private final PreparedCloud cloud;
    private final double[] potential;
    private final double[] gradient;
    private final double[] unmoved;

    Sums(PreparedCloud cloud) {
      this.cloud = cloud;
      potential = new double[cloud.size()];
      gradient = new double[cloud.size() * cloud.dimension()];
      unmoved = new double[cloud.size()];
    }

    void add(SolvedSlice.Side side, double[] direction, Workers workers) {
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

    MarginalError error() {
      return GibbsPlan.error(
          mean(unmoved, 1 / (double) problem.totalMass()), new double[unmoved.length]);
    }

    double[] gradient() {
      double unit = Math.pow(problem.lengthUnit(), problem.power() - 1);
      return cloud.toCallers(mean(gradient, unit), cloud.dimension());
    }
  }
}
