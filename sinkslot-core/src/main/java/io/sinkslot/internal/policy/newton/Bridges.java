package io.sinkslot.internal.policy.newton;

import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.geometry.Ranks;
import java.util.Arrays;

/**
 * Ties together the groups of columns that only faint entries connect, such as clusters far apart.
 * As a group's potentials move, those entries wake one after another, and each then takes its whole
 * row. So a group gets one edge, as stiff as the secant to where enough have woken for its load.
 */
final class Bridges {
  /** How many ε an entry rises beyond its hub to take the row. */
  private static final double OVERSHOOT = 2;

  /** A load below this share of a row can wait. */
  private static final double LIGHT_LOAD = 0.05;

  private final SoftPlan plan;
  private final DisjointSets groups;
  private final double[] loads;
  private final double[] carried;
  private final double doubt;

  // The entries between groups, with the rank of how soon each would wake.
  private int[] rows = new int[64];
  private int[] entries = new int[64];
  private int[] ranks = new int[64];
  private int count;

  /** Takes the groups with each leader's load, and changes both. */
  Bridges(SoftPlan plan, DisjointSets groups, double[] loads, double doubt) {
    this.plan = plan;
    this.doubt = doubt;
    this.groups = groups;
    this.loads = loads;
    carried = new double[loads.length];
  }

  /** Adds the edges, for these values of ε, and returns how many. */
  int addTo(Spokes spokes, double[] epsilons) {
    int[] leaders = groups.leaders();
    for (int row = 0; row < epsilons.length; row++) {
      collect(row, leaders, epsilons[row]);
    }
    int before = spokes.size;
    for (int bridge : Ranks.descending(ranks, count)) {
      cross(rows[bridge], entries[bridge], epsilons[rows[bridge]], spokes);
    }
    return spokes.size - before;
  }

  private void collect(int row, int[] leaders, double epsilon) {
    int[] rowStart = plan.support.rowStart();
    int[] all = plan.support.columns();
    int own = leaders[all[plan.cheapestEntries[row]]];
    for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      if (leaders[all[entry]] != own) {
        add(row, entry, Ranks.of(1 / way(row, entry, epsilon)));
      }
    }
  }

  /** Returns by how many ε an entry must rise to take its row. */
  private double way(int row, int entry, double epsilon) {
    return OVERSHOOT + (plan.support.price(entry, plan.potentials) - plan.minima[row]) / epsilon;
  }

  private void add(int row, int entry, int rank) {
    if (count == rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      entries = Arrays.copyOf(entries, 2 * count);
      ranks = Arrays.copyOf(ranks, 2 * count);
    }
    rows[count] = row;
    entries[count] = entry;
    ranks[count++] = rank;
  }

  private void cross(int row, int entry, double epsilon, Spokes spokes) {
    int column = plan.support.columns()[entry];
    int hub = plan.support.columns()[plan.cheapestEntries[row]];
    int from = groups.leader(hub);
    int to = groups.leader(column);
    if (from == to) {
      return;
    }
    int smaller = groups.size(from) < groups.size(to) ? from : to;
    double mass = plan.rowMasses[row];
    double wanted = smaller == to ? loads[to] : -loads[from];
    if (wanted > carried[smaller] + mass) {
      carried[smaller] += mass;
    } else if (wanted > -LIGHT_LOAD * mass && mass > 0) {
      loads[groups.join(from, to)] = loads[from] + loads[to];
      spokes.add(row, column, (Math.abs(wanted) / mass + doubt) / way(row, entry, epsilon));
    }
  }
}
