package io.sinkslot.internal.policy.newton;

import io.sinkslot.Marginals.Rule;
import io.sinkslot.internal.geometry.Penalties;
import java.util.Arrays;

/**
 * What the columns want: their weights under a rule, less what a spare row gives them.
 *
 * <p>A spare row reaches every column at no cost, so it is not shared out like the others. It gives
 * a column the part exp((g − ceiling)/ε) of its weight, with an ε for each column. That leaves the
 * columns apart, adds only a diagonal to a Newton step, and does not blur a column that it fills.
 */
public final class Demands {
  /** The spare's part of a column is none below e to this power. */
  private static final double LEAST_EXPONENT = -30;

  private static final double TRACE = 1e-30;

  private final double[] weights;

  /** Its offset follows the potentials, so that the columns want a mass of 1. */
  private Rule rule;

  private final double ceiling;

  /** One for each column but the last, which is a spare too; none if there is no spare row. */
  private final double[] epsilons;

  private Demands(double[] weights, Rule rule, double ceiling, double[] epsilons) {
    this.weights = weights;
    this.rule = rule;
    this.ceiling = ceiling;
    this.epsilons = epsilons;
  }

  /** Returns the demands of columns that all rows share in the same way. */
  public static Demands of(double[] weights, Rule rule) {
    return new Demands(weights, rule, Double.POSITIVE_INFINITY, new double[0]);
  }

  /**
   * Returns the demands beside a spare row, which fills the columns of the greatest potential.
   *
   * @param epsilons one for each column but the last; a path changes them as it goes
   */
  public static Demands besideSpare(double[] weights, double[] potentials, double[] epsilons) {
    return new Demands(
        weights,
        Rule.EXACT,
        Arrays.stream(potentials, 0, epsilons.length).max().orElseThrow(),
        epsilons);
  }

  /** Returns the part of a column's weight that the spare row gives. */
  private double spared(int column, double potential) {
    if (column >= epsilons.length) {
      return 0;
    }
    double exponent = (potential - ceiling) / epsilons[column];
    return exponent >= 0 ? 1 : exponent < LEAST_EXPONENT ? 0 : Math.exp(exponent);
  }

  /** Returns what a column wants from the other rows. */
  double wanted(int column, double potential) {
    return wanted(rule, weights[column], potential) * (1 - spared(column, potential));
  }

  /** A point keeps a trace of its mass, so that a step can divide by it. */
  static double wanted(Rule rule, double weight, double potential) {
    return rule.isExact() ? weight : rule.wanted(weight, potential) + TRACE * weight;
  }

  /** Returns a column's part of the concave function, given what it wants. */
  double worth(int column, double potential, double wanted) {
    return weights[column] * (rule.isExact() ? potential : rule.offset())
        - (column < epsilons.length ? epsilons[column] * (weights[column] - wanted) : 0);
  }

  double penalty() {
    return rule.penalty();
  }

  /** Returns how fast the spare row's part of a column grows with its potential. */
  double spareGive(int column, double wanted) {
    return column < epsilons.length ? (weights[column] - wanted) / epsilons[column] : 0;
  }

  /** Returns what the spare row pays at a column above its cheapest pair. */
  double blur(int column, double potential, double wanted) {
    return column < epsilons.length ? (weights[column] - wanted) * (ceiling - potential) : 0;
  }

  /** Returns whether the spare row keeps a column's potential in its place. */
  boolean holds(int column, double wanted, double leastShare) {
    return column < epsilons.length && wanted < (1 - leastShare) * weights[column];
  }

  /**
   * Lowers each ε by a factor, but not below a floor.
   *
   * @param loads receives, to first order, what each column then wants more
   */
  void sharpen(double shrink, double floor, double[] potentials, double[] wanted, double[] loads) {
    for (int column = 0; column < epsilons.length; column++) {
      double next = Math.max(shrink * epsilons[column], Math.min(epsilons[column], floor));
      loads[column] +=
          blur(column, potentials[column], wanted[column]) * (1 / next - 1 / epsilons[column]);
      epsilons[column] = next;
    }
  }

  /** Takes new potentials, and lowers each to where the spare row would fill its column. */
  void follow(double[] potentials) {
    rule = Penalties.levelled(rule, weights, potentials);
    for (int column = 0; column < epsilons.length; column++) {
      potentials[column] = potentials[column] > ceiling ? ceiling : potentials[column];
    }
  }

  double weight(int column) {
    return weights[column];
  }
}
