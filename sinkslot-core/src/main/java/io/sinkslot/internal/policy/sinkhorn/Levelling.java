package io.sinkslot.internal.policy.sinkhorn;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.Norm;
import io.sinkslot.Side;
import io.sinkslot.backend.Advance;
import io.sinkslot.backend.Evaluation;
import io.sinkslot.backend.Iterates;
import io.sinkslot.backend.MarginalError;
import io.sinkslot.backend.Mixing;
import io.sinkslot.backend.PlanSums;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.MassScale;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;
import java.util.Optional;

/**
 * Iterates under penalties, with the rules' offsets kept level.
 *
 * <p>A constant moved from g to f leaves the plan as it is, and makes the two sides want different
 * masses. The iteration takes only about ε/ρ of that error away in a step. Moving the offsets takes
 * all of it away, and needs no new kernel. They also hold the plan's mass near 1; errors are shares
 * of that mass. With both sides exact it only passes the calls on.
 */
final class Levelling implements Iterates {
  /** The logarithm of the plan's mass stays within this. */
  private static final double DRIFT = 0.25;

  /** A change of the offsets upsets mixing, so it must remove this share of the error. */
  private static final double WORTHWHILE = 0.3;

  /** Reading the potentials costs about as much as a sparse iteration. */
  private static final int MIXED_BETWEEN_LOOKS = 4;

  /** What stands for the error of a step after which the potentials moved. */
  private static final MarginalError UNKNOWN = new MarginalError(1, 1);

  private final Iterates iterates;
  private final Problem problem;
  private Penalties penalties;
  private double epsilon = 1;
  private double logMass;

  /** Starts on an engine that has just been loaded. */
  Levelling(Iterates iterates, Problem problem) {
    this.iterates = iterates;
    this.problem = problem;
    penalties = problem.penalties();
    if (!penalties.areNone()) {
      set(penalties);
    }
  }

  /** Returns the rules that the present potentials go with. */
  Penalties penalties() {
    return penalties;
  }

  /** Returns the mass of the plan that was evaluated last. */
  double mass() {
    if (Double.isInfinite(penalties.sum())) {
      return 1;
    }
    return sums().map(sums -> total(sums.source())).orElse(Math.exp(logMass));
  }

  private static double total(double[] values) {
    return CompensatedSum.of(values);
  }

  /** Returns the marginal that one side wants, as shares of 1. */
  double[] wanted(Side side) {
    double[] weights = side == Side.SOURCE ? problem.sourceWeights() : problem.targetWeights();
    if (penalties.on(side).isExact()) {
      return weights;
    }
    double[] wanted = side == Side.SOURCE ? sourcePotential() : targetPotential();
    Rule rule = Penalties.levelled(penalties.on(side), weights, wanted);
    Arrays.setAll(wanted, point -> rule.wanted(weights[point], wanted[point]));
    return wanted;
  }

  private Penalties levelled(double[] f, double[] g) {
    return penalties.levelled(problem.sourceWeights(), f, problem.targetWeights(), g);
  }

  private void set(Penalties rules) {
    penalties = rules;
    iterates.setRules(rules.source(), rules.target());
  }

  /** Returns whether the potentials had to move too. */
  private boolean level(double ignoredMismatch) {
    if (penalties.areNone()) {
      return false;
    }
    double[] f = iterates.sourcePotential();
    double[] g = iterates.targetPotential();
    Penalties unit = levelled(f, g);
    double sourceRise = penalties.source().offset() - unit.source().offset();
    double targetRise = penalties.target().offset() - unit.target().offset();
    double logSource = sourceRise / unit.source().penalty();
    double logTarget = targetRise / unit.target().penalty();
    double logCommon = (sourceRise + targetRise) / unit.sum();
    if (Math.abs(logCommon) > DRIFT) {
      // The targets were updated last, so the plan has the mass that they want.
      setPotentials(MassScale.shifted(f, -epsilon * logTarget), g);
      return true;
    }
    logMass = logCommon;
    if (Math.abs(logSource - logTarget) >= ignoredMismatch) {
      set(unit.raised(logCommon));
    }
    return false;
  }

  private MarginalError share(MarginalError error) {
    double mass = Math.exp(logMass);
    return new MarginalError(error.total() / mass, error.largest() / mass);
  }

  @Override
  public void setEpsilon(double epsilon) {
    this.epsilon = epsilon;
    iterates.setEpsilon(epsilon);
  }

  @Override
  public void setPotentials(double[] source, double[] target) {
    iterates.setPotentials(source, target);
    logMass = 0;
    if (!penalties.areNone()) {
      set(levelled(iterates.sourcePotential(), iterates.targetPotential()));
    }
  }

  @Override
  public double[] sourcePotential() {
    return iterates.sourcePotential();
  }

  @Override
  public double[] targetPotential() {
    return iterates.targetPotential();
  }

  @Override
  public MarginalError iterate(int count, double relaxation) {
    MarginalError error = iterates.iterate(count, relaxation);
    return level(0) ? UNKNOWN : share(error);
  }

  @Override
  public Evaluation evaluate() {
    level(0);
    Evaluation measured = iterates.evaluate();
    return new Evaluation(share(measured.error()), measured.cost(), measured.objective());
  }

  @Override
  public Optional<PlanSums> sums() {
    return iterates.sums();
  }

  @Override
  public Optional<Mixing> mixing() {
    return penalties.areNone() ? iterates.mixing() : iterates.mixing().map(Levelled::new);
  }

  private final class Levelled implements Mixing {
    private final Mixing mixing;
    private int untilLook;

    Levelled(Mixing mixing) {
      this.mixing = mixing;
    }

    @Override
    public void restart() {
      mixing.restart();
      untilLook = 0;
    }

    @Override
    public Advance advance(int most, double goal, Norm norm) {
      Advance advance = mixing.advance(most, goal, norm);
      MarginalError error = advance.error();
      untilLook -= advance.iterations();
      if (untilLook <= 0 || error.in(norm) <= goal) {
        untilLook = MIXED_BETWEEN_LOOKS;
        if (level(WORTHWHILE * Math.min(1, error.total()))) {
          restart();
          return new Advance(advance.iterations(), UNKNOWN);
        }
      }
      return new Advance(advance.iterations(), share(error));
    }
  }
}
