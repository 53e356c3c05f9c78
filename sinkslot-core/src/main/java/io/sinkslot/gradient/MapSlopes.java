package io.sinkslot.gradient;

import io.sinkslot.Cost;
import io.sinkslot.Side;
import io.sinkslot.Transport;

/** Turns the slopes of a loss in the images T_i = Σ_j P_ij·y_j / r_i into those in P, and in y. */
final class MapSlopes implements PlanJacobian.Slopes {
  private final Transport transport;
  private final Side mapped;
  private final int dimension;
  private final double[] masses;
  private final double[] slopes;
  private final double[] images;
  private final double[] partners;

  MapSlopes(Transport transport, Side mapped, double[] masses, double[] slopes) {
    this.transport = transport;
    this.mapped = mapped;
    this.masses = masses;
    this.slopes = slopes.clone();
    dimension = transport.source().dimension();
    Require.finiteRows(this.slopes, masses.length, dimension, mapped.pick("source", "target"));
    Cost cost = transport.settings().cost();
    if (cost.embeddedDimension(dimension) != dimension) {
      throw cost.refusal(
          "a gradient through the map", "its images are no plain means; use the plan");
    }
    partners = transport.cloud(mapped.other()).coordinates();
    // The plan's own means, for the slopes of a point's masses must add up to 0 to the last digits.
    images =
        cost.barycentres(
            transport.cloud(mapped),
            transport.cloud(mapped.other()),
            (own, other) ->
                mapped == Side.SOURCE
                    ? transport.plan().times(partners, dimension)
                    : transport.plan().transposeTimes(partners, dimension));
    for (int at = 0; at < images.length; at++) {
      images[at] /= masses[at / dimension];
    }
  }

  @Override
  public double at(int source, int target) {
    int own = mapped == Side.SOURCE ? source : target;
    int partner = mapped == Side.SOURCE ? target : source;
    if (masses[own] == 0) {
      return 0;
    }
    double along = 0;
    for (int axis = 0; axis < dimension; axis++) {
      int at = own * dimension + axis;
      along += slopes[at] * (partners[partner * dimension + axis] - images[at]);
    }
    return along / masses[own];
  }

  /** Adds the gradient at a fixed plan. A point with no mass is its own image. */
  void addDirect(Side side, double[] gradient) {
    if (side == mapped) {
      for (int at = 0; at < gradient.length; at++) {
        gradient[at] += masses[at / dimension] == 0 ? slopes[at] : 0;
      }
      return;
    }
    mapped.forEach(
        transport.plan(),
        (own, partner, mass) -> {
          for (int axis = 0; masses[own] > 0 && axis < dimension; axis++) {
            gradient[partner * dimension + axis] +=
                mass / masses[own] * slopes[own * dimension + axis];
          }
        });
  }
}
