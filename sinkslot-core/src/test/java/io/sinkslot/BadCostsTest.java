package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.gradient.Hessian;
import io.sinkslot.gradient.TransportMap;
import io.sinkslot.pairwise.Pairwise;
import java.util.List;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Bad input to a cost, and a cost that a method cannot take, are refused with the cause. */
class BadCostsTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;
  private static final PointCloud PLANE = PointCloud.of(new double[] {1, 2, 3, 5}, 2);
  private static final PointCloud WITH_ZERO = PointCloud.of(new double[] {91, 2, 0, 0}, 2);
  private static final PointCloud TWO = PointCloud.indices(2);
  private static final Cost MATRIX = matrix(1, 2, 3, 1);
  private static final Cost UPHILL = Cost.function("uphill", (x, y) -> y[0] - x[0]);
  private static final ExactSolver EXACT = ExactSolver.defaults();
  private static final SinkSlot SLOT = SinkSlot.defaults();

  private static Cost matrix(double a, double b, double c, double d) {
    return Cost.matrix(new double[][] {{a, b}, {c, d}});
  }

  private static Arguments refusal(String cause, ThrowingCallable call) {
    return Arguments.of(cause, call);
  }

  private static Arguments refusal(String cause, Solver<?> solver, Cost cost, PointCloud cloud) {
    return refusal(cause, () -> solver.withCost(cost).solve(cloud, cloud));
  }

  static Stream<Arguments> isRefused() {
    Cost blocked = matrix(1, NEVER, 2, NEVER);
    return Stream.of(
        refusal("point 1 (counting from 0) is a zero vector", SLOT, Cost.cosine(), WITH_ZERO),
        refusal("latitude 91.0", EXACT, Cost.greatCircle(), WITH_ZERO),
        refusal("needs 2 coordinates", EXACT, Cost.greatCircle(), TWO),
        refusal(
            "'bad' returned NaN from [1.0",
            EXACT,
            Cost.function("bad", (x, y) -> Double.NaN),
            PLANE),
        refusal("'bad' returned NaN", SLOT, Cost.function("bad", (x, y) -> Double.NaN), PLANE),
        refusal("negative costs take only the power 1", EXACT, UPHILL.withPower(2), PLANE),
        refusal("sinkslot takes no negative cost", SLOT, UPHILL, PLANE),
        refusal("NaN in row 1, column 0", () -> matrix(1, 2, Double.NaN, 0)),
        refusal("-Infinity in row 0, column 1", () -> matrix(1, -NEVER, 0, 0)),
        refusal("row 1 of the cost matrix", () -> Cost.matrix(new double[][] {{1, 2}, {3}})),
        refusal("no entries", () -> Cost.matrix(new double[0][])),
        refusal("only the power 1", () -> matrix(1, -2, 3, 4).withPower(2)),
        refusal("PointCloud.indices", EXACT, MATRIX, PLANE),
        refusal("from 0 to 1, not 2.0", EXACT, MATRIX, PointCloud.indices(3)),
        refusal("leave no plan: about 0.500", EXACT, blocked, TWO),
        refusal("leave no plan", CertifiedSolver.defaults(), blocked, TWO),
        refusal("leave no plan", DenseSinkhorn.defaults(), blocked, TWO),
        refusal("leave no plan", EXACT, matrix(NEVER, NEVER, NEVER, NEVER), TWO),
        refusal("leave no plan", EXACT, Cost.function("never", (x, y) -> NEVER), PLANE),
        refusal("sinkslot cannot take the matrix cost", SLOT, MATRIX, TWO),
        refusal("srot cannot take the function cost", Srot.defaults(), UPHILL, PLANE),
        refusal("divergence cannot take the matrix", SinkhornDivergence.defaults(), MATRIX, TWO),
        refusal("spar-sink cannot take the matrix cost", SparSink.defaults(), blocked, TWO),
        refusal(
            "sliced cannot take the great-circle", Sliced.defaults(), Cost.greatCircle(), PLANE),
        refusal("at the power 0.5", Sliced.defaults(), Cost.euclidean().withPower(0.5), PLANE),
        refusal(
            "gradient in the points cannot take the matrix cost",
            () -> Gradient.of(EXACT.withCost(MATRIX).solve(TWO, TWO)).sourcePoints()),
        refusal(
            "gradient in the points cannot take the function cost",
            () ->
                Gradient.of(DenseSinkhorn.defaults().withCost(UPHILL).solve(TWO, TWO))
                    .targetPoints()),
        refusal(
            "a map cannot take the matrix cost",
            () -> TransportMap.toTarget(DenseSinkhorn.defaults().withCost(MATRIX).solve(TWO, TWO))),
        refusal("not cosine", () -> Hessian.of(SLOT.withCost(Cost.cosine()).solve(PLANE, PLANE))),
        refusal(
            "must be symmetric",
            () -> Pairwise.of(EXACT.withCost(UPHILL)).solve(List.of(PLANE, PLANE))));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void isRefused(String cause, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(cause);
  }

  @Test
  void aShortfallOfABillionthIsRefusedButThatOfRoundingIsNot() {
    ExactSolver solver =
        EXACT.withCost(Cost.matrix(new double[][] {{1, NEVER}, {2, NEVER}, {NEVER, 3}}));
    PointCloud rows = PointCloud.indices(3).withWeights(new double[] {0.1, 0.2, 0.7});

    assertThat(solver.solve(rows, TWO.withWeights(new double[] {0.3, 0.7})).cost())
        .isCloseTo(2.6, within(1e-14));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(rows, TWO.withWeights(new double[] {0.3 + 1e-9, 0.7})))
        .withMessageContaining("leave no plan");
  }
}
