package io.sinkslot.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.policy.certified.Search;
import io.sinkslot.internal.policy.certified.WarmStart;
import io.sinkslot.testing.Clouds;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WarmStartTest {
  private static final int SIZE = 700;

  private final Random random = new Random(4);

  /** Solves, and checks the certificate by brute force. */
  private static Search.Result solve(PointCloud source, PointCloud target, WarmStart start) {
    Settings settings = Settings.defaults();
    Search.Result result = Search.run(Problem.of(source, target, settings), settings, 0.01, start);
    double[] f = result.potentials().source();
    double[] g = result.potentials().target();
    double violation = 0;
    for (int i = 0; i < f.length; i++) {
      for (int j = 0; j < g.length; j++) {
        violation = Math.max(violation, f[i] + g[j] - Clouds.cost(source, i, target, j, 2));
      }
    }
    assertThat(violation).isZero();
    assertThat(result.convergence().marginalError()).isLessThan(1e-9);
    assertThat(result.cost())
        .isCloseTo(Clouds.cost(result.plan(), source, target, 2), withinPercentage(1e-8))
        .isLessThan(1.01 * settings.marginals().value(source.weights(), f, target.weights(), g));
    return result;
  }

  @Test
  void nearestNeighboursProveACopyWithNoRound() {
    PointCloud cloud = Clouds.weighted(random, SIZE, 3);
    PointCloud copy = Clouds.mapped(cloud, value -> value + 1e-9 * random.nextGaussian());
    assertThat(solve(cloud, copy, WarmStart.NEAREST).convergence().iterations()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.01, 1})
  void anEarlierAnswerLeadsToAProofHoweverFarThePointsHaveMoved(double move) {
    double[] weights = random.doubles(SIZE).map(w -> w < 0.05 ? 0 : w).toArray();
    // On a grid many points are equal, until they move.
    PointCloud source =
        Clouds.mapped(Clouds.normal(random, SIZE, 2), value -> Math.rint(10 * value) / 10)
            .withWeights(weights);
    PointCloud target = Clouds.weighted(random, SIZE - 50, 2);
    Search.Result first = solve(source, target, WarmStart.NEAREST);
    PointCloud moved = Clouds.mapped(source, value -> value + move * random.nextGaussian());
    int rounds = solve(moved, target, WarmStart.from(first)).convergence().iterations();
    assertThat(rounds == 0).isEqualTo(move == 0);
  }
}
