package io.sinkslot.internal.policy.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Prices;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Support;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.runtime.Monitor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EntropicRoundsTest {
  private static final int POINTS = 1000;

  private final List<String> stages = new ArrayList<>();
  private final Settings settings =
      Settings.defaults().withThreads(1).withProgress(progress -> stages.add(progress.stage()));
  private final Machine machine = Machine.open(settings, "a test", Ability.PRICING);

  @AfterEach
  void close() {
    machine.close();
  }

  /** Two small squares far apart, with so many points in the left one. */
  private static PointCloud clusters(int left, long seed) {
    double[] values = new Random(seed).doubles(2 * POINTS, 0, 0.05).toArray();
    for (int point = left; point < POINTS; point++) {
      values[2 * point] += 1;
    }
    return PointCloud.of(values, 2);
  }

  @Test
  void theSimplexFinishesWhereNewtonStalls() {
    PointCloud source = clusters(500, 1);
    PointCloud target = clusters(500, 2);
    Problem problem = Problem.of(source, target, settings);
    Level level = Level.of(problem, machine, () -> {});
    level.offer(new Filling(level).completed());
    double[] wild = new Random(3).doubles(POINTS, -1e6, 1e6).toArray();
    Rounds rounds = new Rounds(new Monitor(settings.progress(), settings.cancellation()), 1000);

    assertThat(CoarseToFine.resume(level, wild, 0.01, rounds)).isTrue();

    assertThat(stages).containsSubsequence("certifying 1000 points", "pivoting 1000 points");
    double optimum = ExactSolver.defaults().solve(source, target).cost() / problem.costUnit();
    assertThat(level.cost()).isBetween(optimum * (1 - 1e-12), optimum * 1.01);
    assertThat(level.lowerBound()).isBetween(optimum / 1.01, optimum * (1 + 1e-12));
  }

  @Test
  void aPointWhoseCheapestPairsAreAllLongGetsShortOnesToo() {
    Level level =
        Level.of(Problem.of(clusters(520, 1), clusters(480, 2), settings), machine, () -> {});
    double across = level.costs.at(0, POINTS - 1);
    // The right cluster pays just enough to draw the nearest few sources of the left one.
    double[] g = new double[POINTS];
    Arrays.setAll(g, target -> level.costs.at(0, target) > across / 2 ? 0.85 * across : 0);
    Prices bySource = level.priceSources(g, 4, 0);
    int[] emigrants =
        IntStream.range(0, POINTS)
            .filter(row -> level.costs.at(row, bySource.columns()[4 * row + 3]) > across / 2)
            .toArray();
    PairList pairs = new PairList();

    HomePairs.add(level, bySource, FirstPairs.spreads(level, bySource, g), g, pairs);

    Support support = pairs.build(level.costs, level.workers);
    double[] shortest = support.minima(new double[POINTS]);
    assertThat(emigrants).hasSizeBetween(10, 300);
    assertThat(Arrays.stream(emigrants).mapToDouble(row -> shortest[row]))
        .allMatch(cost -> cost < across / 1000);
  }
}
