package io.sinkslot;

import io.sinkslot.internal.runtime.CompensatedSum;
import java.io.Serializable;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * What a plan's row sums r and column sums c must be, given the weights a and b. Immutable.
 *
 * <p>Users choose one and hand it to {@link Solver#withMarginals}. The weights of each cloud add up
 * to 1, unless they {@link #keepingTotals() keep their totals}. KL(p | q) is Σ p·log(p/q) − p + q.
 */
public final class Marginals implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Marginals BALANCED = new Marginals(Rule.EXACT, Rule.EXACT, 0, false);

  /** The problems that a method may take or refuse. */
  public enum Kind {
    /** r = a and c = b. */
    BALANCED,
    /** A KL penalty on at least one side. */
    UNBALANCED,
    /** r ≤ a, c ≤ b, and a given mass moves. */
    PARTIAL
  }

  /**
   * What an iteration asks of one side: that a point with the weight w and the potential f has the
   * marginal w·exp((offset − f)/ρ). It is all that a back end knows of marginals.
   *
   * @param penalty ρ; infinite for a side that is exact
   * @param offset a constant that the policy moves, which spares the iteration its slowest error
   */
  public record Rule(double penalty, double offset) implements Serializable {
    /** Every marginal is its weight. */
    public static final Rule EXACT = new Rule(Double.POSITIVE_INFINITY, 0);

    /** Returns whether every marginal must be its weight. */
    public boolean isExact() {
      return penalty == Double.POSITIVE_INFINITY;
    }

    /** Returns the marginal that an optimal plan has at a point with this weight and potential. */
    public double wanted(double weight, double potential) {
      return isExact() || weight == 0 ? weight : weight * Math.exp((offset - potential) / penalty);
    }

    /** Returns what a unit of weight with this potential adds to the dual. */
    public double worth(double potential) {
      return isExact() ? potential : offset - penalty * Math.expm1((offset - potential) / penalty);
    }

    /** Returns one side's part of the dual, to the last digits. */
    public double value(double[] weights, double[] potential) {
      return CompensatedSum.of(
          weights.length, at -> weights[at] == 0 ? 0 : weights[at] * worth(potential[at]));
    }

    /** Returns τ = ρ/(ρ + ε), the share of an exact side's update that this side takes. */
    public double damping(double epsilon) {
      return 1 / (1 + epsilon / penalty);
    }

    /**
     * Returns the marginal that an update aims for, where it finds this ratio; both are shares of
     * the wanted one. The formula is that of {@code Iterates.iterate}.
     *
     * @param overshoot the relaxation less 1
     */
    public double aim(double ratio, double overshoot) {
      return ratio < 1 ? 1 + overshoot * (1 - ratio) : 1 / (1 + overshoot * (ratio - 1));
    }
  }

  private final Rule source;
  private final Rule target;

  /** 0 unless these are partial. */
  private final double mass;

  private final boolean keepsTotals;

  private Marginals(Rule source, Rule target, double mass, boolean keepsTotals) {
    this.source = source;
    this.target = target;
    this.mass = mass;
    this.keepsTotals = keepsTotals;
  }

  /** Returns the default: every point sends or receives exactly its weight. */
  public static Marginals balanced() {
    return BALANCED;
  }

  /** Like {@link #unbalanced(double, double)}, with one penalty for both sides. */
  public static Marginals unbalanced(double rho) {
    return unbalanced(rho, rho);
  }

  /**
   * Lets mass appear and vanish, at a price: the objective gains ρ₁·KL(r | a) + ρ₂·KL(c | b). Each
   * ρ is in units of the cost, and mass seldom takes a pair that costs many times ρ₁ + ρ₂. An
   * infinite ρ keeps its side exact.
   *
   * @throws IllegalArgumentException unless both are positive
   */
  public static Marginals unbalanced(double sourceRho, double targetRho) {
    return new Marginals(penalised(sourceRho), penalised(targetRho), 0, false);
  }

  private static Rule penalised(double rho) {
    if (!(rho > 0)) {
      throw new IllegalArgumentException(
          "the penalty rho must be positive, not " + rho + "; infinity keeps a side exact");
    }
    return new Rule(rho, 0);
  }

  /**
   * Moves only so much mass, the cheapest, and no more than its weight from or to any point. With
   * weights that add up to 1, that is a share. A solve refuses more than a side holds.
   *
   * @throws IllegalArgumentException unless the mass is positive and finite
   */
  public static Marginals partial(double mass) {
    if (!(mass > 0 && Double.isFinite(mass))) {
      throw new IllegalArgumentException(
          "the partial mass must be positive and finite, not " + mass);
    }
    return new Marginals(Rule.EXACT, Rule.EXACT, mass, false);
  }

  /**
   * Returns the same marginals for weights as they were given, which add up to each cloud's {@link
   * PointCloud#totalWeight()}. Plans, costs and a partial mass are then in the weights' unit. A
   * balanced solve refuses totals that differ.
   */
  public Marginals keepingTotals() {
    return new Marginals(source, target, mass, true);
  }

  /** Returns which problem these state. Two infinite penalties state the balanced one. */
  public Kind kind() {
    if (mass > 0) {
      return Kind.PARTIAL;
    }
    return source.isExact() && target.isExact() ? Kind.BALANCED : Kind.UNBALANCED;
  }

  /** Returns one side's ρ, which is infinite if it has no penalty. */
  public double penalty(Side side) {
    return rule(side).penalty();
  }

  /** Returns the mass that is to move, if these are partial. */
  public OptionalDouble partialMass() {
    return mass > 0 ? OptionalDouble.of(mass) : OptionalDouble.empty();
  }

  /** Returns whether weights keep the totals that they were given with. */
  public boolean keepsTotals() {
    return keepsTotals;
  }

  /** Returns what a cloud's weights add up to in this problem. */
  public double total(PointCloud cloud) {
    return keepsTotals ? cloud.totalWeight() : 1;
  }

  /** Returns a new array of a cloud's weights in this problem: a, or b. */
  public double[] weights(PointCloud cloud) {
    double[] weights = cloud.weights();
    for (int point = 0; keepsTotals && point < weights.length; point++) {
      weights[point] *= cloud.totalWeight();
    }
    return weights;
  }

  /**
   * Checks that some plan between two clouds has these marginals. Every solve does.
   *
   * @throws IllegalArgumentException if balanced totals differ by more than 1e-9 of themselves, or
   *     a partial mass is more than a side holds
   */
  public void requireFeasible(PointCloud from, PointCloud to) {
    double least = Math.min(total(from), total(to));
    double most = Math.max(total(from), total(to));
    String totals =
        "the source's weights add up to " + total(from) + ", the target's to " + total(to);
    if (!(least >= 1e-100 && most <= 1e100)) {
      throw new IllegalArgumentException(
          totals + "; totals that are kept must be from 1e-100 to 1e100");
    }
    if (kind() == Kind.BALANCED && most - least > 1e-9 * most) {
      throw new IllegalArgumentException(
          totals + "; unequal totals need unbalanced or partial transport, or to be normalised");
    }
    if (mass > least * (1 + 1e-12)) {
      throw new IllegalArgumentException(
          "the partial mass "
              + mass
              + " is more than a side holds: "
              + (keepsTotals ? totals : "weights add up to 1, unless they keep their totals"));
    }
  }

  /** Returns the rule of one side, in the caller's units. That of a partial problem is exact. */
  public Rule rule(Side side) {
    return side.pick(source, target);
  }

  /** Returns these marginals with the sides exchanged. */
  public Marginals reversed() {
    return new Marginals(target, source, mass, keepsTotals);
  }

  /**
   * Returns the dual value of potentials f and g, under the weights a and b, to the last digits. If
   * f_i + g_j ≤ C_ij for all pairs, no plan has a lower objective.
   */
  public double value(double[] a, double[] f, double[] b, double[] g) {
    return value(source, a, f) + value(target, b, g);
  }

  private double value(Rule rule, double[] weights, double[] potential) {
    if (mass == 0) {
      return rule.value(weights, potential);
    }
    double top = greatest(weights, potential);
    return mass * top
        - CompensatedSum.of(weights.length, at -> weights[at] * (top - potential[at]));
  }

  private static double greatest(double[] weights, double[] potential) {
    double top = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < weights.length; point++) {
      top = weights[point] > 0 ? Math.max(top, potential[point]) : top;
    }
    return top;
  }

  @Override
  @SuppressWarnings("exports") // Users need not have the annotation at hand.
  public boolean equals(@Nullable Object other) {
    // The first test spares the usual case the records' equals, which is slow to link.
    return this == other
        || (other instanceof Marginals that
            && source.equals(that.source)
            && target.equals(that.target)
            && mass == that.mass
            && keepsTotals == that.keepsTotals);
  }

  @Override
  public int hashCode() {
    return Objects.hash(source, target, mass, keepsTotals);
  }

  /** Returns text that differs for marginals that differ, such as {@code partial 0.8}. */
  @Override
  public String toString() {
    String problem =
        switch (kind()) {
          case BALANCED -> "balanced";
          case UNBALANCED -> "unbalanced " + source.penalty() + "," + target.penalty();
          case PARTIAL -> "partial " + mass;
        };
    return keepsTotals ? problem + ", totals kept" : problem;
  }
}
