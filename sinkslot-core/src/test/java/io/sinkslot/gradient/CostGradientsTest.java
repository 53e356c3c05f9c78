package io.sinkslot.gradient;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.pairwise.Pairwise;
import io.sinkslot.pairwise.PairwiseMatrix;
import io.sinkslot.testing.CostCase;
import io.sinkslot.testing.Differences;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What every method derives from a plan, under each cost. */
class CostGradientsTest {
  private static Settings settings(CostCase drawn) {
    return Settings.defaults()
        .withCost(drawn.cost())
        .withEpsilon(0.1 * drawn.scale())
        .withTolerance(1e-12)
        .withSlices(8)
        .withThreads(1);
  }

  /** The step is too small to reorder a slice, so the prior stays fixed. */
  @ParameterizedTest
  @CsvSource({
    "EUCLIDEAN, 0.5",
    "MANHATTAN, 1",
    "MANHATTAN, 1.7",
    "COSINE, 1",
    "COSINE, 0.4",
    "GREAT_CIRCLE, 1",
    "GREAT_CIRCLE, 2"
  })
  void gradientsInThePointsMatchDifferences(CostCase.Kind kind, double power) {
    CostCase drawn = CostCase.draw(kind, power, 5, 4, 3, 2);
    PointCloud source = drawn.source();
    PointCloud target = drawn.target();
    double step = kind == CostCase.Kind.GREAT_CIRCLE ? 1e-4 : 1e-6;
    List<Solver<?>> methods =
        new ArrayList<>(
            List.of(SinkSlot.defaults(), DenseSinkhorn.defaults(), ExactSolver.defaults()));
    if (kind == CostCase.Kind.COSINE && power == 1) {
      methods.addAll(List.of(Sliced.defaults(), SinkhornDivergence.defaults(), Srot.defaults()));
    }
    for (Solver<?> method : methods) {
      Solver<?> solver = method.withSettings(settings(drawn));
      Gradient gradient = Gradient.of(solver.solve(source, target));

      double[] inSource =
          Differences.gradient(
              x -> solver.solve(source.withCoordinates(x), target).objective(),
              source.coordinates(),
              step);
      double[] inTarget =
          Differences.gradient(
              y -> solver.solve(source, target.withCoordinates(y)).objective(),
              target.coordinates(),
              step);
      String name = solver.methodName();
      assertThat(Differences.error(gradient.sourcePoints(), inSource)).as(name).isLessThan(1e-6);
      assertThat(Differences.error(gradient.targetPoints(), inTarget)).as(name).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FUNCTION", "NEGATIVE_MATRIX", "GREAT_CIRCLE"})
  void gradientsInTheWeightsMatchDifferencesAtZeroToo(CostCase.Kind kind) {
    CostCase drawn = CostCase.draw(kind, 1, 5, 4, 3, 2);
    double[] weights = {0.3, 0, 0.5, 0.2};
    for (Solver<?> method : List.of(DenseSinkhorn.defaults(), ExactSolver.defaults())) {
      Solver<?> solver = method.withSettings(settings(drawn));

      double[] gradient =
          Gradient.of(solver.solve(drawn.source(), drawn.target().withWeights(weights)))
              .targetWeights();

      double[] differences =
          Differences.gradient(
              b -> solver.solve(drawn.source(), drawn.target().withWeights(b)).objective(),
              weights,
              1e-5);
      assertThat(Differences.error(gradient, differences)).isLessThan(1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyPlanCostsWhatItsResultSays(CostCase.Kind kind) {
    CostCase drawn = CostCase.draw(kind, 1, 45, 37, 3, 4);
    List<Solver<?>> methods = new ArrayList<>(List.of(DenseSinkhorn.defaults()));
    if (kind != CostCase.Kind.FORBIDDING_MATRIX) {
      methods.add(SparSink.defaults());
    }
    if (!drawn.cost().name().equals("matrix")) {
      methods.add(SinkSlot.defaults());
    }
    if (drawn.cost().form() != Cost.Form.GIVEN) {
      methods.addAll(List.of(Srot.defaults(), SinkhornDivergence.defaults()));
    }
    for (Solver<?> method : methods) {
      Transport result = method.withCost(drawn.cost()).solve(drawn.source(), drawn.target());

      double[] cost = new double[1];
      result.plan().forEach((i, j, mass) -> cost[0] += mass == 0 ? 0 : mass * drawn.matrix()[i][j]);
      assertThat(result.convergence().converged()).as(result.method()).isTrue();
      assertThat(result.cost()).as(result.method()).isCloseTo(cost[0], withinPercentage(1e-3));
    }
  }

  @Test
  void sinkSlotWithAFunctionIsSinkSlotWithItsFormula() {
    CostCase drawn = CostCase.draw(CostCase.Kind.MANHATTAN, 1, 60, 50, 2, 9);
    SinkSlot solver = SinkSlot.defaults().withSettings(settings(drawn));
    Cost function =
        Cost.function("blocks", (x, y) -> Math.abs(x[0] - y[0]) + Math.abs(x[1] - y[1]));

    SlotTransport named = solver.solve(drawn.source(), drawn.target());
    SlotTransport given = solver.withCost(function).solve(drawn.source(), drawn.target());

    assertThat(given.objective()).isCloseTo(named.objective(), withinPercentage(1e-9));
    assertThat(given.barycentricMap()).containsExactly(named.barycentricMap(), within(1e-9));
  }

  @Test
  void mapsAverageOnTheGlobeAndKeepLengthsUnderCosine() {
    PointCloud one = PointCloud.of(new double[] {3, 170}, 2);
    PointCloud two = PointCloud.of(new double[] {0, 176, 0, -174}, 2);
    for (Solver<?> method :
        List.of(SinkSlot.defaults(), DenseSinkhorn.defaults(), ExactSolver.defaults())) {
      Solver<?> solver = method.withSettings(Settings.defaults().withTolerance(1e-9));
      Transport places = solver.withCost(Cost.greatCircle()).solve(one, two);
      Transport vectors = solver.withCost(Cost.cosine()).solve(two, one);

      assertThat(TransportMap.toTarget(places).images().coordinates())
          .containsExactly(new double[] {0, -179}, within(1e-4));
      assertThat(TransportMap.toSource(vectors).images().coordinates())
          .containsExactly(new double[] {0, 1}, within(1e-3));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"MANHATTAN", "COSINE", "GREAT_CIRCLE"})
  void aPairOfACollectionHasTheBitsOfASingleSolve(CostCase.Kind kind) {
    CostCase drawn = CostCase.draw(kind, 1, 50, 40, 3, 6);
    SinkSlot solver = SinkSlot.defaults().withCost(drawn.cost());

    PairwiseMatrix matrix = Pairwise.of(solver).solve(List.of(drawn.source(), drawn.target()));

    assertThat(matrix.objective(0, 1))
        .isEqualTo(solver.solve(drawn.source(), drawn.target()).objective());
  }
}
