package io.sinkslot.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.SlotTransport;
import io.sinkslot.SparsePlan;
import io.sinkslot.testing.Clouds;
import java.util.Arrays;

/** SLOT_ε of other points and weights on the prior of one result, by a Sinkhorn loop of its own. */
final class FrozenPrior {
  private final SlotTransport base;
  private final SparsePlan plan;
  private final int[] sources;
  private final double[] baseCosts;

  FrozenPrior(SlotTransport base) {
    this.base = base;
    plan = base.plan();
    sources = new int[(int) plan.entries()];
    for (int row = 0; row < plan.rows(); row++) {
      Arrays.fill(sources, plan.rowStart(row), plan.rowStart(row + 1), row);
    }
    baseCosts = costs(base.source(), base.target());
  }

  private double[] costs(PointCloud source, PointCloud target) {
    double[] costs = new double[sources.length];
    double power = base.settings().power();
    Arrays.setAll(costs, at -> Clouds.cost(source, sources[at], target, plan.target(at), power));
    return costs;
  }

  /** The base plan holds the prior and the base potentials, so only the change of cost is new. */
  double objective(PointCloud source, PointCloud target) {
    double[] kernel = costs(source, target);
    Arrays.setAll(
        kernel, at -> plan.mass(at) * Math.exp((baseCosts[at] - kernel[at]) / base.epsilon()));
    double[] u = source.weights();
    double[] v = new double[target.size()];
    Arrays.fill(v, 1);
    // The dual's error is the square of the marginals'.
    for (double error = 1; error > 1e-10; ) {
      double[] rows = new double[u.length];
      double[] columns = new double[v.length];
      for (int at = 0; at < kernel.length; at++) {
        rows[sources[at]] += kernel[at] * v[plan.target(at)];
      }
      Arrays.setAll(u, i -> source.weight(i) / rows[i]);
      for (int at = 0; at < kernel.length; at++) {
        columns[plan.target(at)] += kernel[at] * u[sources[at]];
      }
      error = 0;
      for (int j = 0; j < v.length; j++) {
        error += Math.abs(v[j] * columns[j] - target.weight(j));
        v[j] = target.weight(j) / columns[j];
      }
    }
    return mean(source, base.potentials().source(), u)
        + mean(target, base.potentials().target(), v);
  }

  private double mean(PointCloud cloud, double[] potential, double[] scaling) {
    Arrays.setAll(
        potential, i -> cloud.weight(i) * (potential[i] + base.epsilon() * Math.log(scaling[i])));
    return Arrays.stream(potential).sum();
  }
}
