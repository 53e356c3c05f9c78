package io.sinkslot.internal.policy.auction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Side;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuctionTest {
  private static final int POINTS = 400;
  private static final int PER_ROW = 7;
  private static final double FIRST_EPSILON = 0.3;

  /** Covers the rounding of costs to whole ticks. */
  private static final double ROUNDING = 1e-8;

  private final Random random = new Random(1);
  private final long[] sources = new long[POINTS];
  private final long[] targets = new long[POINTS];

  /** A ring on which each row reaches the next few columns, so that mass may have far to go. */
  private final Support support =
      new Support(
          IntStream.rangeClosed(0, POINTS).map(row -> row * PER_ROW).toArray(),
          IntStream.range(0, POINTS * PER_ROW)
              .map(entry -> (entry / PER_ROW + entry % PER_ROW) % POINTS)
              .toArray(),
          random.doubles(POINTS * PER_ROW).toArray());

  /** Takes the masses from a random plan on the support, of so many entries a row. */
  private Auction auction(int entries, int mostMass, Runnable checkpoint) {
    for (int row = 0; row < POINTS; row++) {
      for (int entry = 0; entry < entries; entry++) {
        long mass = 1 + random.nextInt(mostMass);
        sources[row] += mass;
        targets[(row + 3 + entry) % POINTS] += mass;
      }
    }
    double[] g = random.doubles(POINTS).toArray();
    return new Auction(support, sources, targets, g, support.minima(g), FIRST_EPSILON, checkpoint);
  }

  /** Returns the sum of mass × what it pays above its row's cheapest pair, and checks each term. */
  private double slack(Auction auction, double most) {
    double[] g = auction.potentials();
    double[] minima = support.minima(g);
    Shipments plan = auction.plan();
    double slack = 0;
    for (int shipment = 0; shipment < plan.size(); shipment++) {
      int row = plan.source(shipment);
      int step = Math.floorMod(plan.target(shipment) - row, POINTS);
      assertThat(step).isLessThan(PER_ROW);
      double above = support.price(row * PER_ROW + step, g) - minima[row];
      assertThat(above).isLessThanOrEqualTo(most + ROUNDING);
      slack += above * (double) plan.mass(shipment);
    }
    return slack;
  }

  @ParameterizedTest
  @CsvSource({"1, 1", "1, 5", "3, 1000000"})
  void placesAllMassWithinEpsilonOfEachRowsCheapestPair(int entries, int mostMass) {
    Auction auction = auction(entries, mostMass, () -> {});
    double total = (double) Arrays.stream(sources).sum();

    for (double epsilon = FIRST_EPSILON; epsilon > 1e-4; epsilon /= 10) {
      auction.measure();
      auction.sharpen(epsilon);
      assertThat(auction.run(0, 1e5)).isTrue();

      assertThat(auction.plan().sums(Side.SOURCE, POINTS)).isEqualTo(sources);
      assertThat(auction.plan().sums(Side.TARGET, POINTS)).isEqualTo(targets);
      assertThat(auction.measure()).isCloseTo(slack(auction, epsilon), within(ROUNDING * total));
    }
  }

  @Test
  void loweringThePricesTakesSlackOffAndKeepsTheMinima() {
    Auction auction = auction(1, 1, () -> {});
    auction.run(0, 1e5);
    double before = auction.measure();

    auction.lowerPrices();

    assertThat(slack(auction, FIRST_EPSILON)).isLessThan(0.8 * before);
    assertThat(support.minima(auction.potentials()))
        .containsExactly(auction.minima(), within(ROUNDING));
  }

  @Test
  void needsNoBidAfterAdoptingASettledPlan() {
    Auction first = auction(3, 1000, () -> {});
    first.run(0, 1e5);
    double[] g = first.potentials();
    Auction second = new Auction(support, sources, targets, g, support.minima(g), 0.31, () -> {});

    second.adopt(first.plan());

    assertThat(second.plan().sums(Side.TARGET, POINTS)).isEqualTo(targets);
  }

  @Test
  void givesUpAtItsLimitWhereTheSupportHoldsNoPlan() {
    Arrays.fill(sources, 0, POINTS / 2, 1000);
    Arrays.fill(targets, POINTS / 2, POINTS, 1000);
    Auction auction = auction(1, 1, () -> {});

    assertThat(auction.run(0, 50)).isFalse();
    assertThat(auction.work()).isBetween(50.0, 200.0);
  }

  @Test
  void canBeCancelled() {
    Auction auction =
        auction(
            1,
            1,
            () -> {
              throw new CancellationException();
            });

    assertThatThrownBy(() -> auction.run(0, 1e5)).isInstanceOf(CancellationException.class);
  }
}
