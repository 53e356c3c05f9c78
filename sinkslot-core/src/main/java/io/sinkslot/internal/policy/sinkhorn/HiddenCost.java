package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Side;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * Judges whether misplaced mass could hide a good part of the cost. Between near-equal clouds
 * nearly all mass stays put, and the cost is that of the very mass that a tolerance would let pass.
 *
 * <p>The cheap evidence comes first: a bound, the prior's cost, and what it takes to move the
 * misplaced mass to where it is missing. Only where iterating cannot supply that is the referee
 * asked.
 */
final class HiddenCost {
  /** At the default tolerance or a tighter one, 5% of the cost may be in doubt. */
  private static final double SHARE_PER_TOLERANCE = 50;

  private static final double MARGIN = 0.8;

  private final Problem problem;
  private final Iterates iterates;
  private final Function<Side, double[]> wanted;
  private final Referee referee;
  private final double share;
  private final double reach;
  private final double priorCost;
  private Optional<Referee.Optimum> optimum = Optional.empty();
  private boolean asked;
  private boolean strict;

  /**
   * Prepares the judgement.
   *
   * @param wanted gives the marginals that the plan should have, as shares of 1
   * @param reach a bound on all costs
   * @param priorCost infinite unless the prior has the right marginals
   */
  HiddenCost(
      Problem problem,
      Iterates iterates,
      Function<Side, double[]> wanted,
      Referee referee,
      double tolerance,
      double reach,
      double priorCost) {
    this.problem = problem;
    this.iterates = iterates;
    this.wanted = wanted;
    this.referee = referee;
    this.reach = reach;
    this.priorCost = priorCost;
    share = SHARE_PER_TOLERANCE * Math.max(tolerance, 1e-3);
  }

  /**
   * Returns infinity if the last evaluation's cost can be trusted, or else an L1 error to go on to.
   */
  double neededError(Evaluation evaluation) {
    double error = evaluation.error().total();
    // Under penalties the plan may stay put, and the objective be all theirs.
    double cost =
        problem.penalties().areNone()
            ? evaluation.cost()
            : Math.max(evaluation.cost(), evaluation.objective());
    boolean low = isBelowOptimum(evaluation);
    double allowed = share * (low ? optimum.orElseThrow().cost() : cost);
    boolean witnessed = !strict && (optimum.isPresent() || Math.abs(priorCost - cost) <= allowed);
    if (!low && (witnessed || error / 2 * reach <= allowed)) {
      return Double.POSITIVE_INFINITY;
    }
    double hidden = iterates.sums().map(this::repairCost).orElse(error / 2 * reach);
    if (hidden <= allowed) {
      return low ? error / 2 : Double.POSITIVE_INFINITY;
    }
    return MARGIN * error * allowed / hidden;
  }

  /**
   * The objective is at least the cost. A dual value far below it has drowned in the rounding of
   * terms the size of ε, and the referee's bound is then the better one.
   */
  Evaluation withBestObjective(Evaluation evaluation) {
    if (evaluation.objective() * (1 + share) >= evaluation.cost()) {
      return evaluation;
    }
    consult();
    double bound = optimum.map(Referee.Optimum::lowerBound).orElse(0.0);
    return new Evaluation(
        evaluation.error(), evaluation.cost(), Math.max(evaluation.objective(), bound));
  }

  /** Asks the referee, once. */
  void consult() {
    if (!asked) {
      asked = true;
      optimum = referee.optimum();
    }
  }

  /** Returns whether the referee has found that plans with the right marginals cost far more. */
  boolean isBelowOptimum(Evaluation evaluation) {
    return optimum.isPresent() && evaluation.cost() * (1 + share) < optimum.get().cost();
  }

  /**
   * Returns the referee's answer, to start from. A cost that is then high enough may be too high,
   * so from now on only a small error will do.
   */
  Referee.Optimum startFromOptimum() {
    strict = true;
    return optimum.orElseThrow();
  }

  /** Returns the L1 error that is small enough wherever the misplaced mass lies. */
  double safeError() {
    return share * optimum.orElseThrow().cost() / reach;
  }

  private double repairCost(PlanSums sums) {
    return repairCost(sums.source(), wanted.apply(Side.SOURCE), problem.sourcePoints())
        + repairCost(sums.target(), wanted.apply(Side.TARGET), problem.targetPoints());
  }

  /** Matches the surpluses of a cloud with its deficits, in its own order, which follows space. */
  private double repairCost(double[] marginals, double[] weights, double[] points) {
    double[] surplus = new double[weights.length];
    double total = CompensatedSum.of(marginals);
    Arrays.setAll(surplus, point -> marginals[point] / total - weights[point]);
    int dimension = problem.dimension();
    double cost = 0;
    for (int from = 0, to = 0; from < surplus.length && to < surplus.length; ) {
      if (!(surplus[from] > 0)) {
        from++;
      } else if (!(surplus[to] < 0)) {
        to++;
      } else {
        double moved = Math.min(surplus[from], -surplus[to]);
        cost +=
            moved
                * problem
                    .cost()
                    .between(points, from * dimension, points, to * dimension, dimension);
        surplus[from] -= moved;
        surplus[to] += moved;
      }
    }
    return cost;
  }
}
