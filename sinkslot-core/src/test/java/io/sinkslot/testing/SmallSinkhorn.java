package io.sinkslot.testing;

import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Shortcuts;
import io.sinkslot.Side;
import io.sinkslot.Transport;
import java.util.Arrays;

/**
 * Solves the problem of a result again for other points and weights, on whole matrices and with no
 * help from the solver. A prior that is not a⊗b stays that of the result.
 */
public final class SmallSinkhorn {
  /** A plan, and the objective computed from it. */
  public record Solved(double[][] plan, double objective) {}

  private final Transport base;
  private final Marginals marginals;
  private final double epsilon;
  private final double[][] fixedPrior;

  public SmallSinkhorn(Transport base) {
    this.base = base;
    marginals = base.settings().marginals();
    epsilon = base.settings().epsilon().orElseThrow();
    fixedPrior = new double[base.source().size()][base.target().size()];
    double[][] costs = costs(base.source(), base.target());
    double[] f = base.potentials().source();
    double[] g = base.potentials().target();
    double scale = scale(base.source(), base.target());
    base.plan()
        .forEach(
            (i, j, mass) ->
                fixedPrior[i][j] = mass * Math.exp((costs[i][j] - f[i] - g[j]) / epsilon) / scale);
  }

  private double scale(PointCloud source, PointCloud target) {
    return Math.sqrt(marginals.total(source) * marginals.total(target));
  }

  private double[][] costs(PointCloud source, PointCloud target) {
    double[][] y = target.points();
    return Arrays.stream(source.points())
        .map(
            x ->
                Arrays.stream(y)
                    .mapToDouble(to -> base.settings().cost().between(x, 0, to, 0, x.length))
                    .toArray())
        .toArray(double[][]::new);
  }

  public Solved solve(PointCloud source, PointCloud target) {
    double[] a = marginals.weights(source);
    double[] b = marginals.weights(target);
    boolean product = base.shortcuts().prior() == Shortcuts.Prior.PRODUCT;
    double[][] plan = costs(source, target);
    double[][] transposed = new double[b.length][a.length];
    double objective = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        double prior = product ? a[i] * b[j] : fixedPrior[i][j] * scale(source, target);
        objective += epsilon * prior;
        plan[i][j] = prior * Math.exp(-plan[i][j] / epsilon);
        transposed[j][i] = plan[i][j];
      }
    }
    double[] u = new double[a.length];
    double[] v = new double[b.length];
    Arrays.fill(v, 1);
    double change = 1;
    for (int step = 0; change > 1e-14; step++) {
      if (step == 1_000_000) {
        throw new AssertionError("the scalings still change by " + change);
      }
      change = update(u, a, plan, v, Side.SOURCE) + update(v, b, transposed, u, Side.TARGET);
    }
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        plan[i][j] *= u[i] * v[j];
        objective -= epsilon * plan[i][j];
      }
    }
    return new Solved(plan, objective + marginals.value(a, potential(u), b, potential(v)));
  }

  private double[] potential(double[] scaling) {
    return Arrays.stream(scaling).map(value -> epsilon * Math.log(value)).toArray();
  }

  /** Returns the largest relative change of a scaling. */
  private double update(
      double[] own, double[] weights, double[][] kernel, double[] other, Side side) {
    double damping = 1 / (1 + epsilon / marginals.penalty(side));
    double change = 0;
    for (int i = 0; i < own.length; i++) {
      double sum = 0;
      for (int j = 0; j < other.length; j++) {
        sum += kernel[i][j] * other[j];
      }
      double next = weights[i] == 0 ? 1 : Math.pow(weights[i] / sum, damping);
      change = Math.max(change, Math.abs(own[i] / next - 1));
      own[i] = next;
    }
    return change;
  }
}
