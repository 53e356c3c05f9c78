package io.sinkslot.internal.policy.certified;

import io.sinkslot.Directions;
import io.sinkslot.Sampling;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;

/** The start at the coarsest level: the 1D plans along a few directions. */
final class Slices {
  private static final int COUNT = 8;

  private Slices() {}

  /** Offers each slice's plan to the level, and returns the pairs of them all. */
  static PairList start(Level level, long seed) {
    Directions directions =
        Directions.draw(COUNT, level.costs.rows().dimension(), seed, Sampling.UNIFORM);
    PairList pairs = new PairList();
    for (int slice = 0; slice < COUNT; slice++) {
      Shipments plan =
          Groups.matchInOrder(
              level.costs.rows().orderAlong(directions.get(slice)),
              level.sources.masses(),
              level.costs.columns().orderAlong(directions.get(slice)),
              level.targets.masses());
      level.offer(plan);
      pairs.addAll(plan);
    }
    return pairs;
  }
}
