package io.sinkslot.internal.policy.certified;

import io.sinkslot.Convergence;
import io.sinkslot.Marginals;
import io.sinkslot.Marginals.Rule;
import io.sinkslot.Potentials;
import io.sinkslot.Side;
import io.sinkslot.SparsePlan;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.MassScale;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;

/**
 * Takes a search's plan of mass 1, and its potentials for costs that start at 0, to the caller's
 * marginals and costs. Every figure is then measured anew, from what the caller will hold.
 *
 * <p>The unbalanced objective is a concave, rising function of that for mass 1, so a gap that was
 * proved there is no wider here.
 */
final class CallersTerms {
  private final Problem problem;
  private final Marginals marginals;
  private final Penalties penalties;
  private final MassScale.Totals totals;
  private final double[] a;
  private final double[] b;

  private CallersTerms(Problem problem) {
    this.problem = problem;
    marginals = problem.marginals();
    penalties = new Penalties(marginals.rule(Side.SOURCE), marginals.rule(Side.TARGET));
    totals = new MassScale.Totals(problem.total(Side.SOURCE), problem.total(Side.TARGET), 1);
    a = marginals.weights(problem.source().original());
    b = marginals.weights(problem.target().original());
  }

  /**
   * Returns the caller's result.
   *
   * @param gap the one asked for, or 0 for the optimum
   */
  static Search.Result of(Problem problem, Search.Result framed, double gap) {
    return problem.marginals().equals(Marginals.balanced()) && problem.costOffset() == 0
        ? framed
        : new CallersTerms(problem).restore(framed, gap);
  }

  private Search.Result restore(Search.Result framed, double gap) {
    SparsePlan plan = plan(framed.plan());
    PlanSums sums = PlanSums.of(plan);
    double mass = sum(sums.source());
    double cost = Double.isFinite(framed.cost()) ? cost(plan) : framed.cost();
    double objective = cost + penalty(sums, a, b);
    Potentials potentials = potentials(framed.potentials());
    double floor = problem.costOffset() == 0 ? 0 : optimumAtOneCost(problem.costOffset());
    double value = marginals.value(a, potentials.source(), b, potentials.target());
    // With no cost above the least, both figures are the floor up to rounding.
    boolean level = objective - floor <= 0x1p-46 * Math.abs(floor);
    double bound = level ? objective : Math.min(objective, Math.max(floor, value));
    boolean proved =
        gap == 0 || objective <= bound || (objective - floor) / (bound - floor) - 1 <= gap;
    MarginalError error =
        error(sums.source(), a, Side.SOURCE).plus(error(sums.target(), b, Side.TARGET));
    Convergence ended = framed.convergence();
    double unit = mass > 0 ? mass : 1;
    return new Search.Result(
        plan,
        potentials,
        cost,
        bound,
        new Convergence(
            ended.converged() && proved,
            ended.iterations(),
            error.total() / unit,
            error.largest() / unit),
        floor,
        objective,
        mass);
  }

  private SparsePlan plan(SparsePlan unit) {
    PlanSums sums = PlanSums.of(unit);
    double mass = sum(sums.source());
    if (penalties.areNone()) {
      double factor = marginals.partialMass().orElse(totals.source()) / mass;
      return scaled(unit, (row, column) -> factor);
    }
    if (penalties.source().isExact()) {
      return scaled(unit, (row, column) -> a[row] / sums.source()[row]);
    }
    if (penalties.target().isExact()) {
      return scaled(unit, (row, column) -> b[column] / sums.target()[column]);
    }
    if (mass == 0) {
      return unit;
    }
    SparsePlan shape = scaled(unit, (row, column) -> 1 / mass);
    double objective =
        cost(shape)
            + penalty(
                PlanSums.of(shape),
                problem.source().original().weights(),
                problem.target().original().weights());
    double factor = scale(objective).factor();
    return scaled(shape, (row, column) -> factor);
  }

  /** Returns the best scale for a plan of mass 1 with this objective under weights of total 1. */
  private MassScale scale(double objective) {
    return MassScale.of(
        new Penalties(new Rule(penalties.source().penalty(), objective), penalties.target()),
        totals,
        0);
  }

  private double optimumAtOneCost(double cost) {
    return penalties.areNone()
        ? cost * marginals.partialMass().orElse(totals.source())
        : scale(cost).objective(cost);
  }

  private interface Factor {
    double of(int row, int column);
  }

  private static SparsePlan scaled(SparsePlan plan, Factor factor) {
    int[] rowStart = new int[plan.rows() + 1];
    Arrays.setAll(rowStart, plan::rowStart);
    return SparsePlan.filled(
        plan.columns(),
        rowStart,
        (targets, masses) -> {
          for (int row = 0; row < plan.rows(); row++) {
            for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
              targets[entry] = plan.target(entry);
              masses[entry] = plan.mass(entry) * factor.of(row, targets[entry]);
            }
          }
        });
  }

  private double cost(SparsePlan plan) {
    PairCosts costs = problem.pairCosts();
    int[] rows = problem.source().places();
    int[] columns = problem.target().places();
    double[] rowCosts = new double[plan.rows()];
    plan.forEach(
        (row, column, mass) ->
            rowCosts[row] +=
                mass
                    * (costs.at(rows[row], columns[column]) * problem.costUnit()
                        + problem.costOffset()));
    return sum(rowCosts);
  }

  private double penalty(PlanSums sums, double[] sourceWeights, double[] targetWeights) {
    return Penalties.penalty(penalties.source(), sums.source(), sourceWeights)
        + Penalties.penalty(penalties.target(), sums.target(), targetWeights);
  }

  /** Adds the least cost to f, and moves the constant between f and g that raises the dual most. */
  private Potentials potentials(Potentials framed) {
    double[] f = raised(framed.source(), problem.costOffset());
    double[] g = framed.target();
    if (penalties.areNone()) {
      return Potentials.of(f, g);
    }
    Penalties levelled =
        penalties.levelled(
            problem.source().original().weights(), f, problem.target().original().weights(), g);
    MassScale scale = MassScale.of(levelled, totals, 0);
    double shift =
        penalties.source().penalty() < penalties.target().penalty()
            ? scale.sourceShift()
            : -scale.targetShift();
    return Potentials.of(raised(f, shift), raised(g, -shift));
  }

  /** The margin keeps f + g ≤ C through the rounding of these sums. */
  private static double[] raised(double[] potential, double shift) {
    return shift == 0
        ? potential
        : Arrays.stream(potential)
            .map(value -> value + shift - 0x1p-51 * (Math.abs(value) + Math.abs(shift)))
            .toArray();
  }

  /** Measures only what the marginals must be; a penalised side is free. */
  private MarginalError error(double[] sums, double[] weights, Side side) {
    if (!marginals.rule(side).isExact()) {
      return MarginalError.NONE;
    }
    double[] allowed = weights.clone();
    if (marginals.kind() == Marginals.Kind.PARTIAL) {
      Arrays.setAll(allowed, point -> Math.min(sums[point], weights[point]));
    }
    return MarginalError.of(sums, allowed, allowed, Rule.EXACT);
  }

  private static double sum(double[] values) {
    return CompensatedSum.of(values);
  }
}
