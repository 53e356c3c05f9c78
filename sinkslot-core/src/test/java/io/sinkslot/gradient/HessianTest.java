package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.columns;
import static io.sinkslot.gradient.Fixtures.dot;
import static io.sinkslot.gradient.Fixtures.islands;
import static io.sinkslot.gradient.Fixtures.moved;
import static io.sinkslot.gradient.Fixtures.norm;
import static io.sinkslot.gradient.Fixtures.plus;
import static io.sinkslot.gradient.Fixtures.relativeError;
import static io.sinkslot.gradient.Fixtures.unitVector;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Directions;
import io.sinkslot.Marginals;
import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class HessianTest {
  static List<ReferenceCase> squaredCases() {
    return ReferenceCase.all().stream().filter(each -> each.expected("power") == 2).toList();
  }

  @ParameterizedTest
  @MethodSource("squaredCases")
  void matchesTheReference(ReferenceCase reference) {
    int dimension = reference.source().dimension();
    double[][] table = reference.table("hessian-vector.csv");

    Hessian.Product product =
        Hessian.of(Fixtures.solve(reference)).times(columns(table, 0, dimension));

    assertThat(product.converged()).isTrue();
    assertThat(relativeError(product.values(), columns(table, dimension, 2 * dimension)))
        .isLessThan(1e-6);
  }

  @ParameterizedTest
  @MethodSource("squaredCases")
  void isSymmetric(ReferenceCase reference) {
    Hessian hessian = Hessian.of(Fixtures.solve(reference)).withTolerance(1e-11);
    Random random = new Random(1);
    double[] u = unitVector(random, reference.source().coordinates().length);
    double[] v = unitVector(random, u.length);
    double[] image = hessian.times(v).values();

    assertThat(dot(u, image))
        .isCloseTo(dot(v, hessian.times(u).values()), within(1e-9 * norm(image)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 2})
  void isTheSlopeOfTheGradientOnSeveralComponents(double rho) {
    Random random = new Random(2);
    SinkSlot solver =
        TIGHT
            .withEpsilon(0.5)
            .withMarginals(Marginals.unbalanced(rho))
            .withDirections(
                Directions.of(new double[][] {{1, 0}, {0.6, 0.8}, {0.6, -0.8}, {0.28, 0.96}}));
    PointCloud x = islands(random, 3, 12);
    PointCloud y = islands(random, 3, 7);
    SlotTransport base = solver.solve(x, y);
    double[] v = unitVector(random, 72);
    double h = 1e-4;
    double[] slope =
        plus(
            solver.solve(moved(x, h, v), y).sourceGradient(),
            -1,
            solver.solve(moved(x, -h, v), y).sourceGradient());

    Hessian.Product product = Hessian.of(base).times(plus(v, 2 * h - 1, v));

    assertThat(Diagnostics.of(base).components()).isEqualTo(3);
    assertThat(product.converged()).isTrue();
    assertThat(relativeError(product.values(), slope)).isLessThan(1e-6);
  }

  /** A shift t of all sources adds ‖t‖² and a linear term to the objective, and keeps the plan. */
  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-2, 1e-3})
  void takesAShiftToTwiceTheWeights(double epsilon) {
    Random random = new Random(3);
    PointCloud x = Clouds.weighted(random, 200, 2);
    SlotTransport base =
        TIGHT.withTolerance(1e-8).withEpsilon(epsilon).solve(x, Clouds.weighted(random, 150, 2));
    double[] shift = IntStream.range(0, 400).mapToDouble(at -> at % 2).toArray();
    double[] expected =
        IntStream.range(0, 400).mapToDouble(at -> 2 * x.weight(at / 2) * shift[at]).toArray();

    Hessian.Product product = Hessian.of(base).withTolerance(1e-11).times(shift);

    assertThat(product.converged()).isTrue();
    assertThat(relativeError(product.values(), expected)).isLessThan(1e-6);
  }

  @Test
  void aPermutationNeedsNoIterationAndAPointOfNoWeightGetsZero() {
    PointCloud source = onLine(0, 7, 2).withWeights(new double[] {1, 0, 1});

    Hessian.Product product =
        Hessian.of(TIGHT.solve(source, onLine(1, 5))).times(new double[] {3, 1, -2});

    assertThat(product.values()).containsExactly(new double[] {3, 0, -2}, within(1e-10));
    assertThat(product.converged()).isTrue();
    assertThat(product.iterations()).isZero();
  }

  @Test
  void reportsALinearSolveThatStoppedShort() {
    SlotTransport base = Fixtures.solve(new ReferenceCase("weighted-2d"));
    double[] v = unitVector(new Random(4), base.source().coordinates().length);

    Hessian.Product product = Hessian.of(base).withMaxIterations(2).times(v);

    assertThat(product.converged()).isFalse();
    assertThat(product.iterations()).isEqualTo(2);
    assertThat(product.residual()).isGreaterThan(1e-3);
  }

  @Test
  void anUnreachableToleranceIsReportedAndDoesNoHarm() {
    SlotTransport base = Fixtures.solve(new ReferenceCase("small-epsilon"));
    double[] v = unitVector(new Random(5), base.source().coordinates().length);

    Hessian.Product product = Hessian.of(base).withTolerance(1e-30).times(v);

    assertThat(product.converged()).isFalse();
    assertThat(relativeError(product.values(), Hessian.of(base).times(v).values()))
        .isLessThan(1e-6);
  }

  @Test
  void refusesWhatItCannotAnswer() {
    Hessian hessian = Hessian.of(TIGHT.solve(onLine(0, 2), onLine(1, 5)));

    assertThatThrownBy(() -> Hessian.of(Fixtures.unconverged()))
        .isInstanceOf(NotConvergedException.class);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Hessian.of(Fixtures.solve(new ReferenceCase("power-1"))))
        .withMessageContaining("power 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hessian.times(new double[3]))
        .withMessageContaining("3 values");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hessian.times(new double[] {0, Double.NaN}))
        .withMessageContaining("point 1 is NaN");
  }
}
