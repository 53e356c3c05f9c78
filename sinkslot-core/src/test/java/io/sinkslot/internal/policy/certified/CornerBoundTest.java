package io.sinkslot.internal.policy.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.runtime.Monitor;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CornerBoundTest {
  private static final int POINTS = 4000;

  private static PointCloud cloud(String shape, int dimension, double shift, long seed) {
    Random random = new Random(seed);
    double[] values = new double[POINTS * dimension];
    Arrays.setAll(
        values,
        at ->
            shift
                + switch (shape) {
                  case "flat" -> at % dimension == 1 ? 0 : random.nextDouble();
                  case "lattice" -> random.nextInt(64) / 64.0;
                  case "outlier" -> at < dimension ? 9 : random.nextDouble();
                  case "narrow" -> 0.1 * random.nextGaussian();
                  default -> random.nextDouble();
                });
    return PointCloud.of(values, dimension);
  }

  @ParameterizedTest
  @CsvSource({
    "box, box, 2",
    "box, box, 3",
    "flat, box, 2",
    "flat, flat, 3",
    "lattice, lattice, 2",
    "outlier, box, 2",
    "box, outlier, 3",
    "narrow, box, 2",
    "box, narrow, 3"
  })
  void holdsForAllPairsAndLosesAboutTheSlack(String from, String to, int dimension) {
    Settings settings = Settings.defaults().withThreads(1);
    Problem problem = Problem.of(cloud(from, dimension, 0, 1), cloud(to, dimension, 3, 2), 2);
    try (Machine machine = Machine.open(settings, "a test", Ability.PRICING)) {
      Level level = Level.of(problem, machine, () -> {});
      Level middle = level.coarsened(POINTS / 5);
      Level coarse = middle.coarsened(POINTS / 25);
      Monitor monitor = new Monitor(settings.progress(), settings.cancellation());
      assertThat(SmallProblem.solve(coarse, 0, new Rounds(monitor, 10))).isTrue();
      middle.inheritPlan(coarse);
      level.inheritPlan(middle);
      double slack = 0.002 * coarse.cost();

      assertThat(CornerBound.offer(level, coarse, slack)).isTrue();

      assertThat(violations(level)).isZero();
      double byCorners = level.lowerBound();
      level.priceSources(Extension.forBound(level, coarse), 1, 0);
      assertThat(byCorners).isGreaterThan(level.lowerBound() - 2 * slack);
    }
  }

  private static long violations(Level level) {
    double[] f = level.sourcePotentials();
    double[] g = level.targetPotentials();
    long violations = 0;
    for (int source = 0; source < f.length; source++) {
      for (int target = 0; target < g.length; target++) {
        violations += f[source] + g[target] <= level.costs.at(source, target) ? 0 : 1;
      }
    }
    return violations;
  }
}
