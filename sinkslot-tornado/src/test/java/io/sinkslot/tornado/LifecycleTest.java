package io.sinkslot.tornado;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.sinkslot.BackendException;
import io.sinkslot.Convergence;
import io.sinkslot.JobTooLargeException;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.Workspace;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Counts;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.Problem;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compilation, memory, traffic and failures. The build gives these tests 256 MB of the device. */
class LifecycleTest {
  private static final PointCloud SOURCE = Devices.cloud(200, 2, 1);
  private static final PointCloud TARGET = Devices.cloud(150, 2, 2);
  private static final SinkSlot SOLVER = Devices.solver().withSlices(16);

  /** Takes about 150 MB, so two of it never fit at once. */
  private static final SinkSlot LARGE = Devices.solver().withSlices(1100);

  private static final Problem LARGE_PROBLEM =
      Problem.of(Devices.cloud(2100, 2, 1), Devices.cloud(2100, 2, 2), 2);

  @Test
  void newEpsilonAndNewPointsCompileNothingEvenInANewEngine() {
    step(SOURCE, 1e-2).close();
    try (Engine engine = step(Devices.cloud(200, 2, 3), 1e-3)) {
      step(engine, Devices.cloud(200, 2, 4), 1e-4);
      assertThat(engine.profile().compileSeconds()).isZero();
      assertThat(engine.profile().stageSeconds())
          .containsKeys(
              "project",
              "sort",
              "match",
              "accumulate",
              "log-kernel",
              "sinkhorn",
              "reductions",
              "gradient, map");
    }
  }

  @Test
  void compilingShowsInTheProfile() {
    // No other test has this many coordinates, so no idle plan has room for them.
    Problem wide = Problem.of(Devices.cloud(2, 300_000, 1), Devices.cloud(2, 300_000, 2), 2);
    try (Engine engine = Devices.openProfiled()) {
      engine.load(wide, SOLVER.withSlices(1).settings(), done -> {});
      assertThat(engine.profile().compileSeconds()).isPositive();
    }
  }

  @Test
  void eightIterationsAreOneCallAndMoveNoArray() {
    try (Engine engine = step(SOURCE, 1e-2)) {
      engine.iterate(40, 1);
      engine.iterate(1, 1);
      Counts before = engine.counts().orElseThrow();
      long bytes = engine.profile().transferredBytes();
      engine.iterate(8, 1);
      assertThat(engine.counts())
          .hasValue(new Counts(before.calls() + 1, before.reads(), before.allocations()));
      // TornadoVM sends a few bytes with every launch, and the parameters go there and back.
      assertThat(engine.profile().transferredBytes() - bytes).isBetween(1L, 8 * 300L);
    }
  }

  @Test
  void aSolveOfTenThousandPointsSparesTheHost() {
    PointCloud source = Devices.cloud(10_000, 2, 1);
    PointCloud target = Devices.cloud(10_000, 2, 2);
    SinkSlot solver = Devices.solver().withSlices(64);
    try (Engine first = Backend.named(Devices.BACKEND).open(solver.settings())) {
      first.load(Problem.of(source, target, 2), solver.settings(), done -> {});
      first.setEpsilon(1);
      first.iterate(1, 1);
    }
    int onCpu = SinkSlot.defaults().withSlices(64).solve(source, target).convergence().iterations();
    try (Workspace workspace = solver.openWorkspace()) {
      Convergence convergence = workspace.solve(source, target).convergence();
      Counts counts = workspace.counts().orElseThrow();
      System.out.printf(
          "%s, %d iterations, %d on the CPU%n", counts, convergence.iterations(), onCpu);
      assertThat(convergence.converged()).isTrue();
      assertThat(convergence.iterations()).isLessThanOrEqualTo(onCpu * 3 / 2);
      assertThat(counts.calls()).isBetween(10L, 50L);
      assertThat(counts.allocations()).isZero();
    }
  }

  @Test
  void theSameCallsGiveTheSameBitsOnAnyThread() throws Exception {
    SlotTransport expected = SOLVER.solve(SOURCE, TARGET);
    Callable<SlotTransport> solve = () -> SOLVER.solve(SOURCE, TARGET);
    try (ExecutorService threads = Executors.newFixedThreadPool(2)) {
      for (Future<SlotTransport> result : threads.invokeAll(List.of(solve, solve, solve))) {
        assertThat(result.get().potentials().source())
            .containsExactly(expected.potentials().source());
        assertThat(result.get().cost()).isEqualTo(expected.cost());
      }
    }
  }

  @Test
  void readingDoesNotDisturbTheIteration() {
    double[] undisturbed;
    try (Engine engine = step(SOURCE, 1e-3)) {
      engine.iterate(5, 1.5);
      undisturbed = engine.sourcePotential();
    }
    try (Engine engine = step(SOURCE, 1e-3)) {
      engine.plan();
      engine.evaluate();
      engine.targetPotential();
      engine.iterate(5, 1.5);
      assertThat(engine.sourcePotential()).containsExactly(undisturbed);
    }
  }

  @Test
  void convergesWherePotentialsAreMillionsOfEpsilons() {
    double[] far = TARGET.coordinates();
    Arrays.setAll(far, k -> far[k] + 200);
    SlotTransport result =
        SOLVER.withEpsilon(0.02).withTolerance(1e-5).solve(SOURCE, TARGET.withCoordinates(far));
    assertThat(result.cost() / result.epsilon()).isGreaterThan(1e6);
    assertThat(result.convergence().converged()).isTrue();
  }

  @Test
  void memoryIsReleasedOnCloseAndOnCancellation() {
    try (Engine holder = Devices.openProfiled();
        Engine other = Devices.openProfiled()) {
      allocate(holder, LARGE);
      assertThat(holder.profile().deviceBytes()).isGreaterThan(128L << 20);
      assertThatThrownBy(() -> allocate(other, LARGE)).isInstanceOf(JobTooLargeException.class);
    }
    assertThatThrownBy(
            () ->
                LARGE
                    .withCancellation(() -> true)
                    .solve(LARGE_PROBLEM.source().original(), LARGE_PROBLEM.target().original()))
        .isInstanceOf(CancellationException.class);
    // This is too large for the idle plan, so TornadoVM itself must find the memory free.
    try (Engine larger = Devices.openProfiled()) {
      allocate(larger, LARGE.withSlices(1400));
    }
  }

  @Test
  void aJobTooLargeIsRefusedWithItsSize() {
    PointCloud cloud = Devices.cloud(50_000, 2, 1);
    assertThatThrownBy(() -> SOLVER.withSlices(30_000).solve(cloud, cloud))
        .isInstanceOf(JobTooLargeException.class)
        .hasMessageMatching("this job needs 76,\\d\\d\\d MB on .* use fewer slices.*");
  }

  @Test
  void whatIsAbsentIsAnErrorAndNeverTheCpu() {
    assertThatThrownBy(() -> SOLVER.withDevice(99).solve(SOURCE, TARGET))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("no device 99");
    assertThatThrownBy(() -> SOLVER.withPrecision(Precision.FLOAT64).solve(SOURCE, TARGET))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("float32");
    assertThatThrownBy(() -> Drivers.devices("absent"))
        .isInstanceOf(BackendException.class)
        .hasMessageContaining("has no absent back end");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tornado.load.runtime.implementation",
        "tornado.recover.bailout",
        "tornado.enable.nativeFunctions"
      })
  void refusesAJvmWithoutItsSettings(String property) {
    Devices.device();
    String value = System.clearProperty(property);
    try {
      assertThatThrownBy(() -> SOLVER.solve(SOURCE, TARGET))
          .isInstanceOf(BackendException.class)
          .hasMessageContaining("JVM");
    } finally {
      System.setProperty(property, value);
    }
  }

  @Test
  @Tag("slow")
  void tenThousandIterationsLeaveTheHeapFlat() {
    try (Engine engine = Backend.named(Devices.BACKEND).open(SOLVER.settings())) {
      step(engine, SOURCE, 1e-4);
      engine.iterate(2_000, 1);
      long before = liveHeap();
      engine.iterate(10_000, 1);
      // Even the smallest object, kept once an iteration, would go over this.
      assertThat(liveHeap() - before).isLessThan(100_000);
    }
  }

  private static long liveHeap() {
    System.gc();
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }

  /** Starts a load and cancels it once its arrays are on the device. */
  private static void allocate(Engine engine, SinkSlot solver) {
    try {
      engine.load(
          LARGE_PROBLEM,
          solver.settings(),
          done -> {
            throw new CancellationException();
          });
    } catch (CancellationException expected) {
      assertThat(engine.profile().deviceBytes()).isPositive();
    }
  }

  private static Engine step(PointCloud source, double epsilon) {
    return step(Devices.openProfiled(), source, epsilon);
  }

  /** Runs every stage that a step of a flow runs. */
  private static Engine step(Engine engine, PointCloud source, double epsilon) {
    engine.load(Problem.of(source, TARGET, 2), SOLVER.settings(), done -> {});
    engine.setEpsilon(2 * epsilon);
    engine.iterate(2, 1);
    engine.setEpsilon(epsilon);
    engine.iterate(2, 1.5);
    engine.sourceGradient();
    engine.barycentricMap();
    return engine;
  }
}
