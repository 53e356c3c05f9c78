package io.sinkslot.djl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.Marginals;
import io.sinkslot.SinkSlot;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.certified.ExactSolver;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransportOperationTest extends OnPyTorch {
  private final DenseSinkhorn solver = DenseSinkhorn.defaults().withSettings(TIGHT);
  private final TransportOperation dense = TransportOperation.of(solver);

  private NDArray run(Function<PlanCollector, NDArray> loss, boolean backward) {
    try (PlanCollector collector = PlanCollector.around(collector())) {
      NDArray value = loss.apply(collector);
      if (backward) {
        collector.backward(value);
      }
      return value;
    }
  }

  private void check(Function<PlanCollector, NDArray> loss, NDArray... arrays) {
    run(loss, true);
    assertDifferences(() -> run(loss, false), 1e-5, 1e-5, arrays);
  }

  @Test
  void aLossOnThePlanMatchesFiniteDifferences() {
    NDArray wanted = uniform(0, 0.2, 2, 4, 3);

    check(
        collector -> dense.plan(collector, source, target).sub(wanted).square().sum(), x, y, a, b);
  }

  @Test
  void anUnbalancedPlanOfGivenCostsMatchesFiniteDifferences() {
    TransportOperation relaxed =
        TransportOperation.of(solver.withMarginals(Marginals.unbalanced(1, 2)));
    NDArray costs = tracked(-1, 2, 2, 4, 3);

    check(
        collector -> relaxed.planOfCosts(collector, costs, new NDList(a, b)).square().sum(),
        costs,
        a,
        b);
  }

  @Test
  void aLossOnEitherMapOfSinkSlotMatchesFiniteDifferences() {
    TransportOperation slot =
        TransportOperation.of(SinkSlot.defaults().withSettings(TIGHT).withSlices(8));

    check(
        collector ->
            slot.mapToTarget(collector, source, target)
                .sin()
                .sum()
                .add(slot.mapToSource(collector, source, target).square().sum()),
        x,
        y);
  }

  /** The points reach the loss directly too, through a part of the graph that both passes need. */
  @Test
  void operationsChainAndShareAGraphWithTheLoss() {
    NDArray shared = tracked(0, 1, 3, 2);
    TransportLoss last = TransportLoss.of(solver);

    check(
        collector -> {
          NDArray points = x.tanh();
          NDArray images = dense.mapToTarget(collector, new NDList(points, a), target);
          NDArray again =
              dense.mapToTarget(collector, new NDList(images.mul(points)), new NDList(shared));
          return last.evaluate(new NDList(points), new NDList(again));
        },
        x,
        b,
        shared);
  }

  @Test
  void arraysMayCloseBeforeTheBackwardPassWhichMayRunTwiceAndLeavesNothing() {
    run(collector -> dense.mapToTarget(collector, source, target).square().sum(), true);
    double[] once = x.getGradient().mul(3).toDoubleArray();
    int before = manager.getManagedArrays().size();

    try (PlanCollector collector = PlanCollector.around(collector());
        NDArray loss =
            Tensors.only(
                () ->
                    dense.mapToTarget(collector, new NDList(x.add(0), a), target).square().sum())) {
      collector.backward(loss);
      collector.backward(loss);
    }

    assertThat(manager.getManagedArrays()).hasSize(before);
    assertThat(x.getGradient().toDoubleArray()).containsExactly(once, within(1e-8));
  }

  @Test
  void aBackwardPassThatWentRoundTheCollectorIsReported() {
    GradientCollector inner = collector();
    PlanCollector collector = PlanCollector.around(inner);
    inner.backward(dense.plan(collector, source, target).square().sum());

    assertThatIllegalStateException()
        .isThrownBy(collector::close)
        .withMessageContaining("PlanCollector itself");
    assertThatIllegalStateException().isThrownBy(() -> dense.plan(collector, source, target));
  }

  @Test
  void refusesAPlanWithNoGradientAndOneThatIsTooLarge() {
    TransportOperation exact = TransportOperation.of(ExactSolver.defaults());
    NDList large = new NDList(manager.zeros(new Shape(20_000, 1)));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> run(collector -> exact.plan(collector, source, target).sum(), true))
        .withMessageContaining("exact");
    assertThatThrownBy(() -> run(collector -> dense.plan(collector, large, large), false))
        .isInstanceOf(JobTooLargeException.class);
  }
}
