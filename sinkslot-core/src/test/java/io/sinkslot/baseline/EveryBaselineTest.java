package io.sinkslot.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.BackendException;
import io.sinkslot.PointCloud;
import io.sinkslot.Solver;
import io.sinkslot.Transport;
import io.sinkslot.gradient.Gradient;
import io.sinkslot.testing.Clouds;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What all methods owe their callers alike. */
class EveryBaselineTest {
  private final Random random = new Random(2);
  private final PointCloud source = Clouds.weighted(random, 23, 3);
  private final PointCloud target = Clouds.weighted(random, 17, 3);

  static List<Named<Solver<?>>> solvers() {
    return List.of(
        Named.of("dense", DenseSinkhorn.defaults()),
        Named.of("sinkhorn-divergence", SinkhornDivergence.defaults()),
        Named.of("srot", Srot.defaults()),
        Named.of("spar-sink", SparSink.defaults()),
        Named.of("sliced", Sliced.defaults()));
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void reportsTheFiguresOfItsPlan(Solver<?> solver) {
    for (int limit : new int[] {2, 10_000}) {
      Transport transport = solver.withMaxIterations(limit).solve(source, target);
      assertThat(transport.convergence().converged())
          .isEqualTo(limit > 2 || solver instanceof Sliced);
      assertThat(transport.convergence().marginalError())
          .isCloseTo(Clouds.marginalError(transport), within(1e-6));
      assertThat(transport.cost())
          .isCloseTo(Clouds.cost(transport.plan(), source, target, 2), within(1e-5));
      assertThat(transport.entries()).isEqualTo(transport.plan().entries());
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void recordsOnlyTheSettingsThatItUsed(Solver<?> solver) {
    Transport transport =
        solver.withSettings(solver.settings().withEpsilon(1)).solve(source, target);
    boolean sliced = solver instanceof Sliced;
    assertThat(transport.settings().epsilon().isPresent()).isEqualTo(!sliced);
    assertThat(transport.settings().precision().isPresent()).isEqualTo(!sliced);
    assertThat(transport.settings().directions().isPresent())
        .isEqualTo(sliced || solver instanceof Srot);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void gradientsMatchFiniteDifferences(Solver<?> base) {
    double[] sourceMove = random.doubles(23 * 3, -1, 1).toArray();
    double[] targetMove = random.doubles(17 * 3, -1, 1).toArray();
    for (double power : new double[] {1, 2, 3}) {
      Solver<?> solver =
          base.withSettings(base.settings().withPower(power).withEpsilon(0.5).withTolerance(1e-11));
      Gradient gradient = Gradient.of(solver.solve(source, target));
      assertThat(dot(gradient.sourcePoints(), sourceMove))
          .isCloseTo(slope(h -> solver.solve(moved(source, sourceMove, h), target)), within(1e-6));
      assertThat(dot(gradient.targetPoints(), targetMove))
          .isCloseTo(slope(h -> solver.solve(source, moved(target, targetMove, h))), within(1e-6));
    }
  }

  private static double slope(DoubleFunction<Transport> solveAt) {
    return (solveAt.apply(1e-7).objective() - solveAt.apply(-1e-7).objective()) / 2e-7;
  }

  private static PointCloud moved(PointCloud cloud, double[] move, double step) {
    double[] points = cloud.coordinates();
    Arrays.setAll(points, at -> points[at] + step * move[at]);
    return cloud.withCoordinates(points);
  }

  private static double dot(double[] first, double[] second) {
    Arrays.setAll(first, at -> first[at] * second[at]);
    return Arrays.stream(first).sum();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void followsTheScaleAndPlaceOfTheData(Solver<?> solver) {
    double objective = solver.solve(source, target).objective();
    for (double scale : new double[] {1e-100, 3, 1e100}) {
      Transport moved =
          solver.solve(
              Clouds.mapped(source, x -> (x + 5.6e6) * scale),
              Clouds.mapped(target, x -> (x + 5.6e6) * scale));
      assertThat(moved.objective() / (scale * scale)).isCloseTo(objective, within(1e-4));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void isZeroWhereAllPointsCoincide(Solver<?> solver) {
    Transport transport = solver.solve(Clouds.onLine(4, 4, 4), Clouds.onLine(4));
    assertThat(transport.convergence().converged()).isTrue();
    assertThat(transport.objective()).isCloseTo(0, within(1e-12));
    assertThat(transport.cost()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 2, 3})
  void divergencesVanishOnAShuffledCopy(double power) {
    for (Solver<?> solver : List.<Solver<?>>of(SinkhornDivergence.defaults(), Sliced.defaults())) {
      Transport transport = solver.withPower(power).solve(source, Clouds.shuffled(source, random));
      assertThat(transport.objective()).isCloseTo(0, within(1e-15));
      assertThat(Gradient.of(transport).sourcePoints())
          .containsExactly(new double[23 * 3], within(1e-15));
    }
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void givesTheSameBitsOnAnyThreads(Solver<?> base) {
    PointCloud many = Clouds.weighted(random, 400, 3);
    Solver<?> solver = base.withSettings(base.settings().withEpsilon(0.5));
    Transport one = solver.withThreads(1).solve(many, target);
    Transport three = solver.withThreads(3).solve(many, target);
    assertThat(three.objective()).isEqualTo(one.objective());
    assertThat(three.potentials().target()).isEqualTo(one.potentials().target());
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void canBeCancelledAndRefusesDevices(Solver<?> solver) {
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> solver.withCancellation(() -> true).solve(source, target));
    assertThatExceptionOfType(BackendException.class)
        .isThrownBy(() -> solver.withBackend("opencl").solve(source, target))
        .withMessageContaining("opencl");
  }
}
