package io.sinkslot.djl;

import static io.sinkslot.testing.Differences.error;
import static io.sinkslot.testing.Differences.gradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import ai.djl.Model;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDScope;
import ai.djl.ndarray.index.NDIndex;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import ai.djl.training.DefaultTrainingConfig;
import ai.djl.training.EasyTrain;
import ai.djl.training.Trainer;
import ai.djl.training.dataset.ArrayDataset;
import ai.djl.training.listener.EpochTrainingListener;
import ai.djl.training.listener.EvaluatorTrainingListener;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.SmallSinkhorn;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TransportLossTest extends OnPyTorch {
  private static final SinkSlot SLOT = SinkSlot.defaults().withSettings(TIGHT).withSlices(8);
  private static final DenseSinkhorn DENSE = DenseSinkhorn.defaults().withSettings(TIGHT);

  private static final SinkhornDivergence DIVERGENCE =
      SinkhornDivergence.defaults().withSettings(TIGHT);

  static List<Solver<?>> solvers() {
    return List.of(
        DIVERGENCE,
        DIVERGENCE.withCost(Cost.cosine()),
        DIVERGENCE.withMarginals(Marginals.unbalanced(2)),
        DIVERGENCE.withMarginals(Marginals.unbalanced(1).keepingTotals()),
        DENSE.withCost(Cost.manhattan()).withMarginals(Marginals.unbalanced(1, 3)),
        DENSE.withCost(Cost.greatCircle()).withEpsilon(60),
        CertifiedSolver.defaults().withGap(1e-9).withCost(Cost.greatCircle()),
        CertifiedSolver.defaults().withGap(1e-9),
        CertifiedSolver.defaults()
            .withGap(1e-10)
            .withMarginals(Marginals.unbalanced(2, 1).keepingTotals()),
        CertifiedSolver.defaults().withGap(1e-9).withMarginals(Marginals.partial(0.6)),
        ExactSolver.defaults()
            .withCost(Cost.manhattan())
            .withMarginals(Marginals.partial(1.1).keepingTotals()),
        ExactSolver.defaults().withPower(1.5));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void allFourGradientsMatchFiniteDifferences(Solver<?> solver) {
    TransportLoss loss = TransportLoss.of(solver);
    NDArray shares = manager.create(new double[] {0.4, -1.5});
    Supplier<NDArray> value = () -> loss.each(source, target).mul(shares).sum().square();

    backward(value);

    assertDifferences(value, 1e-4, 1e-5, x, y, a, b);
  }

  static List<Solver<?>> sliced() {
    return List.of(
        SLOT,
        SLOT.withCost(Cost.manhattan()),
        SLOT.withCost(Cost.cosine()),
        SLOT.withMarginals(Marginals.unbalanced(1, 2).keepingTotals()));
  }

  @ParameterizedTest
  @MethodSource("sliced")
  void sinkSlotMatchesWholeSolvesInThePointsAndItsFrozenPriorInTheWeights(Solver<?> solver) {
    TransportLoss loss = TransportLoss.of(solver);
    PointCloud from = cloud(x, a);
    PointCloud to = cloud(y, b);
    SmallSinkhorn frozen = new SmallSinkhorn(solver.solve(from, to));

    backward(() -> loss.each(source, target).sum());

    assertThat(
            error(
                a.getGradient().get(1).toDoubleArray(),
                gradient(
                    at -> frozen.solve(from.withWeights(at), to).objective(),
                    a.get(1).toDoubleArray(),
                    1e-5)))
        .isLessThan(1e-6);
    assertThat(
            error(
                b.getGradient().get(1).toDoubleArray(),
                gradient(
                    at -> frozen.solve(from, to.withWeights(at)).objective(),
                    b.get(1).toDoubleArray(),
                    1e-5)))
        .isLessThan(1e-6);
    assertDifferences(() -> loss.each(source, target).sum(), 1e-6, 1e-6, x, y);
  }

  @Test
  void aMatrixOfCostsGetsThePlanAsItsGradient() {
    NDArray costs = tracked(-1, 2, 2, 4, 3);
    NDArray forbidden = manager.zeros(new Shape(4, 3), DataType.FLOAT64);
    forbidden.set(new NDIndex(0, 1), Double.POSITIVE_INFINITY);
    for (Solver<?> solver : List.of(DENSE.withPower(2), ExactSolver.defaults())) {
      TransportLoss loss = TransportLoss.of(solver);
      Supplier<NDArray> value =
          () -> loss.eachOfCosts(costs.add(forbidden), new NDList(a, b)).square().sum();
      List.of(costs, a, b).forEach(array -> array.getGradient().muli(0));

      backward(value);

      assertDifferences(value, 1e-4, 1e-6, costs, a, b);
    }
  }

  @Test
  void aFunctionCostTrainsWeightsAndRefusesPointsByName() {
    TransportLoss loss =
        TransportLoss.of(
            DENSE.withCost(Cost.function("uphill", (from, to) -> Math.exp(to[0] - from[1]))));
    Supplier<NDArray> value =
        () -> loss.evaluate(new NDList(y.stopGradient(), b), new NDList(x.stopGradient(), a));

    backward(value);

    assertDifferences(value, 1e-4, 1e-6, a, b);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> backward(() -> loss.evaluate(target, source)))
        .withMessageContaining("the function cost");
  }

  private static PointCloud cloud(NDArray points, NDArray weights) {
    return PointCloud.of(points.get(1).toDoubleArray(), 2)
        .withWeights(weights.get(1).toDoubleArray());
  }

  @Test
  void anArrayWithoutTheBatchAxisServesEveryPairAndGetsTheSum() {
    NDArray shared = tracked(0, 2, 3, 2);
    NDArray sharedWeights = tracked(0.5, 1, 4);
    TransportLoss loss = TransportLoss.of(DENSE);
    Supplier<NDArray> value =
        () -> loss.evaluate(new NDList(shared, b), new NDList(x, sharedWeights));

    backward(value);

    assertDifferences(value, 1e-4, 1e-6, x, shared, sharedWeights, b);
    assertThat(loss.each(new NDList(shared), new NDList(shared)).getShape()).isEqualTo(new Shape());
  }

  @Test
  void theValueIsTheSolversAndWeightsOfZeroPad() {
    PointCloud from = PointCloud.of(x.get("1, :3").toDoubleArray(), 2);
    NDArray padded = manager.create(new double[][] {{1, 1, 1, 1}, {1, 1, 1, 0}});
    TransportLoss loss = TransportLoss.of(SLOT).withoutWarmStarts();

    double[] each = loss.each(new NDList(x, padded), target).toDoubleArray();

    assertThat(each[1]).isEqualTo(SLOT.solve(from, cloud(y, b)).objective());
    assertThat(loss.evaluate(target, new NDList(x, padded)).getDouble())
        .isCloseTo((each[0] + each[1]) / 2, within(1e-14));
  }

  @Test
  void takesOtherTypesAndViewsThatAreNotContiguous() {
    TransportLoss loss = TransportLoss.of(DENSE);
    NDArray narrow = x.stopGradient().swapAxes(1, 2).duplicate().toType(DataType.FLOAT32, true);
    narrow.setRequiresGradient(true);
    NDArray half = y.stopGradient().toType(DataType.FLOAT16, true);
    NDArray counts = manager.create(new int[] {1, 2, 3});
    Supplier<NDArray> value =
        () -> loss.evaluate(new NDList(half, counts), new NDList(narrow.swapAxes(1, 2)));

    backward(value);
    backward(() -> loss.evaluate(new NDList(half, counts), new NDList(x)));

    assertThat(value.get().getDataType()).isEqualTo(DataType.FLOAT32);
    assertThat(
            error(
                Tensors.read(narrow.getGradient().swapAxes(1, 2)), x.getGradient().toDoubleArray()))
        .isLessThan(1e-6);
  }

  /** DJL's hasGradient() is false of such an array. */
  @Test
  void aComputedArrayIsTrackedOnlyIfItIsInTheGraph() {
    assertThat(Autograd.isTracked(x.add(1))).isFalse();
    backward(
        () -> {
          assertThat(Autograd.isTracked(x.add(1))).isTrue();
          assertThat(Autograd.isTracked(x.stopGradient().add(1))).isFalse();
          return x.sum();
        });
  }

  @Test
  void aCallLeavesOnlyItsResultWhichAScopeCloses() {
    TransportLoss loss = TransportLoss.of(SLOT);
    int before = manager.getManagedArrays().size();

    NDArray kept = loss.evaluate(target, source);
    try (NDScope scope = new NDScope()) {
      scope.suppressNotUsedWarning();
      backward(() -> loss.evaluate(target, source));
    }

    assertThat(manager.getManagedArrays()).hasSize(before + 1);
    assertThat(kept.isReleased()).isFalse();
  }

  @Test
  void aTrainerLearnsAShiftAndItsListenersCostNoSecondSolve() throws Exception {
    NDArray inputs = uniform(-1, 1, 8, 12, 1).toType(DataType.FLOAT32, false);
    ArrayDataset data =
        new ArrayDataset.Builder()
            .setData(inputs)
            .optLabels(inputs.add(2))
            .setSampling(4, false)
            .build();
    TransportLoss loss = TransportLoss.of(ExactSolver.defaults());
    DefaultTrainingConfig config =
        new DefaultTrainingConfig(loss)
            .optOptimizer(Optimizer.sgd().setLearningRateTracker(Tracker.fixed(0.4f)).build())
            .addTrainingListeners(new EpochTrainingListener(), new EvaluatorTrainingListener());
    try (Model model = Model.newInstance("shift", "PyTorch")) {
      model.setBlock(Linear.builder().setUnits(1).build());
      manager.getEngine().setRandomSeed(0);
      try (Trainer trainer = model.newTrainer(config)) {
        trainer.initialize(new Shape(4, 12, 1));

        EasyTrain.fit(trainer, 10, data, data);

        assertThat(trainer.getTrainingResult().getTrainLoss()).isBetween(0f, 0.05f);
        assertThat(trainer.getTrainingResult().getValidateLoss()).isBetween(0f, 0.05f);
      }
    }
    assertThat(loss.counts().solves()).isEqualTo(10 * (8 + 8));
  }

  @Test
  void badInputIsNamedAndLeavesNothing() {
    NDArray broken = x.stopGradient().duplicate();
    broken.set(new NDIndex(1, 2, 0), Double.NaN);

    assertRefused(
        new NDList(broken), "the source of pair 1 of the batch: point 2, coordinate 0 is NaN");
    assertRefused(new NDList(x, a.neg()), "weights must be finite and not negative");
    assertRefused(
        new NDList(x, b), "(2, 4, 2) and the source weights (2, 3) differ in the number of points");
    assertRefused(new NDList(uniform(0, 1, 2, 4, 3)), "differ in dimension");
    assertRefused(new NDList(uniform(0, 1, 5, 4, 2)), "differ in the size of the batch");
    assertRefused(
        new NDList(uniform(0, 1, 5)), "not (batch, points, dimension) or (points, dimension)");
    assertRefused(new NDList(manager.zeros(new Shape(2, 0, 2))), "are empty");
    assertRefused(new NDList(x, a, a), "has 3 arrays");
  }

  private void assertRefused(NDList from, String message) {
    int before = manager.getManagedArrays().size();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TransportLoss.of(SLOT).each(from, target))
        .withMessageContaining(message);
    assertThat(manager.getManagedArrays()).hasSize(before);
  }

  @Test
  void aValueBeyondFloat32IsRefused() {
    float[] far = new float[2];
    Arrays.fill(far, 1e30f);

    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                TransportLoss.of(ExactSolver.defaults())
                    .each(
                        new NDList(manager.create(far, new Shape(1, 2))),
                        new NDList(manager.zeros(new Shape(1, 2)))))
        .withMessageContaining("range of float32");
  }
}
