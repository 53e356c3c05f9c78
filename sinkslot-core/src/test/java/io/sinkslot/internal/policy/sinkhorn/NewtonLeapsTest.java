package io.sinkslot.internal.policy.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.SinkSlot;
import io.sinkslot.SlotTransport;
import io.sinkslot.backend.Backend;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.runtime.Monitor;
import io.sinkslot.testing.Clouds;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Newton's leaps change the number of iterations and not the answer. */
class NewtonLeapsTest {
  private static final Settings SHARP =
      Settings.defaults()
          .withPrecision(Precision.FLOAT64)
          .withEpsilon(2e-4)
          .withTolerance(1e-7)
          .withMaxIterations(100_000)
          .withDirections(Settings.defaults().withSlices(8).directionsFor(2));

  private static Problem problem(String kind) {
    Random random = new Random(5);
    return Problem.of(
        cloud(kind, 600, random), cloud(kind, kind.equals("lopsided") ? 90 : 600, random), 2);
  }

  private static PointCloud cloud(String kind, int size, Random random) {
    PointCloud normal = Clouds.normal(random, size, 2);
    return switch (kind) {
      case "uneven" ->
          normal.withWeights(random.doubles(size).map(unit -> Math.exp(10 * unit)).toArray());
      case "clustered" -> Clouds.mapped(normal, value -> value + Math.copySign(2, value));
      case "duplicates" -> Clouds.mapped(normal, value -> Math.rint(8 * value) / 8);
      case "heavy" -> Clouds.mapped(normal, Math::sinh);
      default -> normal;
    };
  }

  /** Runs the loop, with leaps on the plan as a view shows it, if there is a view. */
  private static Outcome drive(
      Problem problem, Optional<UnaryOperator<PlanRows>> view, Monitor monitor) {
    try (Engine engine = Backend.named("cpu").open(SHARP)) {
      PriorSummary prior = engine.load(problem, SHARP, done -> {});
      Optional<StoredPlan> plan =
          view.map(
              seen ->
                  new StoredPlan(
                      () -> seen.apply(engine.plan()), engine.hostThreads().orElseThrow()));
      Loaded loaded =
          new Loaded(problem, engine, prior, true, Precision.FLOAT64, Optional.empty(), plan);
      return new SinkhornLoop(
              loaded, LoopSettings.of(SHARP, problem, true), Optional::empty, monitor)
          .solve(SHARP.epsilon().orElseThrow() / problem.costUnit(), false);
    }
  }

  private static SlotTransport solve(Problem problem, Settings settings) {
    return SinkSlot.defaults()
        .withSettings(settings)
        .solve(problem.source().original(), problem.target().original());
  }

  @ParameterizedTest
  @ValueSource(strings = {"normal", "uneven", "clustered", "duplicates", "heavy", "lopsided"})
  void reachesSinkhornsAnswerInFewerIterations(String kind) {
    Problem problem = problem(kind);
    Outcome sinkhorn = drive(problem, Optional.empty(), Monitor.silent());
    SlotTransport leaping = solve(problem, SHARP);
    assertThat(sinkhorn.convergence().converged()).isTrue();
    assertThat(Clouds.marginalError(leaping)).isLessThan(1e-7);
    assertThat(leaping.objective())
        .isCloseTo(sinkhorn.evaluation().objective() * problem.costUnit(), withinPercentage(1e-4));
    assertThat(leaping.convergence().iterations())
        .isLessThan(sinkhorn.convergence().iterations() / 2);
  }

  @ParameterizedTest
  @CsvSource({"10, 10", "Infinity, 10", "10, Infinity"})
  void alsoUnderPenalties(double sourcePenalty, double targetPenalty) {
    Problem balanced = problem("normal");
    Problem problem =
        Problem.of(
            balanced.source().original(),
            balanced.target().original(),
            SHARP.withMarginals(Marginals.unbalanced(sourcePenalty, targetPenalty)));
    Outcome sinkhorn = drive(problem, Optional.empty(), Monitor.silent());
    Outcome leaping = drive(problem, Optional.of(rows -> rows), Monitor.silent());
    assertThat(sinkhorn.convergence().converged()).isTrue();
    assertThat(leaping.convergence().converged()).isTrue();
    assertThat(leaping.evaluation().cost() / leaping.mass())
        .isCloseTo(sinkhorn.evaluation().cost() / sinkhorn.mass(), withinPercentage(1e-3));
    assertThat(leaping.convergence().iterations())
        .isLessThan(sinkhorn.convergence().iterations() / 2);
  }

  @Test
  void threadsDoNotChangeTheBits() {
    Problem problem = problem("normal");
    SlotTransport one = solve(problem, SHARP.withThreads(1));
    SlotTransport three = solve(problem, SHARP.withThreads(3));
    assertThat(three.potentials().target()).isEqualTo(one.potentials().target());
  }

  @Test
  void leapsThatMisleadAreTakenBackAndGrowRare() {
    Problem problem = problem("normal");
    AtomicInteger readers = new AtomicInteger();
    UnaryOperator<PlanRows> distorted =
        rows -> {
          readers.incrementAndGet();
          return new Distorted(rows);
        };
    Outcome misled = drive(problem, Optional.of(distorted), Monitor.silent());
    Outcome sinkhorn = drive(problem, Optional.empty(), Monitor.silent());
    assertThat(readers.get()).isBetween(2, 16);
    assertThat(misled.convergence().converged()).isTrue();
    assertThat(misled.convergence().iterations())
        .isLessThan(2 * sinkhorn.convergence().iterations());
  }

  /** Shows every other column ten times as heavy as it is. */
  private record Distorted(PlanRows rows) implements PlanRows {
    @Override
    public int length(int row) {
      return rows.length(row);
    }

    @Override
    public void copy(int row, int[] targets, double[] masses, int offset) {
      rows.copy(row, targets, masses, offset);
      for (int at = offset; at < offset + rows.length(row); at++) {
        masses[at] *= targets[at] % 2 == 0 ? 10 : 1;
      }
    }
  }

  @Test
  void aLeapCanBeCancelled() {
    AtomicInteger readers = new AtomicInteger();
    UnaryOperator<PlanRows> counted =
        rows -> {
          readers.incrementAndGet();
          return rows;
        };
    Monitor cancelling = new Monitor(progress -> {}, () -> readers.get() > 0);
    assertThatThrownBy(() -> drive(problem("normal"), Optional.of(counted), cancelling))
        .isInstanceOf(CancellationException.class)
        .hasStackTraceContaining("NewtonPath");
  }

  @Test
  void heavyEntriesKeepToTheirBudgetAndLoseNoMass() {
    Problem problem = problem("uneven");
    Settings wide = SHARP.withDirections(Settings.defaults().withSlices(200).directionsFor(2));
    try (Engine engine = Backend.named("cpu").open(wide)) {
      PriorSummary prior = engine.load(problem, wide, done -> {});
      engine.setEpsilon(1);
      engine.iterate(20, 1);
      HeavyEntries heavy =
          HeavyEntries.of(
              new StoredPlan(engine::plan, engine.hostThreads().orElseThrow()),
              problem.sourceWeights(),
              problem.targetWeights());
      int budget = HeavyEntries.MOST_PER_POINT * 1200;
      assertThat(prior.entries()).isGreaterThan(2L * budget);
      assertThat(heavy.support().size()).isBetween(budget / 2, budget);
      for (double[] kept : new double[][] {heavy.sourceWeights(), heavy.targetWeights()}) {
        assertThat(Arrays.stream(kept).sum() + heavy.fixedMass())
            .isCloseTo(1, withinPercentage(1e-4));
      }
    }
  }
}
