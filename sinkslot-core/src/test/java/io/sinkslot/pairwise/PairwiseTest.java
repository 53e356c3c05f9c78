package io.sinkslot.pairwise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.BackendException;
import io.sinkslot.Directions;
import io.sinkslot.PointCloud;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.baseline.DenseSinkhorn;
import io.sinkslot.baseline.SinkhornDivergence;
import io.sinkslot.baseline.Sliced;
import io.sinkslot.baseline.SparSink;
import io.sinkslot.baseline.Srot;
import io.sinkslot.certified.CertifiedSolver;
import io.sinkslot.certified.ExactSolver;
import io.sinkslot.testing.Clouds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PairwiseTest {
  private static final SinkSlot SOLVER = SinkSlot.defaults().withSlices(8).withSeed(5);
  private static final List<PointCloud> CLOUDS = collection();

  /** Of different sizes and scales, so that each pair alone would choose another ε. */
  private static List<PointCloud> collection() {
    Random random = new Random(1);
    return IntStream.range(0, 6)
        .mapToObj(k -> Clouds.mapped(Clouds.weighted(random, 20 + 31 * k, 3), x -> (1 + k) * x + k))
        .toList();
  }

  private static void assertEqualsSingleSolves(PairwiseMatrix matrix, Solver<?> solver) {
    for (int i = 0; i < CLOUDS.size(); i++) {
      assertThat(matrix.objective(i, i)).isZero();
      assertThat(matrix.converged(i, i)).isTrue();
      for (int j = i + 1; j < CLOUDS.size(); j++) {
        Transport single = solver.solve(CLOUDS.get(i), CLOUDS.get(j));
        assertThat(matrix.objective(i, j)).isEqualTo(single.objective()).isPositive();
        assertThat(matrix.objectives()[j][i]).isEqualTo(single.objective());
        assertThat(matrix.cost(j, i)).isEqualTo(single.cost());
        assertThat(matrix.converged(j, i)).isEqualTo(single.convergence().converged());
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1000000000", "2, 1000000000", "5, 1000000000", "4, 500000", "3, 1"})
  void entriesHaveTheBitsOfSingleSolves(int threads, long memory) {
    PairwiseMatrix matrix =
        Pairwise.of(SOLVER.withThreads(threads)).withMemoryLimit(memory).solve(CLOUDS);

    assertEqualsSingleSolves(matrix, SOLVER.withEpsilon(matrix.settings().epsilon().orElseThrow()));
    assertThat(matrix.unconverged()).isEmpty();
  }

  @Test
  void givenSettingsReachEveryPair() {
    SinkSlot solver = SOLVER.withEpsilon(0.7).withPower(1.5).withTolerance(1e-7);

    assertEqualsSingleSolves(Pairwise.of(solver).solve(CLOUDS), solver);
  }

  /** A user's solver, which overrides no more than it must. */
  private static final class Backwards extends Solver<Backwards> {
    private static final long serialVersionUID = 1;

    Backwards(Settings settings) {
      super(settings);
    }

    @Override
    public Transport solve(PointCloud source, PointCloud target) {
      return SinkSlot.defaults().withSettings(settings()).solve(target, source);
    }

    @Override
    public Backwards withSettings(Settings settings) {
      return new Backwards(settings);
    }
  }

  static List<Solver<?>> solvers() {
    return List.of(
        CertifiedSolver.defaults().withGap(0.05),
        ExactSolver.defaults(),
        DenseSinkhorn.defaults().withTolerance(0.05),
        SinkhornDivergence.defaults().withTolerance(0.05),
        Srot.defaults().withSlices(4).withTolerance(0.05),
        SparSink.defaults().withSamples(100_000).withTolerance(0.05),
        Sliced.defaults().withSlices(4),
        new Backwards(SOLVER.settings()));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void everySolverGivesTheBitsOfItsSingleSolves(Solver<?> solver) {
    PairwiseMatrix matrix = Pairwise.of(solver.withThreads(2)).solve(CLOUDS);

    assertEqualsSingleSolves(matrix, solver.withSettings(matrix.settings()).withThreads(1));
    // A result records what its method read, and all of that must have been shared.
    Transport alone = solver.solve(CLOUDS.get(0), CLOUDS.get(1));
    assertThat(matrix.settings().epsilon().isPresent())
        .isEqualTo(alone.settings().epsilon().isPresent());
    assertThat(matrix.settings().directions()).isEqualTo(alone.settings().directions());
    assertThat(solver.methodName()).isIn(alone.method(), Backwards.class.getName());
  }

  @Test
  void rootsOfExactCostsAreDistances() {
    List<PointCloud> clouds = List.of(Clouds.onLine(0, 1), Clouds.onLine(2, 3));

    PairwiseMatrix distances =
        Pairwise.of(ExactSolver.defaults().withPower(3)).solve(clouds).roots();

    assertThat(distances.objective(1, 0)).isCloseTo(2, within(1e-12));
    assertThat(distances.cost(1, 0)).isCloseTo(8, within(1e-12));
    assertThat(distances.converged(1, 0)).isTrue();
  }

  @Test
  void sinkSlotSortsACloudAlongTheSharedDirections() {
    Directions directions = SOLVER.settings().directionsFor(3);

    assertThat(SOLVER.withDirections(directions).prepareCloud(CLOUDS.get(0)).orders(directions))
        .isPresent();
  }

  @Test
  void aRunCanCarryOnPastRefusedPairs() {
    List<PointCloud> clouds =
        List.of(Clouds.onLine(1e200), Clouds.onLine(0, 1), Clouds.onLine(2, 5));
    SinkSlot solver = SOLVER.withEpsilon(1).withThreads(1);
    List<RefusedPair> refused = new ArrayList<>();

    PairwiseMatrix matrix = Pairwise.of(solver).withRefusals(refused::add).solve(clouds);

    assertThat(refused).extracting(RefusedPair::second).containsExactly(1, 2);
    assertThat(refused).allMatch(pair -> pair.first() == 0 && pair.reason().contains("float64"));
    assertThat(matrix.objective(0, 1)).isNaN();
    assertThat(matrix.converged(0, 1)).isFalse();
    assertThat(matrix.unconverged()).isEmpty();
    assertThat(matrix.objective(1, 2))
        .isEqualTo(solver.solve(clouds.get(1), clouds.get(2)).objective());
  }

  @Test
  void singlePointsAreAtTheirSquaredDistances() {
    List<PointCloud> points = List.of(Clouds.onLine(0), Clouds.onLine(3), Clouds.onLine(3));

    PairwiseMatrix matrix = Pairwise.of(SOLVER).solve(points);

    assertThat(matrix.objectives()[0]).containsExactly(new double[] {0, 9, 9}, within(1e-6));
    assertThat(matrix.objective(1, 2)).isZero();
  }

  @Test
  void oneCloudGivesAZero() {
    assertThat(Pairwise.of(SOLVER).solve(CLOUDS.subList(0, 1)).objectives())
        .isDeepEqualTo(new double[][] {{0}});
  }

  @Test
  void unconvergedPairsAreListed() {
    List<PointCloud> clouds =
        List.of(CLOUDS.get(1), Clouds.normal(new Random(2), 1, 3), CLOUDS.get(2));

    PairwiseMatrix matrix = Pairwise.of(SOLVER.withPlain(true).withMaxIterations(2)).solve(clouds);

    assertThat(matrix.unconverged())
        .containsExactly(new PairResult(0, 2, matrix.objective(0, 2), matrix.cost(0, 2), false));
  }

  @Test
  void chosenPairsEqualTheirEntries() {
    PairwiseMatrix all = Pairwise.of(SOLVER).solve(CLOUDS);

    List<PairResult> some = Pairwise.of(SOLVER).solveSome(CLOUDS, (i, j) -> i < 2 && j == 4);

    assertThat(some)
        .containsExactly(
            new PairResult(0, 4, all.objective(0, 4), all.cost(0, 4), true),
            new PairResult(1, 4, all.objective(1, 4), all.cost(1, 4), true));
  }

  @Test
  void progressCountsEveryPairAndEndsWithNoTimeLeft() {
    List<PairwiseProgress> reports = new ArrayList<>();

    Pairwise.of(SOLVER.withThreads(3)).withProgress(reports::add).solve(CLOUDS);

    assertThat(reports.stream().map(report -> (int) report.done()))
        .containsExactlyElementsOf(IntStream.rangeClosed(0, 15).boxed().toList());
    assertThat(reports).allMatch(report -> report.total() == 15);
    assertThat(reports.get(0).timeLeft()).isEmpty();
    assertThat(reports.get(15).timeLeft()).contains(Duration.ZERO);
  }

  @Test
  void aCancelledRunResumesWithoutSolvingAPairTwice() {
    List<PairResult> kept = new ArrayList<>();
    AtomicLong saves = new AtomicLong();
    SavedWork saved =
        new SavedWork() {
          @Override
          public void resume(
              Solver<?> solver, List<PointCloud> clouds, Consumer<PairResult> finished) {
            kept.forEach(finished);
          }

          @Override
          public void save(PairResult pair) {
            kept.add(pair);
            saves.incrementAndGet();
          }
        };
    Pairwise stopping = Pairwise.of(SOLVER.withThreads(2).withCancellation(() -> saves.get() >= 6));
    assertThatThrownBy(() -> stopping.solve(CLOUDS, saved))
        .isInstanceOf(CancellationException.class);
    assertThat(kept).hasSizeBetween(6, 7);

    PairwiseMatrix resumed = Pairwise.of(SOLVER).solve(CLOUDS, saved);

    assertThat(kept).hasSize(15).doesNotHaveDuplicates();
    assertThat(resumed.objectives()).isDeepEqualTo(Pairwise.of(SOLVER).solve(CLOUDS).objectives());
  }

  @Test
  void anInterruptCancels() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Pairwise.of(SOLVER.withThreads(2)).solve(CLOUDS))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void badCollectionsAreRefusedBeforeAnySolving() {
    List<PairwiseProgress> reports = new ArrayList<>();
    Pairwise pairwise = Pairwise.of(SOLVER).withProgress(reports::add);
    List<PointCloud> mixed = List.of(CLOUDS.get(0), CLOUDS.get(1), Clouds.onLine(1, 2));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> pairwise.solve(mixed))
        .withMessage("cloud 2 has dimension 1, cloud 0 has 3");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pairwise.solve(List.of()))
        .withMessage("there are no clouds");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pairwise.withNames(List.of("a")).solve(CLOUDS))
        .withMessage("1 names for 6 clouds");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> pairwise.solve(List.of(Clouds.onLine(0, 1e200), Clouds.onLine(0))))
        .withMessageContaining("rescale the coordinates");
    assertThat(reports).isEmpty();
  }

  @Test
  void theFailureOfAPairNamesItAndIsNotHiddenByCancellations() {
    List<PointCloud> clouds =
        List.of(Clouds.onLine(0, 1), Clouds.onLine(2, 5), Clouds.onLine(1e200));
    Pairwise pairwise =
        Pairwise.of(SOLVER.withEpsilon(1).withThreads(3)).withNames(List.of("a", "b", "far"));

    assertThatIllegalArgumentException()
        .isThrownBy(() -> pairwise.solve(clouds))
        .withMessageContaining(" and far: distances of up to");
  }

  @Test
  void anAbsentBackEndIsRefused() {
    assertThatThrownBy(() -> Pairwise.of(SOLVER.withBackend("abacus")).solve(CLOUDS))
        .isInstanceOf(BackendException.class);
  }
}
