package io.sinkslot.marginals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.gradient.GradientFlow;
import io.sinkslot.testing.Clouds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Gradients against finite differences, and the flows that follow them. */
class MarginalGradientsTest {
  private static final double STEP = 1e-4;
  private static final double[] WEIGHTS = new Random(3).doubles(12, 0.1, 0.4).toArray();
  private static final PointCloud SOURCE = Clouds.normal(new Random(1), 12, 2).withWeights(WEIGHTS);
  private static final PointCloud TARGET = Clouds.weighted(new Random(2), 9, 2);

  static List<Solver<?>> solvers() {
    Solver<?> dense = DenseSinkhorn.defaults().withEpsilon(0.3).withTolerance(1e-10);
    Solver<?> divergence = SinkhornDivergence.defaults().withEpsilon(0.3).withTolerance(1e-10);

    Solver<?> certified = CertifiedSolver.defaults().withGap(1e-10);
    List<Solver<?>> solvers = new ArrayList<>();
    for (Solver<?> solver :
        List.of(
            dense.withMarginals(Marginals.unbalanced(0.7, 2)),
            dense.withMarginals(Marginals.unbalanced(Double.POSITIVE_INFINITY, 2)),
            certified.withMarginals(Marginals.unbalanced(0.7, 2)),
            certified.withMarginals(Marginals.unbalanced(Double.POSITIVE_INFINITY, 2)),
            ExactSolver.defaults().withMarginals(Marginals.partial(0.7)),
            divergence.withMarginals(Marginals.unbalanced(0.7)))) {
      solvers.add(solver);
      solvers.add(solver.withMarginals(solver.settings().marginals().keepingTotals()));
    }
    return solvers;
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void gradientsAreTheSlopesOfTheObjective(Solver<?> solver) {
    Gradient gradient = Gradient.of(solver.solve(SOURCE, TARGET));
    double[] way = new Random(5).doubles(24, -1, 1).toArray();
    double[] x = SOURCE.coordinates();
    double[] y = TARGET.coordinates();
    double[] b = Arrays.stream(TARGET.weights()).map(w -> w * TARGET.totalWeight()).toArray();

    assertSlope(
        gradient.sourcePoints(),
        way,
        step -> solver.solve(SOURCE.withCoordinates(along(x, way, step)), TARGET).objective());
    assertSlope(
        gradient.targetPoints(),
        way,
        step -> solver.solve(SOURCE, TARGET.withCoordinates(along(y, way, step))).objective());
    assertSlope(
        gradient.sourceWeights(),
        way,
        step -> solver.solve(SOURCE.withWeights(along(WEIGHTS, way, step)), TARGET).objective());
    assertSlope(
        gradient.targetWeights(),
        way,
        step -> solver.solve(SOURCE, TARGET.withWeights(along(b, way, step))).objective());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aWeightlessPointHasTheSlopeOfAVanishingWeight(Solver<?> solver) {
    double[] weights = WEIGHTS.clone();
    weights[4] = 0;
    PointCloud without = SOURCE.withWeights(weights);
    weights[4] = STEP;
    double rise =
        solver.solve(SOURCE.withWeights(weights), TARGET).objective()
            - solver.solve(without, TARGET).objective();

    assertThat(Gradient.of(solver.solve(without, TARGET)).sourceWeights()[4])
        .isCloseTo(rise / STEP, within(5e-3));
  }

  /** Small moves of the points leave the slices' matches as they are, and so does a new total. */
  @Test
  void sinkSlotHasTheSlopesOfItsFixedPrior() {
    SinkSlot solver =
        SinkSlot.defaults()
            .withSlices(3)
            .withEpsilon(0.3)
            .withTolerance(1e-10)
            .withMarginals(Marginals.unbalanced(0.7, 2).keepingTotals());
    Gradient gradient = Gradient.of(solver.solve(SOURCE, TARGET));
    double[] way = new Random(5).doubles(24, -1, 1).toArray();
    double[] x = SOURCE.coordinates();

    assertSlope(
        gradient.sourcePoints(),
        way,
        step -> solver.solve(SOURCE.withCoordinates(along(x, way, step)), TARGET).objective());
    assertSlope(
        gradient.sourceWeights(),
        WEIGHTS,
        step ->
            solver.solve(SOURCE.withWeights(along(WEIGHTS, WEIGHTS, step)), TARGET).objective());
  }

  @Test
  void anUnbalancedFlowLeavesAnOutlierWhereItIs() {
    double[] points = SOURCE.coordinates();
    points[0] = 40;
    List<Double> objectives = new ArrayList<>();
    GradientFlow.State end =
        GradientFlow.of(
                SinkhornDivergence.defaults()
                    .withEpsilon(0.1)
                    .withMarginals(Marginals.unbalanced(3).keepingTotals()))
            .withSteps(10)
            .run(
                SOURCE.withCoordinates(points), TARGET, state -> objectives.add(state.objective()));

    assertThat(end.cloud().coordinate(0, 0)).isCloseTo(40, within(1e-6));
    assertThat(objectives.get(10)).isLessThan(0.8 * objectives.get(0));
  }

  private static double[] along(double[] values, double[] way, double step) {
    return IntStream.range(0, values.length).mapToDouble(k -> values[k] + step * way[k]).toArray();
  }

  private static void assertSlope(double[] gradient, double[] way, DoubleUnaryOperator objective) {
    double slope = IntStream.range(0, gradient.length).mapToDouble(k -> gradient[k] * way[k]).sum();
    double rise = objective.applyAsDouble(STEP) - objective.applyAsDouble(-STEP);
    assertThat(slope).isCloseTo(rise / (2 * STEP), within(1e-4));
  }
}
