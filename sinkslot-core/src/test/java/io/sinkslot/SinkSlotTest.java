package io.sinkslot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.samples.DataSet;
import io.sinkslot.testing.Clouds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What a caller can rely on beside the mathematics. */
class SinkSlotTest {
  private static final PointCloud SOURCE = DataSet.HALF_MOONS.source(5000, 1);
  private static final PointCloud TARGET = DataSet.HALF_MOONS.target(4500, 1);
  private static final SinkSlot SOLVER = SinkSlot.defaults().withSlices(8);

  @ParameterizedTest
  @EnumSource(Precision.class)
  void givesTheSameBitsOnAnyNumberOfThreads(Precision precision) {
    SlotTransport one = SOLVER.withPrecision(precision).withThreads(1).solve(SOURCE, TARGET);
    for (int threads : new int[] {2, 7}) {
      assertSameBits(
          SOLVER.withPrecision(precision).withThreads(threads).solve(SOURCE, TARGET), one);
    }
  }

  private static void assertSameBits(SlotTransport actual, SlotTransport expected) {
    assertThat(actual.potentials().source()).isEqualTo(expected.potentials().source());
    assertThat(actual.objective()).isEqualTo(expected.objective());
    assertThat(actual.cost()).isEqualTo(expected.cost());
    assertThat(actual.convergence()).isEqualTo(expected.convergence());
  }

  @Test
  void aResultsSettingsAndPresortedCloudsReproduceIt() {
    SlotTransport first = SOLVER.withSeed(5).solve(SOURCE, TARGET);
    Directions directions = first.settings().directions().orElseThrow();
    try (Workspace workspace = SOLVER.openWorkspace()) {
      SlotTransport again =
          workspace.solve(
              PreparedCloud.of(SOURCE).sortedAlong(directions),
              PreparedCloud.of(TARGET).sortedAlong(directions),
              first.settings());
      workspace.solve(SOURCE, TARGET);
      assertSameBits(again, first);
      assertThat(again.sourceGradient()).isEqualTo(first.sourceGradient());
    }
  }

  @Test
  void drawsTheSameDirectionsOnEveryJdk() {
    assertThat(Directions.draw(2, 3, 42, Sampling.UNIFORM).get(1))
        .containsExactly(-0.09615692125610265, -0.15010831697044083, 0.9839823878865157);
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "3, 60", "5, 5"})
  void spreadsDirectionsEvenly(int dimension, int count) {
    Directions directions = Directions.draw(count, dimension, 3, Sampling.SPREAD);
    for (int axis = 0; axis < dimension; axis++) {
      double squares = 0;
      for (int slice = 0; slice < count; slice++) {
        squares += Math.pow(directions.get(slice)[axis], 2);
      }
      assertThat(squares / count).isCloseTo(1.0 / dimension, within(0.01));
    }
  }

  @Test
  void keepsTheCallersOrderWhereItRenumbers() {
    SlotTransport transport = SOLVER.solve(SOURCE, TARGET);
    SparsePlan plan = transport.plan();
    assertThat(Clouds.marginalError(transport))
        .isCloseTo(transport.convergence().marginalError(), within(1e-10));
    assertThat(Clouds.cost(plan, SOURCE, TARGET, 2)).isCloseTo(transport.cost(), within(1e-6));
    double[] ones = new double[TARGET.size()];
    Arrays.fill(ones, 1);
    double[] rowMass = plan.times(ones);
    double[] mapped = plan.times(TARGET.coordinates(), 2);
    Arrays.setAll(mapped, at -> mapped[at] / rowMass[at / 2]);
    assertThat(transport.barycentricMap()).containsExactly(mapped, within(1e-9));
  }

  @Test
  void multipliesFromEitherSide() {
    SparsePlan plan =
        SparsePlan.of(3, new int[] {0, 2, 3}, new int[] {2, 0, 1}, new double[] {1, 2, 3});
    assertThat(plan.times(new double[] {1, 10, 100})).containsExactly(102, 30);
    assertThat(plan.transposeTimes(new double[] {1, 2, 10, 20}, 2))
        .containsExactly(2, 4, 30, 60, 1, 2);
  }

  @Test
  void aPoorWarmStartCostsLittleMoreThanNone() {
    SinkSlot sharp = SOLVER.withEpsilon(1e-3);
    int cold = sharp.solve(SOURCE, TARGET).convergence().iterations();
    Potentials zeros = Potentials.of(new double[SOURCE.size()], new double[TARGET.size()]);
    assertThat(sharp.withWarmStart(zeros).solve(SOURCE, TARGET).convergence().iterations())
        .isLessThan(2 * cold);
  }

  @Test
  void aWarmStartSavesIterationsAndKeepsTheAnswer() {
    SlotTransport cold = SOLVER.solve(SOURCE, TARGET);
    SlotTransport warm = SOLVER.withWarmStart(cold.potentials()).solve(SOURCE, TARGET);
    assertThat(warm.convergence().iterations()).isLessThan(cold.convergence().iterations() / 5);
    assertThat(warm.objective()).isCloseTo(cold.objective(), within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({"1, FLOAT32", "1e6, FLOAT32", "1e300, FLOAT32", "1e300, FLOAT64"})
  void survivesAWarmStartThatIsNonsense(double size, Precision precision) {
    Random random = new Random(1);
    PointCloud source = Clouds.weighted(random, 200, 2);
    PointCloud target = Clouds.weighted(random, 150, 2);
    Potentials nonsense =
        Potentials.of(
            random.doubles(200, -size, size).toArray(), random.doubles(150, -size, size).toArray());
    SlotTransport warm =
        SOLVER.withPrecision(precision).withWarmStart(nonsense).solve(source, target);
    assertThat(warm.convergence().converged()).isTrue();
    assertThat(warm.objective()).isCloseTo(SOLVER.solve(source, target).objective(), within(1e-3));
  }

  @ParameterizedTest
  @CsvSource({"1, 40000", "40000, 1", "3, 20000", "4097, 33"})
  void solvesLopsidedSizes(int sourceSize, int targetSize) {
    Random random = new Random(2);
    SlotTransport transport =
        SOLVER
            .withTolerance(1e-4)
            .solve(Clouds.weighted(random, sourceSize, 3), Clouds.weighted(random, targetSize, 3));
    assertThat(transport.convergence().converged()).isTrue();
    assertThat(Clouds.marginalError(transport)).isLessThan(1e-4);
  }

  @Test
  void keepsAnEntryForEveryPointOfPositiveWeight() {
    Random random = new Random(3);
    double[] weights = random.doubles(100).map(u -> Math.pow(10, -300 * u * u)).toArray();
    PointCloud source = Clouds.normal(random, 100, 2).withWeights(weights);
    SlotTransport transport = SOLVER.solve(source, Clouds.normal(random, 80, 2));
    assertThat(transport.convergence().converged()).isTrue();
    for (int row = 0; row < 100; row++) {
      assertThat(transport.plan().rowStart(row + 1)).isGreaterThan(transport.plan().rowStart(row));
    }
    assertThat(Arrays.stream(transport.barycentricMap()).allMatch(Double::isFinite)).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"10", "1e3", "1e4"})
  void findsTheSamePlanHoweverFarApartTheCloudsAre(double offset) {
    Random random = new Random(4);
    PointCloud source = Clouds.weighted(random, 300, 2);
    PointCloud target = Clouds.weighted(random, 300, 2);
    SinkSlot solver = SOLVER.withTolerance(1e-4);
    SlotTransport far = solver.solve(source, Clouds.mapped(target, x -> x + offset));
    assertThat(far.convergence().converged()).isTrue();
    assertThat(Clouds.cost(far.plan(), source, target, 2))
        .isCloseTo(solver.solve(source, target).cost(), within(1e-3));
  }

  @Test
  void saysSoWhereRoundingKeepsItFromTheTolerance() {
    Random random = new Random(4);
    PointCloud source = Clouds.weighted(random, 100, 2);
    PointCloud far = Clouds.mapped(Clouds.weighted(random, 100, 2), x -> x + 1e6);
    assertThat(SOLVER.solve(source, far).convergence().converged()).isTrue();
    SlotTransport strict = SOLVER.withTolerance(1e-7).withMaxIterations(1000).solve(source, far);
    assertThat(strict.convergence().converged()).isFalse();
    assertThat(strict.convergence().marginalError())
        .isCloseTo(Clouds.marginalError(strict), within(1e-12));
  }

  @Test
  void stopsByThePapersRule() {
    SlotTransport transport = SOLVER.withNorm(Norm.MAX).withTolerance(1e-6).solve(SOURCE, TARGET);
    assertThat(transport.convergence().converged()).isTrue();
    assertThat(transport.convergence().largestMarginalError()).isLessThanOrEqualTo(1e-6);
    assertThat(transport.convergence().marginalError()).isGreaterThan(1e-5);
  }

  @Test
  void reportsProgressAndCanBeCancelled() {
    List<Progress> reports = new ArrayList<>();
    SinkSlot watched = SOLVER.withProgress(reports::add);
    watched.solve(SOURCE, TARGET);
    assertThat(reports)
        .extracting(Progress::stage)
        .containsSubsequence("slicing", "annealing", "iterating");
    assertThat(reports).extracting(Progress::iterations).isSorted();
    reports.clear();
    assertThatThrownBy(
            () -> watched.withCancellation(() -> reports.size() >= 5).solve(SOURCE, TARGET))
        .isInstanceOf(CancellationException.class);
    assertThat(reports).hasSize(5);
  }

  @Test
  void refusesTheGradientOfAnUnconvergedSolve() {
    try (Workspace workspace = SOLVER.withMaxIterations(2).openWorkspace()) {
      assertThatThrownBy(workspace.solve(SOURCE, TARGET)::sourceGradient)
          .isInstanceOf(NotConvergedException.class);
      assertThatThrownBy(workspace::sourceGradient).isInstanceOf(NotConvergedException.class);
    }
  }
}
