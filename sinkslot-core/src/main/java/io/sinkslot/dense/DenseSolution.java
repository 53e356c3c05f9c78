package io.sinkslot.dense;

import io.sinkslot.Norm;
import io.sinkslot.Precision;
import io.sinkslot.Settings;
import io.sinkslot.backend.PriorSummary;
import io.sinkslot.backend.Problem;
import io.sinkslot.layout.HeapBudget;
import io.sinkslot.parallel.Workers;
import io.sinkslot.sinkhorn.AutomaticSettings;
import io.sinkslot.sinkhorn.Monitor;
import io.sinkslot.sinkhorn.Outcome;
import io.sinkslot.sinkhorn.SinkhornLoop;
import org.jspecify.annotations.Nullable;

/**
 * A finished solve over all pairs.
 *
 * @param settings with the ε and the precision that were used
 */
public record DenseSolution(Problem problem, Settings settings, Outcome outcome, DensePlan plan) {
  /** The marginal error that float32 leaves, for each ε in the mean cost of a pair. */
  private static final double FLOAT32_NOISE = 2e-8;

  /**
   * Solves with the prior a⊗b, or with its mixture with a sparse one.
   *
   * @param sparseCost ⟨C,Q⟩ of the sparse prior, if there are boosts
   */
  public static DenseSolution solve(
      Problem problem,
      Settings settings,
      @Nullable Boosts boosts,
      double sparseCost,
      Workers workers) {
    requireMemory(problem, workers.count());
    Pairs pairs = Pairs.of(problem, boosts);
    Runnable checkCancelled = new Monitor(settings)::checkCancelled;
    double independentCost = GibbsPlan.independentCost(pairs, workers, checkCancelled);
    double gamma = boosts == null ? 1 : boosts.gamma();
    PriorSummary prior =
        new PriorSummary(
            (long) pairs.rows() * pairs.columns(),
            gamma * independentCost + (1 - gamma) * sparseCost,
            independentCost == 0 ? 0 : 1);
    Settings used = resolve(problem, settings, independentCost);
    int[] twins = used.plain() ? null : Twins.of(problem).orElse(null);
    boolean narrow = used.precision().orElseThrow() == Precision.FLOAT32;
    DenseIterates iterates = new DenseIterates(pairs, twins, narrow, workers, checkCancelled);
    if (settings.precision().isEmpty()) {
      iterates.widenIfStuck();
    }
    // The symmetric step gains nothing from ε-scaling or mixing.
    Outcome outcome =
        SinkhornLoop.solve(iterates, problem, twins != null ? used.withPlain(true) : used, prior);
    GibbsPlan plan =
        new GibbsPlan(
            pairs, outcome.sourcePotential(), outcome.targetPotential(), outcome.epsilon());
    return new DenseSolution(
        problem,
        used.withoutWarmStart()
            .withPrecision(iterates.isNarrow() ? Precision.FLOAT32 : Precision.FLOAT64),
        outcome,
        new DensePlan(problem, plan, settings.threads()));
  }

  private static void requireMemory(Problem problem, int threads) {
    int rows = problem.source().size();
    int columns = problem.target().size();
    HeapBudget.require(
        2 * Sweep.bytes(rows, columns, problem.dimension(), threads)
            + Sweep.bytes(columns, rows, problem.dimension(), threads),
        "the rows of a dense kernel",
        "use fewer points or threads");
  }

  private static Settings resolve(Problem problem, Settings settings, double independentCost) {
    // Plain or not, the kernels here round alike.
    Settings used =
        AutomaticSettings.resolve(problem, settings.withPlain(false)).withPlain(settings.plain());
    int points = Math.min(problem.source().size(), problem.target().size());
    double totalError = used.tolerance() * (used.norm() == Norm.MAX ? points : 1);
    double noise =
        FLOAT32_NOISE * independentCost * problem.costUnit() / used.epsilon().orElseThrow();
    boolean wanted =
        used.precision().orElseThrow() == Precision.FLOAT32
            && (settings.precision().isPresent() || noise <= Math.min(totalError, 0.01));
    boolean narrow = wanted && problem.power() == 2 && DoubleLoops.vectorised();
    return used.withPrecision(narrow ? Precision.FLOAT32 : Precision.FLOAT64);
  }
}
