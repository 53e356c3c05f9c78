package io.sinkslot.tornado.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Directions;
import io.sinkslot.Norm;
import io.sinkslot.Sampling;
import io.sinkslot.Side;
import io.sinkslot.backend.PriceQuery;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.Devices;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Runs every stage on problems that are small enough for a simulator, and still have several tiles,
 * batches and strips, and a row of several parts.
 */
public final class RunEveryKernel {
  private RunEveryKernel() {}

  public static void main(String[] arguments) {
    Profiler profiler = new Profiler(true);
    Shape shape = new Shape(600, 2, 2, 4);
    try (Lease lease = new Lease(Devices.device(), Capacity.of(shape, 3), profiler)) {
      if (System.getProperty("stages") == null) {
        Directions directions = Directions.draw(shape.slices(), 2, 1, Sampling.UNIFORM);
        solve(LoadedProblem.sliced(lease, problem(600, 2, 2), directions, 3, done -> {}));
        solve(LoadedProblem.dense(lease, problem(2, 520, 2), Optional.empty(), 0, () -> {}));
        Optional<int[]> twins = Optional.of(IntStream.range(0, 34).toArray());
        solve(LoadedProblem.dense(lease, problem(34, 34, 18), twins, 0, () -> {}));
        Problem priced = problem(3, 520, 2);
        new DevicePricer(
                lease,
                new PriceQuery(
                    priced.cost(),
                    2,
                    priced.sourcePoints(),
                    priced.targetPoints(),
                    new double[520],
                    2,
                    0))
            .run(() -> {});
        assertThat(profiler.stages()).containsExactly(Stage.values());
      } else {
        SupportBuilder builder = new SupportBuilder(lease, new Shape(2, 2, 2, 1));
        builder.upload(problem(2, 2, 2), Directions.draw(1, 2, 1, Sampling.UNIFORM));
        builder.project(0, 1);
        builder.sort();
      }
    }
    System.out.println("finished on " + Devices.device().name());
  }

  private static Problem problem(int sources, int targets, int dimension) {
    double[] weights = Devices.cloud(targets, dimension, 2).weights();
    weights[0] = 30;
    return Problem.of(
        Devices.cloud(sources, dimension, 1),
        Devices.cloud(targets, dimension, 2).withWeights(weights),
        2);
  }

  private static void solve(LoadedProblem loaded) {
    loaded.setEpsilon(0.01);
    loaded.iterate(1, 1.5);
    loaded.setEpsilon(0.003);
    loaded
        .mixing()
        .ifPresent(mixing -> IntStream.range(0, 3).forEach(step -> mixing.advance(1, 0, Norm.L1)));
    loaded.evaluate();
    loaded.from(Side.SOURCE).sourceGradient();
    loaded.from(Side.TARGET).barycentricMap();
  }
}
