package io.sinkslot.internal.policy.method;

import io.sinkslot.Convergence;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.Shortcuts;
import io.sinkslot.backend.Ability;
import io.sinkslot.backend.Engine;
import io.sinkslot.backend.GivenPairs;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.PairSizes;
import io.sinkslot.internal.policy.Machine;
import io.sinkslot.internal.policy.Scope;
import io.sinkslot.internal.runtime.HeapBudget;
import io.sinkslot.internal.runtime.Monitor;
import java.util.OptionalLong;
import java.util.function.DoubleConsumer;
import org.slf4j.LoggerFactory;

/** Spar-Sink: a random sample of the pairs. */
public final class SampledMethod {
  private static final String REMEDY = "use fewer samples";

  private SampledMethod() {}

  /** Solves with the budget s, or with the default one if that is 0. */
  public static Finding solve(
      String name, PointCloud source, PointCloud target, Settings settings, long samples) {
    Scope.require(name, settings.marginals());
    if (settings.marginals().keepsTotals()) {
      throw new IllegalArgumentException(
          name
              + " does not take weights that keep their totals, as its sample may miss points; every other method does");
    }
    try (Machine machine = Machine.open(settings, name, Ability.GIVEN_PAIRS)) {
      Problem whole = Problem.of(source, target, settings);
      if (Double.isFinite(whole.cost().forbidden())) {
        throw settings
            .cost()
            .refusal(name, "a sample may need its forbidden pairs; use the certified method");
      }
      int rows = whole.source().size();
      int columns = whole.target().size();
      HeapBudget.require(
          bytes(
              rows,
              columns,
              samples,
              settings.precision().orElse(Precision.FLOAT32),
              settings.plain()),
          "a sample of " + expectedPairs(rows, columns, samples) + " pairs",
          REMEDY);
      new Monitor(settings.progress(), settings.cancellation()).report("sampling", 0);
      PairSample.Covered sample =
          new PairSample(whole, budget(rows, columns, samples), settings.seed(), machine.workers())
              .covered(machine.workers());
      Solution solution =
          EntropicSolve.run(
              machine,
              sample.problem(),
              new Sampled(sample.pairs()),
              DenseMethod.unsliced(settings));
      Figures figures = solution.figures();
      if (sample.missedPoints() > 0) {
        LoggerFactory.getLogger(SampledMethod.class)
            .warn(
                "Spar-Sink's sample is infeasible: {} points have no pair. Raise the samples.",
                sample.missedPoints());
        figures = measuredAgainst(source, target, solution, figures);
      }
      return new Finding(
          solution.settings(),
          figures,
          OptionalLong.of(solution.prior().entries()),
          () -> solution.plan(REMEDY),
          new Shortcuts() {
            @Override
            public Prior prior() {
              return Prior.FIXED;
            }
          });
    }
  }

  /** Returns the heap that the sample and its kernel take. */
  public static long bytes(
      int rows, int columns, long samples, Precision precision, boolean plain) {
    return expectedPairs(rows, columns, samples)
        * (PairSizes.LISTED + PairSizes.inKernel(precision, plain));
  }

  private static long expectedPairs(int rows, int columns, long samples) {
    return Math.min(Math.min(budget(rows, columns, samples), (long) rows * columns), 1L << 50);
  }

  private static long budget(int rows, int columns, long samples) {
    int points = Math.max(rows, columns);
    double perPoint = Math.max(64, StrictMath.pow(StrictMath.log(points), 4) / 100);
    return samples > 0 ? samples : Math.round(points * perPoint);
  }

  /** The solve saw only the points of the sample; the report is of all. */
  private static Figures measuredAgainst(
      PointCloud source, PointCloud target, Solution solution, Figures figures) {
    Settings settings = solution.settings();
    Potentials potentials = figures.potentials();
    MarginalError error =
        PlanSums.of(solution.plan(REMEDY))
            .error(
                settings.marginals(),
                source.weights(),
                potentials.source(),
                target.weights(),
                potentials.target());
    Convergence convergence =
        new Convergence(
            figures.convergence().converged() && error.in(settings.norm()) <= settings.tolerance(),
            figures.convergence().iterations(),
            error.total(),
            error.largest());
    return new Figures(
        figures.objective(), figures.cost(), figures.mass(), convergence, potentials);
  }

  private record Sampled(GivenPairs pairs) implements PairSource {
    /** Misplaced mass may have to go further than any pair of the sample. */
    @Override
    public PriorSummary load(Engine engine, Settings settings, DoubleConsumer progress) {
      PriorSummary prior =
          engine.loadPairs(pairs, settings.precision().orElseThrow(), settings.plain());
      return new PriorSummary(prior.entries(), prior.cost(), Double.POSITIVE_INFINITY);
    }

    @Override
    public boolean isPlan() {
      return false;
    }
  }
}
