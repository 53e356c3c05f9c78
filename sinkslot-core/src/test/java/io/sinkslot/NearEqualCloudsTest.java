package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Between near-equal clouds nearly all mass stays put, and a tolerance alone would hide the cost.
 */
class NearEqualCloudsTest {
  private static final int CASES = Integer.getInteger("sinkslot.cases", 120);
  private static final double[] POWERS = {1, 1.5, 2, 2, 3, 4, 8};

  @Test
  void aSlightlyHeavierCornerCostsWhatItMust() {
    PointCloud corners = PointCloud.of(new double[][] {{0, 0}, {1, 0}, {0, 1}});
    PointCloud heavier = corners.withWeights(new double[] {1 + 3e-6, 1, 1});
    for (double power : new double[] {2, 8}) {
      Transport transport = SinkSlot.defaults().withPower(power).solve(corners, heavier);
      assertThat(transport.convergence().converged()).isTrue();
      assertThat(transport.cost()).isCloseTo(6.67e-7, withinPercentage(5));
      assertThat(transport.settings().precision()).contains(Precision.FLOAT64);
    }
    Transport narrow = SinkSlot.defaults().withPrecision(Precision.FLOAT32).solve(corners, heavier);
    assertThat(narrow.convergence().converged() && narrow.cost() < 6.3e-7).isFalse();
  }

  @Test
  void aResultIsRightOrSaysThatItHasNotConverged() {
    List<Solver<?>> solvers =
        List.of(
            SinkSlot.defaults(),
            SinkSlot.defaults().withSlices(8),
            SinkSlot.defaults().withPlain(true).withMaxIterations(1000),
            SinkSlot.defaults().withNorm(Norm.MAX).withTolerance(1e-6),
            DenseSinkhorn.defaults().withMaxIterations(2000),
            Srot.defaults().withMaxIterations(2000));
    int converged = 0;
    for (int seed = 0; seed < CASES; seed++) {
      Random random = new Random(seed);
      random.nextLong();
      PointCloud source = cloud(random);
      PointCloud target = nudged(source, random);
      double power = POWERS[random.nextInt(POWERS.length)];
      double exact = ExactSolver.defaults().withPower(power).solve(source, target).lowerBound();
      Solver<?> solver = solvers.get(seed % 2 == 0 ? 0 : seed / 2 % solvers.size());
      Transport transport = solver.withPower(power).withThreads(1).solve(source, target);
      if (transport.convergence().converged()) {
        converged++;
        assertThat(transport.cost()).as("the cost of seed %d", seed).isGreaterThan(0.9 * exact);
        assertThat(transport.objective())
            .as("the objective of seed %d", seed)
            .isGreaterThan(0.9 * exact);
      }
    }

    // Never converging would pass the above too.
    assertThat(converged).isGreaterThan(CASES / 2);
  }

  /** Half of the clouds have a light point far out. */
  private static PointCloud cloud(Random random) {
    PointCloud cloud = Clouds.weighted(random, 3 + random.nextInt(40), 2 + random.nextInt(3));
    double[] coordinates = cloud.coordinates();
    double[] weights = cloud.weights();
    if (random.nextBoolean()) {
      coordinates[0] += Math.pow(10, 0.5 + random.nextDouble());
      weights[0] *= Math.pow(10, -1 - 4 * random.nextDouble());
    }
    return cloud.withCoordinates(coordinates).withWeights(weights);
  }

  /** Changes the weights, the points or both by a little. */
  private static PointCloud nudged(PointCloud cloud, Random random) {
    int kind = random.nextInt(3);
    double byWeight = kind == 0 ? 0 : Math.pow(10, -2 - 6 * random.nextDouble());
    double byPlace = kind == 1 ? 0 : Math.pow(10, -2 - 6 * random.nextDouble());
    double[] coordinates = cloud.coordinates();
    double[] weights = cloud.weights();
    Arrays.setAll(coordinates, at -> coordinates[at] + byPlace * random.nextGaussian());
    Arrays.setAll(weights, point -> weights[point] * (1 + byWeight * random.nextGaussian()));
    return cloud.withCoordinates(coordinates).withWeights(weights);
  }
}
