package io.sinkslot.sinkhorn;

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
import io.sinkslot.cpu.SparseSinkhorn;
import io.sinkslot.parallel.Workers;
import io.sinkslot.samples.DataSet;
import io.sinkslot.slice.SlicedPrior;
import io.sinkslot.sparse.BlockedRows;
import org.junit.jupiter.api.Test;

/** Acceleration changes the number of iterations and not the answer. */
class SteppersTest {
  private static final Problem PROBLEM =
      Problem.of(DataSet.HALF_MOONS.source(500, 0), DataSet.HALF_MOONS.target(500, 0), 2);
  private static final Settings SETTINGS =
      AutomaticSettings.resolve(
          PROBLEM,
          Settings.defaults()
              .withEpsilon(0.01)
              .withDirections(Settings.defaults().withSlices(8).directionsFor(2)));

  private static SlotTransport solve(Settings settings) {
    return SinkSlot.defaults()
        .withSettings(settings)
        .solve(PROBLEM.source().original(), PROBLEM.target().original());
  }

  @Test
  void mixingAndRelaxationBothBeatThePlainIteration() {
    SlotTransport plain = solve(SETTINGS.withPlain(true));
    SlotTransport mixed = solve(SETTINGS);
    assertThat(mixed.objective()).isCloseTo(plain.objective(), within(1e-4));
    assertThat(mixed.convergence().iterations()).isLessThan(plain.convergence().iterations() / 6);
    try (Engine engine = Backend.named("cpu").open(SETTINGS)) {
      PriorSummary prior = engine.load(PROBLEM, SETTINGS, done -> {});
      Outcome relaxed =
          SinkhornLoop.solve(engine, PROBLEM, SETTINGS.withBackend("a device"), prior);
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
      BlockedRows prior =
          new SlicedPrior(workers).build(PROBLEM, sharp.directionsFor(2), 40, done -> {});
      SparseSinkhorn sinkhorn =
          new SparseSinkhorn(prior, PROBLEM, Precision.FLOAT32, false, workers);
      Outcome outcome = SinkhornLoop.solve(sinkhorn, PROBLEM, sharp, sinkhorn.summary());
      assertThat(sinkhorn.entriesRead()).isLessThan(3 * sinkhorn.summary().entries() / 2);
      assertThat(outcome.convergence().converged()).isTrue();
      assertThat(outcome.evaluation().objective() * PROBLEM.costUnit())
          .isCloseTo(solve(sharp.withPrecision(Precision.FLOAT64)).objective(), within(1e-6));
    }
  }
}
