package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.PAPER;
import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.blob;
import static io.sinkslot.gradient.Fixtures.crescent;
import static io.sinkslot.gradient.Fixtures.moved;
import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Solver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.gradient.GradientFlow.State;
import io.sinkslot.samples.DataSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GradientFlowTest {
  @Test
  void thePapersFlowEndsUnderOnePercentOfItsStart() {
    PointCloud source = blob(1000);
    PointCloud target = crescent(1000);
    List<Integer> steps = new ArrayList<>();

    State last = GradientFlow.of(PAPER).run(source, target, state -> steps.add(state.step()));

    assertThat(steps).isEqualTo(IntStream.rangeClosed(0, 50).boxed().toList());
    assertThat(ExactSolver.defaults().solve(last.cloud(), target).cost())
        .isLessThan(0.01 * ExactSolver.defaults().solve(source, target).cost());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1.5, 2})
  void warmStartsSaveIterationsAndKeepTheCourseOfColdSolves(double power) {
    SinkSlot solver = SinkSlot.defaults().withSlices(16).withPower(power).withTolerance(1e-5);
    PointCloud cloud = DataSet.HALF_MOONS.source(200, 0);
    PointCloud target = DataSet.HALF_MOONS.target(150, 0);
    List<State> states = new ArrayList<>();

    State last = GradientFlow.of(solver).withSteps(8).run(cloud, target, states::add);

    SinkSlot cold = solver.withEpsilon(solver.solve(cloud, target).epsilon());
    long coldIterations = cold.solve(last.cloud(), target).convergence().iterations();
    for (State state : states.subList(0, 8)) {
      SlotTransport transport = cold.solve(state.cloud(), target);
      double[] velocity = transport.sourceGradient();
      Arrays.setAll(velocity, at -> velocity[at] / cloud.weight(at / 2));
      assertThat(state.objective()).isCloseTo(transport.objective(), withinPercentage(1e-3));
      assertThat(states.get(state.step() + 1).cloud().coordinates())
          .containsExactly(moved(state.cloud(), -0.05, velocity).coordinates(), within(1e-4));
      coldIterations += transport.convergence().iterations();
    }
    assertThat(last.iterations()).isLessThan(coldIterations);
  }

  @Test
  void anyMethodFlowsAndPointsOfNoWeightStay() {
    PointCloud source = onLine(0, 7, 2).withWeights(new double[] {1, 0, 1});
    for (Solver<?> solver : List.of(SinkSlot.defaults(), ExactSolver.defaults())) {
      State last =
          GradientFlow.of(solver).withSteps(2).withStepSize(0.25).run(source, onLine(4, 10));

      assertThat(last.cloud().coordinates()).containsExactly(new double[] {3, 7, 8}, within(1e-4));
      assertThat(last.cloud().weights()).isEqualTo(source.weights());
      assertThat(last.objective()).isCloseTo(2.5, within(1e-3));
    }
  }

  @Test
  void aPointOfNegligibleWeightIsNotThrownAway() {
    PointCloud source = onLine(0, 1, 2).withWeights(new double[] {1, 1e-200, 1});

    State last = GradientFlow.of(TIGHT).withSteps(3).run(source, onLine(4, 10));

    assertThat(last.cloud().coordinate(1, 0)).isBetween(1.0, 10.0);
  }

  @Test
  void anUnconvergedSolveStopsTheFlowOrIsCounted() {
    GradientFlow flow =
        GradientFlow.of(PAPER.withMaxIterations(1).withTolerance(1e-9)).withSteps(2);

    assertThatThrownBy(() -> flow.run(blob(50), crescent(50)))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("step 0");
    assertThat(flow.allowingUnconverged().run(blob(50), crescent(50)).unconverged()).isEqualTo(3);
  }

  @Test
  void refusesBadSteps() {
    GradientFlow flow = GradientFlow.of(PAPER);

    assertThatIllegalArgumentException().isThrownBy(() -> flow.withSteps(0));
    assertThatIllegalArgumentException().isThrownBy(() -> flow.withStepSize(Double.NaN));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> flow.withStepSize(1e308).run(onLine(0), onLine(5)))
        .withMessageContaining("diverged");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> flow.withStepSize(30).run(blob(20), crescent(20)))
        .withMessageContaining("diverged");
  }

  @Test
  void canBeCancelledBetweenSteps() {
    List<State> states = new ArrayList<>();
    GradientFlow flow = GradientFlow.of(PAPER.withCancellation(() -> states.size() == 3));

    assertThatThrownBy(() -> flow.run(blob(50), crescent(50), states::add))
        .isInstanceOf(CancellationException.class);
    assertThat(states).hasSize(3);
  }
}
