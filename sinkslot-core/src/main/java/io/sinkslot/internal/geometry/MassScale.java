package io.sinkslot.internal.geometry;

import io.sinkslot.Marginals.Rule;

/**
 * Takes the optimum in the frame, where weights and the prior add up to 1 and {@link Penalties}
 * have offsets, to the optimum for the caller's totals. The plan is multiplied by a factor, and
 * each potential moves by a constant. Costs stay in the frame's units.
 *
 * @param factor on the plan
 * @param sourceShift added to f
 * @param targetShift added to g
 * @param constant the objective is this plus the factor times the frame's
 */
public record MassScale(double factor, double sourceShift, double targetShift, double constant) {
  /** What the caller's weights add up to, and the prior of an entropic method. */
  public record Totals(double source, double target, double prior) {}

  /**
   * Finds the scale.
   *
   * @param epsilon 0 for unregularised transport
   * @throws IllegalArgumentException if the plan's mass overflows
   */
  public static MassScale of(Penalties penalties, Totals totals, double epsilon) {
    Rule source = penalties.source();
    Rule target = penalties.target();
    double logSource = Math.log(totals.source());
    double logTarget = Math.log(totals.target());
    double logPrior = Math.log(totals.prior());
    // Each is the logarithm of a side's total over the factor.
    double sourceExcess = source.isExact() ? 0 : logSource - logTarget;
    double targetExcess = target.isExact() ? 0 : logTarget - logSource;
    double factor = source.isExact() ? totals.source() : totals.target();
    if (!source.isExact() && !target.isExact()) {
      double offsets = source.offset() + target.offset();
      double sum = penalties.sum() + epsilon;
      sourceExcess =
          (target.penalty() * sourceExcess + epsilon * (logSource - logPrior) + offsets) / sum;
      targetExcess =
          (source.penalty() * targetExcess + epsilon * (logTarget - logPrior) + offsets) / sum;
      factor = totals.source() * Math.exp(-sourceExcess);
    }
    if (!(factor < 1e300)) {
      throw new IllegalArgumentException(
          "the plan's mass leaves the range of float64, as negative costs far outweigh the"
              + " penalties; raise rho, or add a constant to the costs");
    }
    double both = epsilon * (logSource - sourceExcess - logPrior);
    double sourceShift = source.isExact() ? both / 2 : shift(source, sourceExcess);
    double targetShift = target.isExact() ? both - sourceShift : shift(target, targetExcess);
    sourceShift = source.isExact() ? both - targetShift : sourceShift;
    double constant =
        term(source, totals.source(), sourceExcess, factor, sourceShift)
            + term(target, totals.target(), targetExcess, factor, targetShift)
            - epsilon * totals.prior() * Math.expm1(logSource - sourceExcess - logPrior);
    return new MassScale(factor, sourceShift, targetShift, constant);
  }

  private static double shift(Rule rule, double excess) {
    return rule.penalty() * excess - rule.offset();
  }

  private static double term(Rule rule, double total, double excess, double factor, double shift) {
    return rule.isExact()
        ? factor * shift
        : -total * rule.penalty() * Math.expm1(-excess) - factor * rule.offset();
  }

  /** Returns the caller's objective, given the frame's. */
  public double objective(double framed) {
    return constant + factor * framed;
  }

  /** Returns a new array of a potential plus a constant. */
  public static double[] shifted(double[] potential, double shift) {
    double[] moved = potential.clone();
    for (int point = 0; shift != 0 && point < moved.length; point++) {
      moved[point] += shift;
    }
    return moved;
  }
}
