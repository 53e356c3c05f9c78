package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/** Builds a feasible plan from wishes: it takes of each what its two points have room for. */
final class Filling {
  private final boolean spares;
  private final long[] toSend;
  private final long[] toReceive;
  private final Shipments plan;

  /** What has yet to move between points that are no spares. */
  private long toMove;

  Filling(Level level) {
    spares = level.costs.spares();
    toSend = level.sources.masses().clone();
    toReceive = level.targets.masses().clone();
    plan = new Shipments(level.size());
    toMove = Arrays.stream(toSend).sum();
    toMove -= spares ? toSend[toSend.length - 1] + toReceive[toReceive.length - 1] : 0;
  }

  /** Ships up to so much between two points that are no spares, and returns whether any fitted. */
  boolean add(int source, int target, long wanted) {
    long mass = ship(source, target, Math.min(wanted, toMove));
    toMove -= mass;
    return mass > 0;
  }

  private long ship(int source, int target, long wanted) {
    long mass = Math.min(wanted, Math.min(toSend[source], toReceive[target]));
    plan.add(source, target, mass);
    toSend[source] -= mass;
    toReceive[target] -= mass;
    return mass;
  }

  /** Fills the spares, and matches what is left in order. */
  Shipments completed() {
    for (int source = 0; spares && source < toSend.length - 1; source++) {
      ship(source, toReceive.length - 1, Long.MAX_VALUE);
    }
    for (int target = 0; spares && target < toReceive.length - 1; target++) {
      ship(toSend.length - 1, target, Long.MAX_VALUE);
    }
    Shipments rest = Groups.matchInOrder(toSend, toReceive);
    for (int entry = 0; entry < rest.size(); entry++) {
      plan.add(rest.source(entry), rest.target(entry), rest.mass(entry));
    }
    return plan.consolidated(toSend.length, toReceive.length);
  }
}
