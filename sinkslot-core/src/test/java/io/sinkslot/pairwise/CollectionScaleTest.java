package io.sinkslot.pairwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.testing.Clouds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CollectionScaleTest {
  private static double epsilon(List<PointCloud> clouds, double power) {
    return clouds.stream()
        .map(CollectionScale::of)
        .reduce(CollectionScale::and)
        .orElseThrow()
        .epsilon(power);
  }

  private static PointCloud scaled(Random random) {
    double scale = Math.exp(3 * random.nextGaussian());
    return Clouds.mapped(Clouds.weighted(random, 1 + random.nextInt(4), 2), x -> scale * x);
  }

  @Test
  void epsilonIsAHundredthOfTheMeanVariance() {
    List<PointCloud> clouds =
        List.of(Clouds.onLine(-1, 1), Clouds.onLine(100, 104), Clouds.onLine(0, 8));

    assertThat(epsilon(clouds, 2)).isCloseTo(0.01 * (1 + 4 + 16) / 3, withinPercentage(1e-10));
  }

  @Test
  void twoCloudsGetTheDefaultOfASingleSolve() {
    Random random = new Random(3);
    for (int trial = 0; trial < 100; trial++) {
      List<PointCloud> pair = List.of(scaled(random), scaled(random));
      SinkSlot solver = SinkSlot.defaults().withPower(1 + trial % 4).withSlices(1).withThreads(1);

      assertThat(epsilon(pair, solver.settings().power()))
          .isEqualTo(solver.solve(pair.get(0), pair.get(1)).epsilon());
    }
  }

  @Test
  void theOrderOfTheCloudsChangesNoBit() {
    Random random = new Random(4);
    List<PointCloud> clouds = new ArrayList<>();
    while (clouds.size() < 200) {
      clouds.add(scaled(random));
    }
    double expected = epsilon(clouds, 2);

    for (int trial = 0; trial < 10; trial++) {
      Collections.shuffle(clouds, random);
      assertThat(epsilon(clouds, 2)).isEqualTo(expected);
    }
  }
}
