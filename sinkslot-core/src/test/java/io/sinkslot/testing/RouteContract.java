package io.sinkslot.testing;

import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.SparsePlan;
import io.sinkslot.Workspace;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The reference cases and the edge cases, which every route and back end must answer alike. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class RouteContract {
  private Workspace workspace;

  /** Returns settings that choose the back end, the route and the precision. */
  protected abstract Settings route();

  @BeforeAll
  protected void open() {
    workspace = SinkSlot.defaults().withSettings(route()).openWorkspace();
  }

  @AfterAll
  protected void close() {
    if (workspace != null) {
      workspace.close();
    }
  }

  private boolean isWide() {
    return route().precision().orElse(Precision.FLOAT32) == Precision.FLOAT64;
  }

  /** The marginal error that the precision reaches. */
  private double tolerance() {
    return isWide() ? 1e-11 : 1e-5;
  }

  private Settings tight() {
    return route().withTolerance(tolerance()).withMaxIterations(100_000);
  }

  private SlotTransport solve(PointCloud source, PointCloud target, Settings settings) {
    SlotTransport transport = workspace.solve(source, target, settings);
    assertThat(transport.convergence().converged()).as("%s", transport).isTrue();
    return transport;
  }

  private SlotTransport solve(PointCloud source, PointCloud target) {
    return solve(source, target, tight());
  }

  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  protected void agreesWithTheReference(ReferenceCase reference) {
    SlotTransport transport =
        solve(reference.source(), reference.target(), reference.apply(tight()));
    double rounding = isWide() ? 1e-12 : 1e-6;
    double priorCost = reference.expected("prior_cost");
    assertThat(transport.entries()).isEqualTo((long) reference.expected("entries"));
    assertThat(transport.priorCost()).isCloseTo(priorCost, within(rounding * priorCost));
    assertThat(transport.objective())
        .isCloseTo(reference.expected("objective"), within(10 * rounding * priorCost));
    assertThat(transport.cost())
        .isCloseTo(reference.expected("cost"), within(10 * tolerance() * priorCost));
    double[] gradient =
        Arrays.stream(reference.table("gradient.csv")).flatMapToDouble(Arrays::stream).toArray();
    assertThat(workspace.sourceGradient()).containsExactly(gradient, within(20 * tolerance()));
    SparsePlan plan = transport.plan();
    assertThat(plan.entries()).isEqualTo(transport.entries());
    for (double[] entry : reference.table("plan.csv")) {
      assertThat(plan.mass((int) entry[0], (int) entry[1]))
          .isCloseTo(entry[3], within(10 * tolerance()));
    }
  }

  @Test
  protected void paysEntropyForTheSlicesThatPairWrongly() {
    PointCloud source = PointCloud.of(new double[][] {{0, 0}, {2, 0}});
    PointCloud target = PointCloud.of(new double[][] {{0, 1}, {1, 2}});
    Directions directions = route().directionsFor(2);
    long inOrder =
        IntStream.range(0, directions.count())
            .mapToObj(directions::get)
            .filter(theta -> theta[0] * (theta[0] + theta[1]) > 0)
            .count();
    double expected = 3 - 1e-3 * Math.log((double) inOrder / directions.count());
    assertThat(solve(source, target, route().withEpsilon(1e-3)).objective())
        .isCloseTo(expected, within(2e-6));
  }

  @Test
  protected void leavesTheRowOfAWeightlessPointEmpty() {
    SlotTransport transport =
        solve(onLine(0, 7, 1).withWeights(new double[] {.5, 0, .5}), onLine(0, 1));
    assertThat(transport.objective()).isZero();
    SparsePlan plan = transport.plan();
    assertThat(plan.rowStart(2) - plan.rowStart(1)).isZero();
    assertThat(plan.mass(0, 0)).isCloseTo(0.5, within(1e-6));
    assertThat(plan.mass(2, 1)).isCloseTo(0.5, within(1e-6));
  }

  @Test
  protected void splitsAPointBetweenTwo() {
    SlotTransport transport = solve(onLine(0, 1, 2), onLine(0, 2));
    assertThat(transport.objective()).isCloseTo(1.0 / 3, within(1e-6));
    assertThat(transport.entries()).isEqualTo(4);
  }

  @Test
  protected void sortsWeightsWithTheirPoints() {
    PointCloud source = onLine(1, 0).withWeights(new double[] {.25, .75});
    PointCloud target = onLine(0, 1).withWeights(new double[] {.75, .25});
    assertThat(solve(source, target).objective()).isZero();
  }

  @Test
  protected void isZeroForSinglePrecisionWeightsThatMissOne() {
    PointCloud cloud = onLine(0, 1, 2, 3, 4);
    SlotTransport transport =
        solve(cloud.withWeights(new float[] {.2f, .2f, .2f, .2f, .2f}), cloud);
    assertThat(transport.objective()).isZero();
    assertThat(transport.entries()).isEqualTo(5);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 2, 3})
  protected void isZeroFromACloudToItself(double power) {
    Random random = new Random(1);
    for (PointCloud cloud :
        new PointCloud[] {PointCloud.of(new double[][] {{1, 2}}), Clouds.weighted(random, 33, 2)}) {
      Settings settings = route().withPower(power);
      for (Settings each :
          new Settings[] {settings, settings.withEpsilon(1e-200), settings.withEpsilon(1e200)}) {
        SlotTransport transport = solve(cloud, cloud, each);
        assertThat(transport.objective()).isZero();
        assertThat(transport.cost()).isZero();
        assertThat(Arrays.stream(workspace.sourceGradient()).map(Math::abs).sum()).isZero();
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5004, 2", "0.5006, 2", "0.501, 4", "0.50002, 1"})
  protected void findsALittleMassThatMustGoFar(double weight, double power) {
    // Algorithm 1 stops on mass alone, and needs the help of a tight tolerance and a large ε.
    Settings settings = route().plain() ? tight().withTolerance(1e-6).withEpsilon(0.5) : route();
    PointCloud pair = PointCloud.of(new double[][] {{0, 0}, {1, 0}});
    SlotTransport transport =
        solve(pair.withWeights(new double[] {weight, 1 - weight}), pair, settings.withPower(power));
    assertThat(transport.objective()).isCloseTo(weight - 0.5, withinPercentage(5));
    assertThat(transport.cost()).isCloseTo(weight - 0.5, withinPercentage(10));
  }

  @Test
  protected void resolvesATinyDistance() {
    assertThat(solve(onLine(0, 1), onLine(0, 1.001)).objective()).isCloseTo(5e-7, within(2e-10));
  }

  @Test
  protected void givesCostGradientAndMapOfTwoPairs() {
    SlotTransport transport = solve(onLine(0, 2), onLine(1, 5));
    assertThat(transport.cost()).isCloseTo(5, within(1e-4));
    assertThat(workspace.sourceGradient()).containsExactly(new double[] {-1, -3}, within(1e-4));
    assertThat(workspace.barycentricMap()).containsExactly(new double[] {1, 5}, within(1e-5));
  }

  @Test
  protected void countsPairsBeyondTwoToTheThirtyFirst() {
    PointCloud source = onLine(IntStream.range(0, 46_341).asDoubleStream().toArray());
    SlotTransport transport =
        solve(source, Clouds.mapped(source, x -> x + 1), route().withSlices(2));
    assertThat(transport.entries()).isEqualTo(46_341);
    assertThat(transport.cost()).isCloseTo(1, within(1e-5));
    assertThat(transport.objective()).isCloseTo(1, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-100, 1e-6, 3, 1e9, 1e100})
  protected void scalesWithTheData(double scale) {
    Random random = new Random(2);
    PointCloud source = Clouds.weighted(random, 33, 2);
    PointCloud target = Clouds.weighted(random, 33, 2);
    double cost = solve(source, target, route().withTolerance(1e-4)).cost();
    SlotTransport scaled =
        solve(
            Clouds.mapped(source, x -> x * scale),
            Clouds.mapped(target, x -> x * scale),
            route().withTolerance(1e-4));
    assertThat(scaled.cost() / (scale * scale)).isCloseTo(cost, within(1e-3 * cost));
  }

  @Test
  protected void keepsSurveyCoordinatesExact() {
    Random random = new Random(3);
    PointCloud source = Clouds.weighted(random, 33, 2);
    PointCloud target = Clouds.weighted(random, 33, 2);
    Settings settings = route().withTolerance(1e-4);
    double objective = solve(source, target, settings).objective();
    SlotTransport moved =
        solve(
            Clouds.mapped(source, x -> x + 5.6e6), Clouds.mapped(target, x -> x + 5.6e6), settings);
    assertThat(moved.objective()).isCloseTo(objective, within(1e-5 * objective));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 9})
  protected void reportsTheTrueErrorAtTheIterationLimit(int limit) {
    Random random = new Random(4);
    SlotTransport transport =
        workspace.solve(
            Clouds.weighted(random, 33, 2),
            Clouds.weighted(random, 33, 2),
            route().withEpsilon(0.005).withMaxIterations(limit));
    assertThat(transport.convergence().converged()).isFalse();
    assertThat(transport.convergence().iterations()).isEqualTo(limit);
    assertThat(transport.convergence().marginalError())
        .isGreaterThan(1e-3)
        .isCloseTo(Clouds.marginalError(transport), within(tolerance()));
  }
}
