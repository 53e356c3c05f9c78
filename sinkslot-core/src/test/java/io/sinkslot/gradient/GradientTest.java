package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.blob;
import static io.sinkslot.gradient.Fixtures.columns;
import static io.sinkslot.gradient.Fixtures.crescent;
import static io.sinkslot.gradient.Fixtures.dot;
import static io.sinkslot.gradient.Fixtures.moved;
import static io.sinkslot.gradient.Fixtures.norm;
import static io.sinkslot.gradient.Fixtures.plus;
import static io.sinkslot.gradient.Fixtures.relativeError;
import static io.sinkslot.gradient.Fixtures.unitVector;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class GradientTest {
  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void matchesTheReferenceFromEitherSide(ReferenceCase reference) {
    double[] expected = columns(reference.table("gradient.csv"), 0, reference.source().dimension());
    SlotTransport forward = Fixtures.solve(reference);
    SlotTransport backward =
        TIGHT.withSettings(forward.settings()).solve(forward.target(), forward.source());

    assertThat(relativeError(Gradient.of(forward).sourcePoints(), expected)).isLessThan(1e-6);
    assertThat(relativeError(Gradient.of(backward).targetPoints(), expected)).isLessThan(1e-6);
  }

  @Test
  void passesThePapersFiniteDifferenceCheck() {
    SlotTransport base = TIGHT.withEpsilon(0.01).withSlices(100).solve(blob(1000), crescent(1000));
    FrozenPrior frozen = new FrozenPrior(base);
    double[] gradient = Gradient.of(base).sourcePoints();
    Random random = new Random(1);
    for (int trial = 0; trial < 6; trial++) {
      double[] direction = unitVector(random, gradient.length);
      assertSlope(
          dot(gradient, direction),
          1e-4,
          h -> frozen.objective(moved(base.source(), h, direction), base.target()));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 2, 3})
  void everyPartIsADerivativeAtEveryPower(double power) {
    Random random = new Random(2);
    double[] a = random.doubles(30, 1, 3).toArray();
    double[] b = random.doubles(20, 1, 3).toArray();
    PointCloud x = Clouds.normal(random, 30, 3).withWeights(a);
    PointCloud y = Clouds.normal(random, 20, 3).withWeights(b);
    SlotTransport base = TIGHT.withPower(power).withEpsilon(0.5).withSlices(12).solve(x, y);
    FrozenPrior frozen = new FrozenPrior(base);
    Gradient gradient = Gradient.of(base);
    double[] dx = unitVector(random, 90);
    double[] dy = unitVector(random, 60);
    double[] da = unitVector(random, 30);
    double[] db = unitVector(random, 20);

    assertSlope(dot(gradient.sourcePoints(), dx), 3e-5, h -> frozen.objective(moved(x, h, dx), y));
    assertSlope(dot(gradient.targetPoints(), dy), 3e-5, h -> frozen.objective(x, moved(y, h, dy)));
    assertSlope(
        dot(gradient.sourceWeights(), da),
        1e-4,
        h -> frozen.objective(x.withWeights(plus(a, h, da)), y));
    assertSlope(
        dot(gradient.targetWeights(), db),
        1e-4,
        h -> frozen.objective(x, y.withWeights(plus(b, h, db))));
  }

  private static void assertSlope(double slope, double step, DoubleUnaryOperator objective) {
    double difference =
        (objective.applyAsDouble(step) - objective.applyAsDouble(-step)) / (2 * step);
    assertThat(Math.abs(difference / slope - 1)).isLessThan(1e-7);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1.5, 2, 3})
  void isZeroWherePointsCoincide(double power) {
    PointCloud cloud = Clouds.weighted(new Random(3), 40, 2);
    Gradient gradient =
        Gradient.of(
            SinkSlot.defaults()
                .withPower(power)
                .solve(cloud, Clouds.shuffled(cloud, new Random(4))));

    assertThat(norm(gradient.sourcePoints())).isZero();
    assertThat(norm(gradient.targetPoints())).isZero();
  }

  @Test
  void servesAnyMethodAndMovesNoPointOfNoWeight() {
    PointCloud source = onLine(0, 7, 2).withWeights(new double[] {1, 0, 1});
    for (Solver<?> solver : List.of(SinkSlot.defaults(), ExactSolver.defaults())) {
      Gradient gradient = Gradient.of(solver.solve(source, onLine(1, 5)));

      assertThat(gradient.sourcePoints()).containsExactly(new double[] {-1, 0, -3}, within(1e-5));
      assertThat(gradient.targetPoints()).containsExactly(new double[] {1, 3}, within(1e-5));
    }
    assertThat(Gradient.of(SinkSlot.defaults().solve(source, onLine(1, 5))).sourceWeights()[1])
        .isZero();
  }

  @Test
  void survivesDistancesWhoseSquaresUnderflow() {
    Transport transport = TIGHT.withPower(1).withEpsilon(1e-200).solve(onLine(0), onLine(1e-200));

    assertThat(Gradient.of(transport).targetPoints())
        .containsExactly(new double[] {1}, within(1e-9));
  }

  @Test
  void anUnconvergedResultNeedsTheCallersConsent() {
    SlotTransport rough = Fixtures.unconverged();

    assertThatThrownBy(() -> Gradient.of(rough))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("marginal error");
    // A common shift changes no cost, whatever the plan.
    Gradient estimate = Gradient.ofUnconverged(rough);
    assertThat(Arrays.stream(estimate.sourcePoints()).sum())
        .isNotZero()
        .isCloseTo(-Arrays.stream(estimate.targetPoints()).sum(), within(1e-12));
  }
}
