package io.sinkslot.baseline;

import static io.sinkslot.testing.Clouds.onLine;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.EntropicSolver;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Transport;
import io.sinkslot.testing.Clouds;
import io.sinkslot.testing.ReferenceCase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The three methods that run on the dense kernels. */
class DenseSinkhornTest {
  private final Random random = new Random(1);

  private static Transport converged(EntropicSolver<?> solver, PointCloud from, PointCloud to) {
    Transport transport = solver.solve(from, to);
    assertThat(transport.convergence().converged()).as("%s", transport).isTrue();
    return transport;
  }

  @ParameterizedTest
  @MethodSource("io.sinkslot.testing.ReferenceCase#all")
  void agreesWithTheReference(ReferenceCase reference) {
    Settings settings = reference.apply(Settings.defaults());
    Settings narrow = settings.withPrecision(Precision.FLOAT32).withTolerance(1e-5);
    for (Settings route : List.of(settings.withTolerance(1e-10), narrow, narrow.withPlain(true))) {
      double error = route.precision().isPresent() ? 1e-6 : 1e-11;
      PointCloud source = reference.source();
      PointCloud target = reference.target();
      assertThat(
              converged(DenseSinkhorn.defaults().withSettings(route), source, target).objective())
          .isCloseTo(reference.expected("dense_objective"), within(error));
      assertThat(converged(Srot.defaults().withSettings(route), source, target).objective())
          .isCloseTo(reference.expected("srot_objective"), within(error));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,1,2",
    "5,33,2,2",
    "259,31,3,2",
    "9,1100,2,2",
    "37,70,5,1",
    "35,65,130,2",
    "7,9,4,3.5"
  })
  void thePlanIsTheGibbsPlanOfThePotentials(int rows, int columns, int dimension, double power) {
    PointCloud source = Clouds.weighted(random, rows, dimension);
    PointCloud target = Clouds.weighted(random, columns, dimension);
    Transport transport = converged(DenseSinkhorn.defaults().withPower(power), source, target);
    double epsilon = transport.settings().epsilon().orElseThrow();
    double[] f = transport.potentials().source();
    double[] g = transport.potentials().target();
    double[] worst = new double[1];
    transport
        .plan()
        .forEach(
            (i, j, mass) -> {
              double gain = f[i] + g[j] - Clouds.cost(source, i, target, j, power);
              double expected = source.weight(i) * target.weight(j) * Math.exp(gain / epsilon);
              worst[0] = Math.max(worst[0], Math.abs(mass - expected) / (expected + 1e-200));
            });
    assertThat(worst[0]).isLessThan(1e-9);
  }

  @Test
  void theStreamedPlanMultipliesAsItsEntriesDo() {
    PointCloud source = onLine(3, 0, 7, 1).withWeights(new double[] {1, 2, 0, 3});
    PointCloud target = onLine(2, 9, 0).withWeights(new double[] {1, 0, 1});
    Plan plan = converged(Srot.defaults().withGamma(0.5).withEpsilon(2), source, target).plan();
    double[] right = random.doubles(6).toArray();
    double[] left = random.doubles(4).toArray();
    double[] product = new double[8];
    double[] transposed = new double[3];
    List<Integer> visited = new ArrayList<>();
    plan.forEach(
        (i, j, mass) -> {
          visited.add(10 * i + j);
          product[2 * i] += mass * right[2 * j];
          product[2 * i + 1] += mass * right[2 * j + 1];
          transposed[j] += mass * left[i];
        });
    assertThat(visited).containsExactly(0, 2, 10, 12, 30, 32).hasSize((int) plan.entries());
    assertThat(plan.times(right, 2)).containsExactly(product, within(1e-14));
    assertThat(plan.transposeTimes(left)).containsExactly(transposed, within(1e-14));
    assertThatIllegalArgumentException().isThrownBy(() -> plan.times(left));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void recoversFromAnyStart(boolean sliced) {
    PointCloud source = Clouds.weighted(random, 40, 2);
    PointCloud target = Clouds.mapped(Clouds.weighted(random, 30, 2), x -> 4 * x + 9);
    EntropicSolver<?> solver = sliced ? Srot.defaults() : DenseSinkhorn.defaults();
    double objective = converged(solver, source, target).objective();
    Potentials wild =
        Potentials.of(
            random.doubles(40, -1e9, 1e9).toArray(), random.doubles(30, -1e9, 1e9).toArray());
    for (EntropicSolver<?> other : List.of(solver.withWarmStart(wild), solver.withPlain(true))) {
      assertThat(converged(other, source, target).objective()).isCloseTo(objective, within(1e-3));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2})
  void meetsBothLimitsOfEpsilon(double power) {
    DenseSinkhorn solver = DenseSinkhorn.defaults().withPower(power);
    double independent = (1 + Math.pow(5, power) + 1 + Math.pow(3, power)) / 4;
    for (double epsilon : new double[] {1e7, 1e12, 1e200}) {
      assertThat(converged(solver.withEpsilon(epsilon), onLine(0, 2), onLine(1, 5)).objective())
          .isCloseTo(independent, within(1e-5));
    }
    assertThat(converged(solver.withEpsilon(1e-9), onLine(0, 2), onLine(1, 5)).objective())
        .isCloseTo((1 + Math.pow(3, power)) / 2, within(1e-5));
  }

  @Test
  void leavesFloat32WhereItCannotReachTheTolerance() {
    PointCloud source = Clouds.weighted(random, 30, 5);
    PointCloud target = Clouds.weighted(random, 30, 5);
    DenseSinkhorn solver = DenseSinkhorn.defaults();
    assertThat(converged(solver, source, target).settings().precision())
        .hasValue(Precision.FLOAT32);
    assertThat(converged(solver.withTolerance(1e-8), source, target).settings().precision())
        .hasValue(Precision.FLOAT64);
  }

  @Test
  void srotLiesBetweenSinkSlotAndDense() {
    PointCloud source = Clouds.weighted(random, 12, 2);
    PointCloud target = Clouds.weighted(random, 1100, 2);
    Settings settings = Settings.defaults().withEpsilon(1).withTolerance(1e-5).withSlices(4);
    Srot srot = Srot.defaults().withSettings(settings);
    assertThat(srot.withGamma(1).solve(source, target).objective())
        .isCloseTo(
            DenseSinkhorn.defaults().withSettings(settings).solve(source, target).objective(),
            within(1e-8));
    assertThat(srot.withGamma(1e-100).solve(source, target).objective())
        .isCloseTo(
            SinkSlot.defaults().withSettings(settings).solve(source, target).objective(),
            within(1e-6));
    assertThatIllegalArgumentException().isThrownBy(() -> srot.withGamma(0));
  }

  @Test
  void solvesAShuffledCopyByTheSymmetricStep() {
    PointCloud cloud = Clouds.weighted(random, 25, 2);
    DenseSinkhorn solver = DenseSinkhorn.defaults().withEpsilon(1).withTolerance(1e-8);
    Transport symmetric = converged(solver, cloud, Clouds.shuffled(cloud, random));
    assertThat(Clouds.marginalError(symmetric)).isLessThan(1e-8);
    assertThat(symmetric.potentials().target())
        .containsExactlyInAnyOrder(symmetric.potentials().source());
    assertThat(symmetric.objective())
        .isCloseTo(converged(solver.withPlain(true), cloud, cloud).objective(), within(1e-10));
  }

  @Test
  void theDivergenceTakesOffBothSelfTerms() {
    PointCloud source = Clouds.weighted(random, 21, 2);
    PointCloud target = Clouds.weighted(random, 18, 2);
    // The plain route does not use the symmetric step, so it is an independent judge.
    DenseSinkhorn dense =
        DenseSinkhorn.defaults().withEpsilon(2).withTolerance(1e-8).withPlain(true);
    double expected =
        dense.solve(source, target).objective()
            - converged(dense, source, source).objective() / 2
            - converged(dense, target, target).objective() / 2;
    SinkhornDivergence divergence =
        SinkhornDivergence.defaults().withEpsilon(2).withTolerance(1e-8);
    Transport transport = converged(divergence, source, target);
    assertThat(transport.objective()).isCloseTo(expected, within(1e-9));
    assertThat(
            converged(divergence.withWarmStart(transport.potentials()), source, target)
                .convergence()
                .iterations())
        .isLessThan(transport.convergence().iterations());
  }
}
