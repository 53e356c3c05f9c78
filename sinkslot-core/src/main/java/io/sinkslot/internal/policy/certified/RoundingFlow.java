package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.geometry.CountingSort;
import java.util.Arrays;

/**
 * Passes what a {@link Rounding}'s nodes lack along its arcs, by pushing and relabelling. A forest
 * has one way across any cut, so it moves about one point's mass a pass; this takes many at once.
 *
 * <p>A source with mass left pushes it out along any of its arcs, and a target with too much pushes
 * it back along those that hold some.
 */
final class RoundingFlow {
  private static final int UNREACHED = Integer.MAX_VALUE - 1;
  private static final int MOST_SURVEYS = 60;

  /** Heights are measured anew once this share of the nodes has been lifted. */
  private static final double LIFTS_PER_NODE = 0.1;

  private final Rounding plan;
  private final int nodes;

  // Each node's arcs, in compressed rows.
  private final int[] starts;
  private final int[] arcs;

  /** At most the number of steps to a node that wants mass. */
  private final int[] heights;

  /** A ring, which holds a node at most once. */
  private final int[] queue;

  private int first;
  private int waiting;
  private int lifts;

  private RoundingFlow(Rounding plan) {
    this.plan = plan;
    nodes = plan.lacks.length;
    starts = new int[nodes + 1];
    arcs = new int[Math.multiplyExact(2, plan.arcs)];
    heights = new int[nodes];
    queue = new int[nodes];
    count(plan.tails);
    count(plan.heads);
    CountingSort.accumulate(starts);
    deal(plan.tails);
    deal(plan.heads);
  }

  private void count(int[] ends) {
    for (int arc = 0; arc < plan.arcs; arc++) {
      starts[ends[arc]]++;
    }
  }

  private void deal(int[] ends) {
    for (int arc = 0; arc < plan.arcs; arc++) {
      arcs[--starts[ends[arc]]] = arc;
    }
  }

  /** Runs until no mass is left, no pair of the support leads on, or for long enough. */
  static void run(Rounding plan, Runnable checkpoint) {
    RoundingFlow flow = new RoundingFlow(plan);
    for (int surveys = 0; surveys < MOST_SURVEYS; surveys++) {
      checkpoint.run();
      int surpluses = flow.seed();
      if (surpluses == 0) {
        return;
      }
      int stuck = flow.survey(surpluses);
      if (stuck > 0 && flow.openWays()) {
        flow = new RoundingFlow(plan);
      } else if (stuck < surpluses) {
        flow.push();
      } else {
        return;
      }
    }
  }

  private void push() {
    enqueueSurpluses();
    for (lifts = 0; waiting > 0 && lifts <= LIFTS_PER_NODE * nodes; ) {
      discharge(dequeue());
    }
  }

  /** Gives each source that leads nowhere its likeliest pair that does. Returns whether any had. */
  private boolean openWays() {
    int before = plan.arcs;
    for (int source = 0; source < plan.sources; source++) {
      if (heights[source] == UNREACHED) {
        openWay(source);
      }
    }
    return plan.arcs > before;
  }

  private void openWay(int source) {
    int[] columns = plan.support.columns();
    int best = -1;
    int end = plan.support.rowStart()[source + 1];
    for (int entry = plan.support.rowStart()[source]; entry < end; entry++) {
      if (heights[plan.sources + columns[entry]] < UNREACHED
          && (best < 0 || plan.approximate[entry] > plan.approximate[best])) {
        best = entry;
      }
    }
    if (best >= 0) {
      plan.open(source, plan.sources + columns[best]);
    }
  }

  private long surplus(int node) {
    return node < plan.sources ? plan.lacks[node] : -plan.lacks[node];
  }

  private int across(int arc, int node) {
    return plan.tails[arc] + plan.heads[arc] - node;
  }

  /**
   * Searches backwards from the seeds for the nodes with a surplus, and returns how many it missed.
   */
  private int survey(int surpluses) {
    int unfound = surpluses;
    int height = 0;
    while (waiting > 0 && unfound > 0) {
      int node = dequeue();
      height = heights[node] + 1;
      unfound -= reachFrom(node);
    }
    if (unfound == 0) {
      levelRest(height);
    }
    return unfound;
  }

  /** Queues the nodes that want mass, and returns the number of those with a surplus. */
  private int seed() {
    Arrays.fill(heights, UNREACHED);
    waiting = 0;
    int surpluses = 0;
    for (int node = 0; node < nodes; node++) {
      if (surplus(node) < 0) {
        heights[node] = 0;
        enqueue(node);
      }
      surpluses += surplus(node) > 0 ? 1 : 0;
    }
    return surpluses;
  }

  private int reachFrom(int node) {
    int found = 0;
    for (int place = starts[node]; place < starts[node + 1]; place++) {
      int other = across(arcs[place], node);
      if (heights[other] == UNREACHED && (other < plan.sources || plan.masses[arcs[place]] > 0)) {
        heights[other] = heights[node] + 1;
        enqueue(other);
        found += surplus(other) > 0 ? 1 : 0;
      }
    }
    return found;
  }

  private void levelRest(int height) {
    for (int node = 0; node < nodes; node++) {
      heights[node] = Math.min(heights[node], height);
    }
  }

  private void enqueueSurpluses() {
    waiting = 0;
    for (int node = 0; node < nodes; node++) {
      if (surplus(node) > 0 && heights[node] < UNREACHED) {
        enqueue(node);
      }
    }
  }

  /** Pushes downhill, by the heaviest arcs since they are the cheapest, and lifts if it must. */
  private void discharge(int node) {
    while (surplus(node) > 0) {
      int arc = lowestArc(node);
      int other = arc < 0 ? node : across(arc, node);
      if (arc < 0 || heights[other] >= nodes) {
        heights[node] = UNREACHED;
        return;
      }
      if (heights[node] <= heights[other]) {
        heights[node] = heights[other] + 1;
        lifts++;
      }
      boolean idle = surplus(other) <= 0;
      plan.add(arc, plan.lacks[node]);
      if (idle && surplus(other) > 0) {
        enqueue(other);
      }
    }
  }

  private int lowestArc(int node) {
    int lowest = -1;
    int least = Integer.MAX_VALUE;
    for (int place = starts[node]; place < starts[node + 1]; place++) {
      int arc = arcs[place];
      int height = heights[across(arc, node)];
      if ((node < plan.sources || plan.masses[arc] > 0)
          && (height < least || (height == least && plan.masses[arc] > plan.masses[lowest]))) {
        least = height;
        lowest = arc;
      }
    }
    return lowest;
  }

  private void enqueue(int node) {
    int place = first + waiting++;
    queue[place < nodes ? place : place - nodes] = node;
  }

  private int dequeue() {
    int node = queue[first];
    first = first + 1 < nodes ? first + 1 : 0;
    waiting--;
    return node;
  }
}
