package io.sinkslot.gradient;

import static io.sinkslot.gradient.Fixtures.TIGHT;
import static io.sinkslot.gradient.Fixtures.dot;
import static io.sinkslot.testing.Clouds.onLine;
import static io.sinkslot.testing.Differences.error;
import static io.sinkslot.testing.Differences.gradient;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.NotConvergedException;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.SmallSinkhorn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlanJacobianTest {
  private static final Settings SETTINGS = TIGHT.withEpsilon(0.7).settings();
  private static final DenseSinkhorn DENSE = DenseSinkhorn.defaults().withSettings(SETTINGS);
  private static final List<Marginals> PENALISED =
      List.of(
          Marginals.unbalanced(2, 0.5),
          Marginals.unbalanced(1, Double.POSITIVE_INFINITY),
          Marginals.unbalanced(Double.POSITIVE_INFINITY, 1).keepingTotals(),
          Marginals.unbalanced(0.5, 3).keepingTotals());
  private static final double STEP = 1e-5;

  private final Random random = new Random(1);
  private final double[] a = random.doubles(7, 0.3, 1.3).toArray();
  private final double[] b = random.doubles(5, 0.3, 1.3).toArray();
  private final PointCloud x = Clouds.normal(random, 7, 2);
  private final PointCloud y = Clouds.normal(random, 5, 2);
  private final double[] slopes = random.doubles(35, -1, 1).toArray();

  static List<Solver<?>> solvers() {
    List<Solver<?>> solvers = new ArrayList<>();
    for (Solver<?> solver : List.of(TIGHT.withSettings(SETTINGS), DENSE)) {
      solvers.addAll(List.of(solver, solver.withPower(1), solver.withPower(0.7)));
      solvers.addAll(List.of(solver.withCost(Cost.manhattan()), solver.withCost(Cost.cosine())));
      PENALISED.forEach(marginals -> solvers.add(solver.withMarginals(marginals)));
    }
    solvers.add(Srot.defaults().withSettings(SETTINGS));
    solvers.add(SparSink.defaults().withSettings(SETTINGS));
    return solvers;
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void matchesFiniteDifferences(Solver<?> solver) {
    Transport base = solver.solve(x.withWeights(a), y.withWeights(b));

    checkPlan(base);
    checkMap(base, Side.SOURCE);
    checkMap(base, Side.TARGET);
  }

  @Test
  void aWeightOfZeroHasItsOneSidedDerivativeUnderTheProductPrior() {
    a[2] = 0;
    b[4] = 0;
    // The image of such a point jumps when it gains weight.
    Arrays.fill(slopes, 4, 6, 0);

    for (Marginals marginals : List.of(Marginals.balanced(), PENALISED.get(0), PENALISED.get(3))) {
      Transport base = DENSE.withMarginals(marginals).solve(x.withWeights(a), y.withWeights(b));
      checkPlan(base);
      checkMap(base, Side.SOURCE);
    }
  }

  @Test
  void onTheSphereThePlanHasAGradientAndTheMapIsRefused() {
    Transport base =
        DENSE
            .withCost(Cost.greatCircle())
            .withEpsilon(60)
            .solve(x.withWeights(a), y.withWeights(b));

    checkPlan(base);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> PlanJacobian.of(base).throughMap(Side.SOURCE, new double[14]))
        .withMessageContaining("great-circle");
  }

  @Test
  void aPointOfNoWeightIsItsOwnImageAndASlicedPriorGivesItsWeightZero() {
    PointCloud source = onLine(0, 7, 2).withWeights(new double[] {1, 0, 1});

    PlanGradient gradient =
        PlanJacobian.of(TIGHT.solve(source, onLine(1, 5)))
            .throughMap(Side.SOURCE, new double[] {3, 1, -2});

    assertThat(gradient.sourcePoints()).containsExactly(new double[] {0, 1, 0}, within(1e-10));
    assertThat(gradient.targetPoints()).containsExactly(new double[] {3, -2}, within(1e-10));
    assertThat(gradient.sourceWeights()[1]).isZero();
  }

  private void checkPlan(Transport base) {
    SmallSinkhorn again = new SmallSinkhorn(base);
    check(
        PlanJacobian.of(base).throughPlan((i, j) -> slopes[5 * i + j]),
        (source, target) ->
            dot(slopes, Fixtures.columns(again.solve(source, target).plan(), 0, 5)));
  }

  private void checkMap(Transport base, Side side) {
    SmallSinkhorn again = new SmallSinkhorn(base);
    double[] inImages = Arrays.copyOf(slopes, 2 * base.cloud(side).size());
    check(
        PlanJacobian.of(base).throughMap(side, inImages),
        (source, target) -> {
          double[][] plan = again.solve(source, target).plan();
          PointCloud partners = side.pick(target, source);
          double loss = 0;
          for (int at = 0; at < inImages.length; at++) {
            double sum = 0;
            double mass = 0;
            for (int k = 0; k < partners.size(); k++) {
              double entry = side == Side.SOURCE ? plan[at / 2][k] : plan[k][at / 2];
              sum += entry * partners.coordinate(k, at % 2);
              mass += entry;
            }
            loss += mass > 0 ? inImages[at] * sum / mass : 0;
          }
          return loss;
        });
  }

  private void check(PlanGradient found, ToDoubleBiFunction<PointCloud, PointCloud> loss) {
    PointCloud source = x.withWeights(a);
    PointCloud target = y.withWeights(b);
    double[] errors = {
      error(
          found.sourcePoints(),
          gradient(
              to -> loss.applyAsDouble(source.withCoordinates(to), target), x.coordinates(), STEP)),
      error(
          found.targetPoints(),
          gradient(
              to -> loss.applyAsDouble(source, target.withCoordinates(to)), y.coordinates(), STEP)),
      error(
          found.sourceWeights(),
          gradient(to -> loss.applyAsDouble(x.withWeights(to), target), a, STEP)),
      error(
          found.targetWeights(),
          gradient(to -> loss.applyAsDouble(source, y.withWeights(to)), b, STEP))
    };
    assertThat(errors).containsExactly(new double[4], within(1e-6));
  }

  /** The images keep the target's mean wherever the sources are. */
  @Test
  void theMeanImageFollowsTheTargetAloneAtASmallEpsilon() {
    PointCloud source = Clouds.weighted(random, 300, 2);
    PointCloud target = Clouds.weighted(random, 200, 2);
    double[] inImages = new double[600];
    Arrays.setAll(inImages, at -> source.weight(at / 2));
    double[] expected = new double[400];
    Arrays.setAll(expected, at -> target.weight(at / 2));

    PlanGradient gradient =
        PlanJacobian.of(TIGHT.withTolerance(1e-9).withEpsilon(1e-3).solve(source, target))
            .throughMap(Side.SOURCE, inImages);

    assertThat(gradient.sourcePoints()).containsExactly(new double[600], within(1e-7));
    assertThat(gradient.targetPoints()).containsExactly(expected, within(1e-7));
  }

  @Test
  void aStreamedPlanHasTheRowsOfAStoredOne() {
    a[0] = 0;
    Transport base = DENSE.solve(x.withWeights(a), y);
    List<PlanRow> stored = new ArrayList<>();
    List<PlanRow> streamed = new ArrayList<>();

    PlanRow.of(base.plan()).forEach(stored::add);
    PlanRow.streamed(base.plan()).forEach(streamed::add);

    assertThat(stored).extracting(PlanRow::source).containsExactly(1, 2, 3, 4, 5, 6);
    assertThat(streamed).usingRecursiveComparison().isEqualTo(stored);
  }

  @Test
  void whatStoppedShortIsRefusedUnlessAnEstimateIsAskedFor() {
    Transport base = DENSE.solve(x, y);
    PlanJacobian.Slopes loss = (i, j) -> slopes[5 * i + j];

    assertThatThrownBy(() -> PlanJacobian.of(Fixtures.unconverged()))
        .isInstanceOf(NotConvergedException.class);
    assertThatThrownBy(() -> PlanJacobian.of(base).withMaxIterations(1).throughPlan(loss))
        .isInstanceOf(NotConvergedException.class)
        .hasMessageContaining("linear solve");
    assertThat(PlanJacobian.ofUnconverged(base).withMaxIterations(1).throughPlan(loss).converged())
        .isFalse();
    assertThat(
            PlanJacobian.ofUnconverged(Fixtures.unconverged())
                .throughPlan((i, j) -> i * j)
                .converged())
        .isFalse();
  }

  @Test
  void refusesWhatItCannotAnswer() {
    PlanJacobian jacobian = PlanJacobian.of(DENSE.solve(x, y));

    for (Solver<?> solver : List.of(CertifiedSolver.defaults(), SinkhornDivergence.defaults())) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> PlanJacobian.of(solver.withSettings(SETTINGS).solve(x, y)))
          .withMessageContaining(solver.methodName());
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> jacobian.throughMap(Side.TARGET, new double[14]))
        .withMessageContaining("14 values are not 2 for each of 5 target points");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> jacobian.throughPlan((i, j) -> i == 3 && j == 1 ? Double.NaN : 0))
        .withMessageContaining("from 3 to 1 is NaN");
  }
}
