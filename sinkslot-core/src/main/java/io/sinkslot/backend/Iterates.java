package io.sinkslot.backend;

import io.sinkslot.BackendException;
import io.sinkslot.Marginals.Rule;
import io.sinkslot.Precision;
import java.util.Optional;

/**
 * Sinkhorn's state: ε and the potentials f and g, which with the prior Q stand for the plan P_ij =
 * Q_ij·exp((f_i + g_j − C_ij)/ε). All values are in the {@link Problem}'s order and units. The
 * weights a and b are the problem's.
 */
public interface Iterates {
  /** Sets ε and keeps the potentials. It comes before the first iteration or evaluation. */
  void setEpsilon(double epsilon);

  /** Replaces the potentials, which start at 0, by copies of these. Any finite values are safe. */
  void setPotentials(double[] source, double[] target);

  /**
   * Replaces what is asked of the marginals, and keeps the potentials. A load makes both rules
   * exact, whatever the problem's marginals are. The penalties then change at most once, before the
   * first iteration; the offsets may change between any two calls, so that must be cheap. Only an
   * engine with {@link Ability#PENALTIES} is asked.
   *
   * <p>Where an exact side's plain update would set a potential to s, a rule's sets it to τ·s + (1
   * − τ)·offset. The q of {@link #iterate} is e^(d/ε), where the potential lies d above that, and
   * the update leaves it ε·log h above. Errors are measured against {@link Rule#wanted}; within an
   * iteration wanted × |q − 1|/τ will do. The dual value takes {@link Rule#worth} for each
   * potential.
   */
  default void setRules(Rule source, Rule target) {
    throw new BackendException("this back end cannot run unbalanced transport");
  }

  /** Returns a copy of f. */
  double[] sourcePotential();

  /** Returns a copy of g. */
  double[] targetPotential();

  /**
   * Updates f and then g, so many times.
   *
   * <p>Where a point's marginal is q times its weight, the update makes it h times its weight: with
   * β = relaxation − 1, h = 1 + β(1 − q) for q &lt; 1 and h = 1/(1 + β(q − 1)) otherwise. Near q =
   * 1 that is over-relaxation by the given factor, and for every q it raises the dual, so no
   * further safeguard is needed. An implementation may take h = 1 in a step where it rebuilds its
   * kernel.
   *
   * @param count at least 1
   * @param relaxation from 1 (plain Sinkhorn) to below 2
   * @return the error of the source marginals as the last iteration found them, before its update;
   *     infinite if that step did not measure it
   */
  MarginalError iterate(int count, double relaxation);

  /** Measures the present plan as accurately as the back end can, and changes nothing. */
  Evaluation evaluate();

  /**
   * Returns the marginals that the last {@link #evaluate} found. They show how far the misplaced
   * mass has to go. Without them the policy assumes the worst, and iterates for longer.
   */
  default Optional<PlanSums> sums() {
    return Optional.empty();
  }

  /** Returns new mixing for the pairs that are loaded now, if the engine has it. */
  default Optional<Mixing> mixing() {
    return Optional.empty();
  }

  /** Returns the kernel's precision, where it may be wider than the one asked for. */
  default Optional<Precision> precision() {
    return Optional.empty();
  }
}
