package io.sinkslot.growth;

import io.sinkslot.Directions;
import io.sinkslot.Sampling;
import io.sinkslot.pricing.Points;
import io.sinkslot.pricing.Support;
import io.sinkslot.rounding.Groups;
import io.sinkslot.rounding.Shipments;
import io.sinkslot.slice.ProjectionSorter;

/** The start at the coarsest level: the 1D plans along a few directions. */
final class Slices {
  private static final int COUNT = 8;

  private Slices() {}

  /** Offers each slice's plan to the level, and returns the pairs of them all. */
  static Support.Builder start(Level level, long seed) {
    Directions directions =
        Directions.draw(COUNT, level.costs.rows().dimension(), seed, Sampling.UNIFORM);
    Support.Builder pairs = new Support.Builder();
    for (int slice = 0; slice < COUNT; slice++) {
      Shipments plan =
          Groups.matchInOrder(
              order(level.costs.rows(), directions.get(slice)),
              level.sources.masses(),
              order(level.costs.columns(), directions.get(slice)),
              level.targets.masses());
      level.offer(plan);
      for (int entry = 0; entry < plan.size(); entry++) {
        pairs.add(plan.source(entry), plan.target(entry));
      }
    }
    return pairs;
  }

  private static int[] order(Points points, double[] direction) {
    int[] order = new int[points.size()];
    new ProjectionSorter(order.length).sort(points.coordinates(), direction, order);
    return order;
  }
}
