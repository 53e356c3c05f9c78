package io.sinkslot.certified;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.sinkslot.BackendException;
import io.sinkslot.PointCloud;
import io.sinkslot.Progress;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.samples.DataSet;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CertifiedSolverTest {
  private static final PointCloud SOURCE = DataSet.GAUSSIAN_3.source(900, 1);
  private static final PointCloud TARGET = DataSet.GAUSSIAN_3.target(700, 1);

  static List<Solver<?>> solvers() {
    return List.of(CertifiedSolver.defaults(), ExactSolver.defaults());
  }

  private static List<Object> contents(Transport transport) {
    List<Object> contents = new ArrayList<>(List.of(transport.cost(), transport.convergence()));
    transport.plan().forEach((i, j, mass) -> contents.add(List.of(i, j, mass)));
    for (double potential : transport.potentials().source()) {
      contents.add(potential);
    }
    return contents;
  }

  @ParameterizedTest
  @EnumSource(DataSet.class)
  void certifiesTheBenchmarkSetsWithTheSameBitsOnAnyThreads(DataSet set) {
    PointCloud source = set.source(2500, 3);
    PointCloud target = set.target(1500, 3);
    CertifiedTransport alone = CertifiedSolver.defaults().withThreads(1).solve(source, target);

    Proofs.assertProves(alone, 0.01);
    assertThat(contents(CertifiedSolver.defaults().withThreads(3).solve(source, target)))
        .isEqualTo(contents(alone));
  }

  @Test
  void theExactSolverGivesTheSameBitsOnAnyThreads() {
    assertThat(contents(ExactSolver.defaults().withThreads(3).solve(SOURCE, TARGET)))
        .isEqualTo(contents(ExactSolver.defaults().withThreads(1).solve(SOURCE, TARGET)));
  }

  @Test
  void aLimitLeavesTheExactSolverUnconvergedWithATrueGap() {
    int needed = ExactSolver.defaults().solve(SOURCE, TARGET).convergence().iterations();
    for (int limit = 1; limit < needed; limit++) {
      CertifiedTransport transport =
          ExactSolver.defaults().withMaxIterations(limit).solve(SOURCE, TARGET);

      Proofs.assertValid(transport);
      assertThat(transport.convergence().iterations()).isEqualTo(limit);
      assertThat(transport.gap()).isFinite();
      assertThat(transport.convergence().converged()).isFalse();
    }
  }

  @Test
  void aGapBelowRoundingEndsUnconvergedAtTheOptimum() {
    CertifiedTransport transport = CertifiedSolver.defaults().withGap(1e-18).solve(SOURCE, TARGET);

    Proofs.assertValid(transport);
    assertThat(transport.convergence().converged()).isFalse();
    assertThat(transport.gap()).isLessThan(1e-11);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void reportsProgress(Solver<?> solver) {
    List<Progress> reports = new ArrayList<>();
    solver.withProgress(reports::add).solve(SOURCE, TARGET);

    assertThat(reports).extracting(Progress::iterations).isSorted().hasSizeGreaterThan(2);
    assertThat(reports).allSatisfy(report -> assertThat(report.fraction()).isBetween(0.0, 1.0));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void canBeCancelledMidway(Solver<?> solver) {
    AtomicInteger asked = new AtomicInteger();
    Solver<?> cancelled = solver.withCancellation(() -> asked.incrementAndGet() > 20);

    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> cancelled.solve(SOURCE, TARGET));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void refusesDevicesAndMismatchedClouds(Solver<?> solver) {
    assertThatExceptionOfType(BackendException.class)
        .isThrownBy(() -> solver.withBackend("opencl").solve(SOURCE, TARGET))
        .withMessageContaining("opencl");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solver.solve(SOURCE, DataSet.TWO_RINGS.target(10, 1)))
        .withMessageContaining("dimension");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -0.01, Double.NaN, Double.POSITIVE_INFINITY})
  void refusesAGapOutOfRange(double gap) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> CertifiedSolver.defaults().withGap(gap))
        .withMessageContaining("gap");
  }

  @Test
  void otherSettingsKeepTheGap() {
    assertThat(CertifiedSolver.defaults().withGap(0.3).withPower(1).gap()).isEqualTo(0.3);
  }
}
