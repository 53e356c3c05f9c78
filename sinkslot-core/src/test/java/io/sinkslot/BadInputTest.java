package io.sinkslot;

import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of bad input gets an error that names its place. */
class BadInputTest {
  private static final SinkSlot SOLVER = SinkSlot.defaults();
  private static final PointCloud PAIR = onLine(0, 1);

  private static Arguments refusal(String message, ThrowingCallable call) {
    return Arguments.of(message, call);
  }

  static Stream<Arguments> refusals() {
    return Stream.of(
        refusal("point 1, coordinate 0 is NaN", () -> onLine(0, Double.NaN)),
        refusal(
            "point 0, coordinate 1 is Infinity",
            () -> PointCloud.of(new float[][] {{0, Float.POSITIVE_INFINITY}})),
        refusal("no points", () -> PointCloud.of(new double[0][])),
        refusal("at least one coordinate", () -> PointCloud.of(new double[2][0])),
        refusal("point 1 has 1 coordinates", () -> PointCloud.of(new double[][] {{0, 1}, {2}})),
        refusal("3 values are not whole points", () -> PointCloud.of(new double[3], 2)),
        refusal("weight 1 is -1.0", () -> PAIR.withWeights(new double[] {2, -1})),
        refusal("weight 0 is NaN", () -> PAIR.withWeights(new double[] {Double.NaN, 1})),
        refusal("all weights are 0", () -> PAIR.withWeights(new double[2])),
        refusal("3 weights for 2 points", () -> PAIR.withWeights(new double[] {1, 1, 1})),
        refusal(
            "source has dimension 1, the target has 2",
            () -> SOLVER.solve(PAIR, PointCloud.of(new double[2], 2))),
        refusal("epsilon must be positive", () -> SOLVER.withEpsilon(0)),
        refusal("epsilon must be positive", () -> SOLVER.withEpsilon(Double.NaN)),
        refusal("power must be", () -> SOLVER.withPower(0)),
        refusal("slices must be", () -> SOLVER.withSlices(0)),
        refusal("tolerance must be", () -> SOLVER.withTolerance(-1)),
        refusal("direction 1 is zero", () -> Directions.of(new double[][] {{1}, {0}})),
        refusal(
            "directions have dimension 2",
            () -> SOLVER.withDirections(Directions.of(new double[][] {{1, 1}})).solve(PAIR, PAIR)),
        refusal(
            "3 source potentials for 2 points",
            () ->
                SOLVER
                    .withWarmStart(Potentials.of(new double[3], new double[2]))
                    .solve(PAIR, PAIR)),
        refusal("range of float64", () -> SOLVER.solve(onLine(0, 1e200), PAIR)),
        refusal("lost in the rounding", () -> SOLVER.withEpsilon(1e-30).solve(PAIR, onLine(2, 4))),
        refusal(
            "or float64",
            () ->
                SOLVER
                    .withEpsilon(1e-10)
                    .withPrecision(Precision.FLOAT32)
                    .solve(PAIR, onLine(2, 4))),
        refusal(
            "3 values are not 2 for each of 2 target",
            () -> SOLVER.solve(PAIR, PAIR).plan().times(new double[3], 2)),
        refusal(
            "target 1 twice",
            () -> SparsePlan.of(2, new int[] {0, 2}, new int[] {1, 1}, new double[2])));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("refusals")
  void isRefused(String message, ThrowingCallable call) {
    assertThatIllegalArgumentException().isThrownBy(call).withMessageContaining(message);
  }

  @Test
  void anAbsentBackendIsNoReasonToUseTheCpu() {
    assertThatThrownBy(() -> SOLVER.withBackend("ptx").solve(PAIR, PAIR))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("TornadoVM");
    assertThatThrownBy(() -> SOLVER.withBackend("gpu").solve(PAIR, PAIR))
        .hasMessageContaining("no back end 'gpu'");
    assertThatThrownBy(() -> SOLVER.withDevice(1).solve(PAIR, PAIR))
        .hasMessageContaining("only device 0");
  }
}
