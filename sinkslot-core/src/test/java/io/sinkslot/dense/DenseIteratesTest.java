package io.sinkslot.dense;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.backend.Problem;
import io.sinkslot.parallel.Workers;
import io.sinkslot.testing.Clouds;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DenseIteratesTest {
  @Test
  void goesOnInFloat64AfterTwoEvaluationsThatDidNotEndTheSolve() {
    Random random = new Random(1);
    Problem problem = Problem.of(Clouds.weighted(random, 9, 5), Clouds.weighted(random, 7, 5), 2);
    try (Workers workers = new Workers(1)) {
      DenseIterates iterates =
          new DenseIterates(Pairs.of(problem, null), null, true, workers, () -> {});
      iterates.widenIfStuck();
      iterates.setEpsilon(3 / problem.costUnit());
      for (int round = 0; round < 2; round++) {
        iterates.iterate(100, 1);
        assertThat(iterates.evaluate().error().total()).isBetween(1e-9, 1e-5);
      }
      iterates.iterate(100, 1.2);
      assertThat(iterates.evaluate().error().total()).isLessThan(1e-13);
    }
  }
}
