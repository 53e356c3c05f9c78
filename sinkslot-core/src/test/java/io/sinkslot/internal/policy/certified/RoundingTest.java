package io.sinkslot.internal.policy.certified;

import static org.assertj.core.api.Assertions.assertThat;

import io.sinkslot.Cost;
import io.sinkslot.Side;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shipments;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RoundingTest {
  private static final int SIZE = 300;
  private static final long MASS = 1L << 40;

  /** Row i has the three columns from i on, round a ring; the support is rings of one length. */
  private static Shipments round(int ring, long[] sources, long[] targets) {
    int[] rowStart = IntStream.rangeClosed(0, SIZE).map(row -> 3 * row).toArray();
    int[] columns =
        IntStream.range(0, 3 * SIZE)
            .map(entry -> entry / 3 / ring * ring + (entry / 3 + entry % 3) % ring)
            .toArray();
    double[] masses = new Random(1).doubles(3 * SIZE, 0.3 * MASS, 0.36 * MASS).toArray();
    Support support = new Support(rowStart, columns, new double[3 * SIZE]);
    Shipments plan = Rounding.round(support, masses, sources, targets, () -> {});

    assertThat(plan.sums(Side.SOURCE, SIZE)).isEqualTo(sources);
    assertThat(plan.sums(Side.TARGET, SIZE)).isEqualTo(targets);
    assertThat(IntStream.range(0, plan.size())).allMatch(entry -> plan.mass(entry) > 0);
    return plan;
  }

  private static long[] even() {
    return LongStream.generate(() -> MASS).limit(SIZE).toArray();
  }

  @Test
  void aConnectedSupportNeedsNoOtherPair() {
    Shipments plan = round(SIZE, even(), even());

    assertThat(IntStream.range(0, plan.size()))
        .allMatch(entry -> Math.floorMod(plan.target(entry) - plan.source(entry), SIZE) < 3);
  }

  /** On a grid, the mass of fifteen points must cross from the first line to the last. */
  @Test
  void aLargeFlowKeepsToTheSupport() {
    int side = 30;
    int points = side * side;
    PairList pairs = new PairList();
    for (int point = 0; point < points; point++) {
      for (int step : new int[] {0, 1, -1, side, -side}) {
        pairs.add(point, point + step < 0 || point + step >= points ? point : point + step);
      }
    }
    double[] line = IntStream.range(0, points).asDoubleStream().toArray();
    Support support = pairs.build(PairCosts.of(line, line, 1, Cost.euclidean()), new Workers(1));
    double[] masses = new Random(2).doubles(support.size(), 0.1 * MASS, 0.3 * MASS).toArray();
    long[] sources = LongStream.generate(() -> MASS).limit(points).toArray();
    long[] targets = sources.clone();
    Arrays.fill(targets, 0, side, MASS / 2);
    Arrays.fill(targets, points - side, points, MASS + MASS / 2);

    Shipments plan = Rounding.round(support, masses, sources, targets, () -> {});

    assertThat(plan.sums(Side.SOURCE, points)).isEqualTo(sources);
    assertThat(plan.sums(Side.TARGET, points)).isEqualTo(targets);
    assertThat(IntStream.range(0, plan.size()).map(at -> plan.target(at) - plan.source(at)))
        .isSubsetOf(0, 1, -1, side, -side);
  }

  @Test
  void onlyWhatItsPartsLackLeavesADisconnectedSupport() {
    long[] targets = even();
    targets[0] += MASS / 4;
    targets[SIZE - 1] -= MASS / 4;
    Shipments plan = round(10, even(), targets);

    assertThat(
            IntStream.range(0, plan.size())
                .filter(entry -> plan.source(entry) / 10 != plan.target(entry) / 10)
                .mapToLong(plan::mass)
                .sum())
        .isBetween(MASS / 4, MASS);
  }
}
