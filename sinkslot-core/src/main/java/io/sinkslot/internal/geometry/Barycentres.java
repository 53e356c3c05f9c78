package io.sinkslot.internal.geometry;

import io.sinkslot.Cost;
import io.sinkslot.Plan;
import io.sinkslot.PointCloud;
import java.util.Arrays;
import java.util.function.Consumer;

/** Reads a barycentric map from the entries of a plan. */
public final class Barycentres {
  private Barycentres() {}

  /**
   * Returns each point's mean partner, as the cost takes means. A point with no mass stays.
   *
   * @param entries visits the plan, with the own cloud's points first
   */
  public static double[] of(
      Cost cost, PointCloud own, PointCloud other, Consumer<Plan.EntryConsumer> entries) {
    return cost.barycentres(own, other, (from, to) -> means(from, to, entries));
  }

  /** Sums differences, so that clouds far from the origin keep their digits. */
  private static double[] means(
      PointCloud from, PointCloud to, Consumer<Plan.EntryConsumer> entries) {
    double[] own = from.coordinates();
    double[] other = to.coordinates();
    int dimension = from.dimension();
    double[] masses = new double[from.size()];
    double[] sums = new double[own.length];
    entries.accept(
        (i, j, mass) -> {
          masses[i] += mass;
          for (int axis = 0; axis < dimension; axis++) {
            sums[i * dimension + axis] +=
                mass * (other[j * dimension + axis] - own[i * dimension + axis]);
          }
        });
    Arrays.setAll(
        own,
        at -> masses[at / dimension] > 0 ? own[at] + sums[at] / masses[at / dimension] : own[at]);
    return own;
  }
}
