package io.sinkslot.internal.geometry;

import io.sinkslot.Marginals;
import io.sinkslot.Marginals.Rule;
import io.sinkslot.Side;
import io.sinkslot.internal.runtime.CompensatedSum;
import java.util.Arrays;
import java.util.Locale;

/**
 * The rules of both sides in a problem's frame, where each side's weights add up to 1.
 *
 * <p>Totals, offsets and a constant in the cost change the optimal plan only by a factor. So a
 * solve looks for the plan of mass 1, which neither overflows nor vanishes however far apart the
 * clouds are, and {@link MassScale} then finds the factor.
 */
public record Penalties(Rule source, Rule target) {
  /** Both sides exact. */
  public static final Penalties NONE = new Penalties(Rule.EXACT, Rule.EXACT);

  private static final double RANGE = 1e200;

  /** A marginal that differs from its weight by this share is that weight. */
  private static final double ROUNDING = 0x1p-44;

  /**
   * Returns the caller's penalties in the frame, with offsets of 0.
   *
   * @throws IllegalArgumentException if one is out of all proportion to the costs
   */
  public static Penalties of(Marginals marginals, double costUnit) {
    return new Penalties(
        framed(marginals.rule(Side.SOURCE), costUnit),
        framed(marginals.rule(Side.TARGET), costUnit));
  }

  private static Rule framed(Rule rule, double costUnit) {
    double rho = rule.penalty() / costUnit;
    if (!rule.isExact() && !(rho >= 1 / RANGE && rho <= RANGE)) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "the penalty rho is in units of the cost, and %.3g is out of all proportion to costs"
                  + " of up to %.3g; infinity keeps a side exact",
              rule.penalty(),
              costUnit));
    }
    return new Rule(rho, 0);
  }

  /** Returns the rule of one side. */
  public Rule on(Side side) {
    return side.pick(source, target);
  }

  /** Returns these rules, but exact on a side whose ρ is above a limit. */
  public Penalties exactAbove(double limit) {
    return new Penalties(
        source.penalty() > limit ? Rule.EXACT : source,
        target.penalty() > limit ? Rule.EXACT : target);
  }

  /** Returns whether both sides are exact. */
  public boolean areNone() {
    return source.isExact() && target.isExact();
  }

  /** Returns 1/ρ₁ + 1/ρ₂: how readily the marginals yield to a difference in cost. */
  public double softness() {
    return 1 / source.penalty() + 1 / target.penalty();
  }

  /** Returns ρ₁ + ρ₂: what it costs to change the plan's mass by a factor of e. */
  public double sum() {
    return source.penalty() + target.penalty();
  }

  /** Returns the rules whose wanted marginals add up to 1 at these potentials. */
  public Penalties levelled(double[] a, double[] f, double[] b, double[] g) {
    return new Penalties(levelled(source, a, f), levelled(target, b, g));
  }

  /** The offset is −ρ·log Σ w·exp(−f/ρ), which keeps its digits however large ρ is. */
  public static Rule levelled(Rule rule, double[] weights, double[] potential) {
    if (rule.isExact()) {
      return rule;
    }
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int point = 0; point < weights.length; point++) {
      double value = potential[point];
      least = value < least && weights[point] > 0 ? value : least;
      greatest = value > greatest && weights[point] > 0 ? value : greatest;
    }
    boolean flat = greatest - least < 1e-3 * rule.penalty();
    double sum = 0;
    for (int point = 0; point < weights.length; point++) {
      double exponent = weights[point] > 0 ? (least - potential[point]) / rule.penalty() : 0;
      sum += weights[point] * (flat ? Math.expm1(exponent) : Math.exp(exponent));
    }
    double logSum = flat ? Math.log1p(sum) : Math.log(sum);
    return new Rule(rule.penalty(), least - rule.penalty() * logSum);
  }

  /**
   * Returns a potential lowered to where a point wants e to minus the depth of its weight, in a
   * plan of mass 1. That stays feasible, and the dual loses less than ρ times that share.
   */
  public static double[] capped(Rule rule, double[] weights, double[] potential, double depth) {
    if (rule.isExact()) {
      return potential;
    }
    double ceiling = levelled(rule, weights, potential).offset() + depth * rule.penalty();
    return Arrays.stream(potential).map(value -> Math.min(value, ceiling)).toArray();
  }

  /** Returns the rules under which a penalised side wants e to this power times as much. */
  public Penalties raised(double logFactor) {
    return new Penalties(raised(source, logFactor), raised(target, logFactor));
  }

  private static Rule raised(Rule rule, double logFactor) {
    return rule.isExact()
        ? rule
        : new Rule(rule.penalty(), rule.offset() + rule.penalty() * logFactor);
  }

  /** Returns the dual value of potentials f and g under the weights a and b. */
  public double value(double[] a, double[] f, double[] b, double[] g) {
    return source.value(a, f) + target.value(b, g);
  }

  /** Returns ρ·KL(marginals | weights), or 0 for an exact side. */
  public static double penalty(Rule rule, double[] marginals, double[] weights) {
    return rule.isExact()
        ? 0
        : rule.penalty()
            * CompensatedSum.of(weights.length, at -> divergence(marginals[at], weights[at]));
  }

  /** Returns a point's term of KL(p | q), without the cancellation of p·log(p/q) − p + q. */
  private static double divergence(double p, double q) {
    if (p == 0) {
      return q;
    }
    double excess = (p - q) / q;
    if (Math.abs(excess) < ROUNDING) {
      return 0;
    }
    if (Math.abs(excess) < 1e-4) {
      return q * excess * excess * (0.5 - excess * (1.0 / 6 - excess / 12));
    }
    double logRatio = Math.abs(excess) < 0.5 ? Math.log1p(excess) : Math.log(p) - Math.log(q);
    return p * logRatio - (p - q);
  }
}
