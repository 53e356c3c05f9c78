package io.sinkslot;

import io.sinkslot.internal.runtime.CompensatedSum;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a plan's row and column sums must be. Immutable.
 *
 * <p>Users choose one and hand it to {@link Solver#withMarginals}. Its {@link Rule}s are all that
 * solvers and back ends know of it.
 */
public final class Marginals implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Marginals BALANCED = new Marginals(new Exact(), new Exact());

  /** What is asked of one side: its update, its error and its part of the dual. */
  public sealed interface Rule extends Serializable {
    /** Returns the marginal that an optimal plan has at a point with this weight and potential. */
    double wanted(double weight, double potential);

    /** Returns what a unit of weight with this potential adds to the dual. */
    double worth(double potential);

    /**
     * Returns the marginal that an update aims for, where it finds this ratio; both are shares of
     * the wanted one. The formula is that of {@code Iterates.iterate}.
     *
     * @param overshoot the relaxation less 1
     */
    default double aim(double ratio, double overshoot) {
      return ratio < 1 ? 1 + overshoot * (1 - ratio) : 1 / (1 + overshoot * (ratio - 1));
    }
  }

  private record Exact() implements Rule {
    @Override
    public double wanted(double weight, double potential) {
      return weight;
    }

    @Override
    public double worth(double potential) {
      return potential;
    }
  }

  private final Rule source;
  private final Rule target;

  private Marginals(Rule source, Rule target) {
    this.source = source;
    this.target = target;
  }

  /** Returns the default: every point sends or receives exactly its share of the weight. */
  public static Marginals balanced() {
    return BALANCED;
  }

  /** Returns the rule of one side. */
  public Rule rule(Side side) {
    return side.pick(source, target);
  }

  /** Returns these marginals with the sides exchanged. */
  public Marginals reversed() {
    return new Marginals(target, source);
  }

  /**
   * Returns the dual value of potentials f and g, under the weights a and b, to the last digits.
   */
  public double value(double[] a, double[] f, double[] b, double[] g) {
    return CompensatedSum.of(a.length, point -> a[point] * source.worth(f[point]))
        + CompensatedSum.of(b.length, point -> b[point] * target.worth(g[point]));
  }

  @Override
  @SuppressWarnings("exports") // Users need not have the annotation at hand.
  public boolean equals(@Nullable Object other) {
    return other instanceof Marginals that
        && source.equals(that.source)
        && target.equals(that.target);
  }

  @Override
  public int hashCode() {
    return Objects.hash(source, target);
  }

  @Override
  public String toString() {
    return "balanced";
  }
}
