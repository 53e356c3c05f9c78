package io.sinkslot.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.cpu.blocks.BlockedRows;
import io.sinkslot.internal.cpu.slice.SlicedPrior;
import io.sinkslot.internal.cpu.sparse.SparseSinkhorn;
import io.sinkslot.internal.policy.sinkhorn.Loaded;
import io.sinkslot.internal.policy.sinkhorn.LoopSettings;
import io.sinkslot.internal.policy.sinkhorn.Outcome;
import io.sinkslot.internal.policy.sinkhorn.SinkhornLoop;
import io.sinkslot.internal.runtime.Monitor;
import io.sinkslot.internal.runtime.Workers;
import io.sinkslot.samples.DataSet;
import io.sinkslot.testing.Clouds;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;

/** Acceleration changes the number of iterations and not the answer. */
class SteppersTest {
  private static final Problem PROBLEM =
      Problem.of(DataSet.HALF_MOONS.source(500, 0), DataSet.HALF_MOONS.target(500, 0), 2);
  private static final Settings SETTINGS =
      (Settings.defaults()
          .withPrecision(Precision.FLOAT32)
          .withEpsilon(0.01)
          .withDirections(Settings.defaults().withSlices(8).directionsFor(2)));

  private static SlotTransport solve(Settings settings) {
    return SinkSlot.defaults()
        .withSettings(settings)
        .solve(PROBLEM.source().original(), PROBLEM.target().original());
  }

  private static SparseSinkhorn kernel(Settings settings, Workers workers) {
    BlockedRows prior =
        new SlicedPrior(workers).build(PROBLEM, settings.directionsFor(2), 40, done -> {});
    return SparseSinkhorn.of(prior, PROBLEM, Precision.FLOAT32, false, workers);
  }

  private static Outcome drive(SparseSinkhorn kernel, Settings settings) {
    Loaded loaded =
        new Loaded(
            PROBLEM,
            kernel,
            kernel.summary(),
            true,
            Precision.FLOAT32,
            Optional.empty(),
            Optional.empty());
    return new SinkhornLoop(
            loaded, LoopSettings.of(settings, PROBLEM, true), Optional::empty, Monitor.silent())
        .solve(settings.epsilon().orElseThrow() / PROBLEM.costUnit(), false);
  }

  @Test
  void mixingAndRelaxationBothBeatThePlainIteration() {
    SlotTransport plain = solve(SETTINGS.withPlain(true));
    SlotTransport mixed = solve(SETTINGS);
    assertThat(mixed.objective()).isCloseTo(plain.objective(), within(1e-4));
    assertThat(mixed.convergence().iterations()).isLessThan(plain.convergence().iterations() / 6);
    try (Workers workers = new Workers(1)) {
      // A bare kernel offers no mixing.
      Outcome relaxed = drive(kernel(SETTINGS, workers), SETTINGS);
      assertThat(relaxed.evaluation().objective() * PROBLEM.costUnit())
          .isCloseTo(plain.objective(), within(1e-4));
      assertThat(relaxed.convergence().iterations())
          .isLessThan(plain.convergence().iterations() / 3);
    }
  }

  @Test
  void relaxationRaisesTheDualHoweverFarFromTheSolution() {
    try (Engine engine = Backend.named("cpu").open(SETTINGS)) {
      engine.load(PROBLEM, SETTINGS, done -> {});
      engine.setEpsilon(1e-3 / PROBLEM.costUnit());
      double dual = Double.NEGATIVE_INFINITY;
      for (int step = 0; step < 60; step++) {
        engine.iterate(1, 1.99);
        double next = engine.evaluate().objective();
        assertThat(next).isGreaterThan(dual);
        dual = next;
      }
    }
  }

  @Test
  void skippingEntriesWithoutMassKeepsTheAnswer() {
    Settings sharp =
        SETTINGS.withEpsilon(1e-3).withTolerance(1e-5).withPrecision(Precision.FLOAT32);
    try (Workers workers = new Workers(1)) {
      SparseSinkhorn sinkhorn = kernel(sharp, workers);
      Outcome outcome = drive(sinkhorn, sharp);
      assertThat(sinkhorn.entriesRead()).isLessThan(3 * sinkhorn.summary().entries() / 2);
      assertThat(outcome.convergence().converged()).isTrue();
      assertThat(outcome.evaluation().objective() * PROBLEM.costUnit())
          .isCloseTo(solve(sharp.withPrecision(Precision.FLOAT64)).objective(), within(1e-6));
    }
  }

  @Test
  void goesOnInFloat64WhereFloat32TakesThePlanForBetterThanItIs() {
    Settings tight = SETTINGS.withEpsilon(0.5).withTolerance(1e-10);
    try (Engine engine = Backend.named("cpu").open(tight)) {
      Random random = new Random(1);
      Problem problem = Problem.of(Clouds.weighted(random, 9, 2), Clouds.weighted(random, 7, 2), 2);
      PriorSummary prior = engine.load(problem, tight, done -> {});
      BooleanSupplier widening =
          () ->
              engine.load(problem, tight.withPrecision(Precision.FLOAT64), done -> {}).entries()
                  > 0;
      Loaded loaded =
          new Loaded(
              problem,
              engine,
              prior,
              true,
              Precision.FLOAT32,
              Optional.of(widening),
              Optional.empty());
      Outcome outcome =
          new SinkhornLoop(
                  loaded, LoopSettings.of(tight, problem, true), Optional::empty, Monitor.silent())
              .solve(0.5 / problem.costUnit(), false);
      assertThat(outcome.precision()).isEqualTo(Precision.FLOAT64);
      assertThat(outcome.convergence().marginalError()).isLessThan(1e-10);
    }
  }
}
