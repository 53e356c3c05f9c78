package io.sinkslot.internal.policy.newton;

import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.runtime.Strides;

/**
 * The entries that count in a Newton step, as edges from each row's cheapest column, its hub, to
 * its other columns, weighted by their shares.
 *
 * <p>A group of columns that hangs on the others by faint entries would take a huge step, since the
 * linear model does not know that shares grow exponentially. So the strongest edge that leaves a
 * group is braced: made stiff enough to carry the group's load within a few ε.
 */
final class Spokes {
  /** Entries with a smaller share are left to the {@link Bridges}. */
  private static final double LEAST_SHARE = 0.005;

  /** The last of an error lies with outliers, which hang on faint entries. */
  private static final double LEAST_PRECISE_SHARE = 1e-6;

  // In a sharp plan the edges reach deeper: on a mere tree, neighbours could drift far apart.
  private static final double LEAST_PER_ROW = 3;
  private static final double FAINTEST_SHARE = 1e-17;
  private static final double FLOOR_PER_DOUBT = 0.3;

  // How many ε a group may move: some, and more for each halving of its strongest edge's share.
  private static final double REACH = 2;
  private static final double REACH_PER_DEPTH = 0.5;

  private static final double STIFFEST_BRACE = 0.3;

  /** Of the exponents of float32. */
  private static final int DEEPEST = 127;

  /** Each row's cheapest column. */
  final int[] hubs;

  // The edges, as flat lists: rows have so few that a loop for each would mispredict its end.
  final int[] rows;
  final int[] columns;
  final float[] shares;
  int size;

  private final SoftPlan plan;

  /** How many times each edge's own share is halved from 1. */
  private final int[] depths;

  private int[] order = new int[0];
  private double leastShare;

  Spokes(SoftPlan plan) {
    this.plan = plan;
    leastShare = plan.precise ? LEAST_PRECISE_SHARE : LEAST_SHARE;
    hubs = new int[plan.minima.length];
    rows = new int[plan.support.size()];
    columns = new int[rows.length];
    shares = new float[rows.length];
    depths = new int[rows.length];
  }

  /** Takes the edges from the plan as it is now, with their entries in place of their columns. */
  void collect() {
    do {
      size = 0;
      for (int row = 0; row < plan.minima.length; row++) {
        collect(row);
      }
    } while (!plan.precise && size < LEAST_PER_ROW * plan.minima.length && deepen());
  }

  private boolean deepen() {
    double deeper = leastShare * leastShare;
    leastShare = Math.max(deeper, FAINTEST_SHARE);
    return deeper > FAINTEST_SHARE * FAINTEST_SHARE * 2;
  }

  private void collect(int row) {
    int[] rowStart = plan.support.rowStart();
    int cheapest = plan.cheapestEntries[row];
    hubs[row] = plan.support.columns()[cheapest];
    int count = size;
    for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      // Writing always, and advancing by 0 or 1, leaves no branch to mispredict.
      columns[count] = entry;
      rows[count] = row;
      int strong = (int) (Double.doubleToRawLongBits(leastShare - plan.shares[entry]) >>> 63);
      count += strong & -(entry ^ cheapest) >>> 31;
    }
    size = count;
  }

  /**
   * Completes the edges, and adds to each column's load the mass that it would lose if each row's
   * 1/ε rose by the given amount.
   */
  void weigh(double[] sharpenings, double doubt, double[] loads) {
    for (int from = 0; from < size; from += Strides.LENGTH) {
      weigh(from, Strides.end(from, size), sharpenings, doubt, loads);
    }
  }

  private void weigh(int from, int to, double[] sharpenings, double doubt, double[] loads) {
    for (int spoke = from; spoke < to; spoke++) {
      int row = rows[spoke];
      int entry = columns[spoke];
      float share = plan.shares[entry];
      double above = plan.support.price(entry, plan.potentials) - plan.means[row];
      double lost = plan.rowMasses[row] * share * sharpenings[row] * above;
      columns[spoke] = plan.support.columns()[entry];
      loads[columns[spoke]] += lost;
      loads[hubs[row]] -= lost;
      depths[spoke] = -Math.getExponent(share) & DEEPEST;
      shares[spoke] = (float) (share + FLOOR_PER_DOUBT * doubt / (8 + depths[spoke]));
    }
  }

  /**
   * Braces the edges for these loads. A group with no edge out at all is held by the diagonal.
   *
   * @param epsilons each row's
   * @param doubt the share of a row that any brace may have to carry for other groups
   */
  void brace(double[] loads, double[] epsilons, double doubt, double[] diagonal) {
    DisjointSets groups = new DisjointSets(loads.length);
    double[] groupLoads = loads.clone();
    int left = loads.length - joinHeld(groups, groupLoads);
    left -= join(groups, groupLoads, doubt);
    if (left > 1) {
      left -= new Bridges(plan, groups, groupLoads, doubt).addTo(this, epsilons);
    }
    for (int row = 0; left > 1 && row < epsilons.length; row++) {
      int group = groups.leader(hubs[row]);
      diagonal[group] += Math.abs(groupLoads[group]) / (REACH * epsilons[row]);
      groupLoads[group] = 0;
    }
  }

  /** Columns that a spare row holds are one group, with no load. Returns the number of joins. */
  private int joinHeld(DisjointSets groups, double[] loads) {
    int leader = -1;
    int joins = 0;
    for (int column = 0; column < loads.length; column++) {
      if (plan.demands.holds(column, plan.wanted[column], LEAST_SHARE)) {
        joins += leader < 0 ? 0 : 1;
        leader = leader < 0 ? column : groups.join(leader, column);
        loads[column] = 0;
      }
    }
    return joins;
  }

  /** Kruskal's algorithm on the edges. Returns the number of joins. */
  private int join(DisjointSets groups, double[] loads, double doubt) {
    order = order.length < size ? new int[size] : order;
    CountingSort.order(depths, size, new int[DEEPEST + 2], order);
    int joins = 0;
    for (int rank = 0; rank < size && joins < loads.length - 1; rank++) {
      joins += join(order[rank], groups, loads, doubt) ? 1 : 0;
    }
    return joins;
  }

  private boolean join(int spoke, DisjointSets groups, double[] loads, double doubt) {
    int one = groups.leader(hubs[rows[spoke]]);
    int other = groups.leader(columns[spoke]);
    if (one == other) {
      return false;
    }
    int larger = groups.join(one, other);
    double load = loads[one + other - larger];
    double reach = REACH + REACH_PER_DEPTH * (depths[spoke] - 1);
    double needed = (Math.abs(load) / plan.rowMasses[rows[spoke]] + doubt) / reach;
    if (needed > shares[spoke] && shares[spoke] < STIFFEST_BRACE) {
      shares[spoke] = (float) Math.min(needed, STIFFEST_BRACE);
    }
    loads[larger] += load;
    return true;
  }

  void add(int row, int column, double share) {
    rows[size] = row;
    columns[size] = column;
    shares[size++] = (float) share;
  }
}
