package io.sinkslot.internal.policy.certified;

import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.geometry.Indices;
import io.sinkslot.internal.geometry.Ranks;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;

/**
 * Grows a forest of a {@link Rounding}'s arcs, heaviest first, until each of its trees has as much
 * to send as to receive, and then passes what the nodes lack along it.
 */
final class RoundingForest {
  private final Rounding plan;

  /** What each tree has to send, and the number of trees for which that is not 0. */
  private final long[] supplies;

  private int unbalanced;
  private final int[] degrees;

  /** The XOR of each node's arcs, which for a leaf is its one arc. */
  private final int[] links;

  private DisjointSets trees = new DisjointSets(0);

  // The arcs, or the entries of the support with their rows, that lead from one tree to another.
  private int[] crossing;
  private int[] crossingRows;
  private int[] ranks;

  RoundingForest(Rounding plan) {
    this.plan = plan;
    supplies = new long[plan.lacks.length];
    degrees = new int[supplies.length];
    links = new int[supplies.length];
    crossing = new int[plan.arcs + 1];
    crossingRows = new int[0];
    ranks = new int[crossing.length];
  }

  /**
   * Runs once.
   *
   * @param heavy arcs above this mass are taken in any order
   */
  void pass(long heavy) {
    reset();
    linkHeavy(heavy);
    linkLight(crossingArcs(trees.leaders()));
    if (unbalanced > 0) {
      linkEmpty(crossingEntries(trees.leaders()));
    }
    takeLeaves();
  }

  private void reset() {
    trees = new DisjointSets(supplies.length);
    Arrays.fill(links, 0);
    unbalanced = 0;
    for (int node = 0; node < supplies.length; node++) {
      supplies[node] = node < plan.sources ? plan.lacks[node] : -plan.lacks[node];
      unbalanced += Long.signum(Math.abs(supplies[node]));
    }
  }

  private void linkHeavy(long heavy) {
    for (int from = 0; from < plan.arcs; from += Strides.LENGTH) {
      linkHeavy(from, Strides.end(from, plan.arcs), heavy);
    }
  }

  private void linkHeavy(int from, int to, long heavy) {
    for (int arc = from; arc < to; arc++) {
      if (plan.masses[arc] > heavy) {
        int tail = trees.leader(plan.tails[arc]);
        int head = trees.leader(plan.heads[arc]);
        if (tail != head) {
          link(arc, tail, head);
        }
      }
    }
  }

  /** Returns those that hold mass, the heaviest first. */
  private int[] crossingArcs(int[] leaders) {
    reserve(plan.arcs + 1);
    int count = 0;
    for (int from = 0; from < plan.arcs; from += Strides.LENGTH) {
      count = listCrossing(from, Strides.end(from, plan.arcs), leaders, count);
    }
    return Indices.pick(crossing, Ranks.descending(ranks, count));
  }

  private int listCrossing(int from, int to, int[] leaders, int before) {
    int count = before;
    for (int arc = from; arc < to; arc++) {
      crossing[count] = arc;
      ranks[count] = Ranks.octaveOf((double) plan.masses[arc]);
      int apart = -(leaders[plan.tails[arc]] ^ leaders[plan.heads[arc]]) >>> 31;
      count += apart & Long.signum(plan.masses[arc]);
    }
    return count;
  }

  private void reserve(int count) {
    if (count > crossing.length) {
      crossing = Arrays.copyOf(crossing, Math.addExact(count, count / 2));
      ranks = Arrays.copyOf(ranks, crossing.length);
    }
  }

  /** An arc too light for what it would have to take back is emptied, and left out. */
  private void linkLight(int[] order) {
    for (int rank = 0; rank < order.length && unbalanced > 0; rank++) {
      linkLight(order[rank]);
    }
  }

  private void linkLight(int arc) {
    int from = trees.leader(plan.tails[arc]);
    int to = trees.leader(plan.heads[arc]);
    if (from != to && wanted(from, to) >= -plan.masses[arc]) {
      link(arc, from, to);
    } else if (from != to) {
      long added = plan.add(arc, wanted(from, to));
      setSupply(from, supplies[from] - added);
      setSupply(to, supplies[to] + added);
    }
  }

  /** Returns what an arc between two trees must add to balance the smaller. */
  private long wanted(int from, int to) {
    return trees.size(from) <= trees.size(to) ? supplies[from] : -supplies[to];
  }

  private int crossingEntries(int[] leaders) {
    int count = 0;
    for (int row = 0; row < plan.sources; row++) {
      count = crossingEntries(row, leaders, count);
    }
    return count;
  }

  private int crossingEntries(int row, int[] leaders, int listed) {
    int[] rowStart = plan.support.rowStart();
    int count = listed;
    for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      if (leaders[row] != leaders[plan.sources + plan.support.columns()[entry]]) {
        if (count == crossingRows.length) {
          crossingRows = Arrays.copyOf(crossingRows, Math.addExact(count, count + 256));
          reserve(crossingRows.length);
        }
        crossing[count] = entry;
        crossingRows[count] = row;
        ranks[count++] = Ranks.of(plan.approximate[entry]);
      }
    }
    return count;
  }

  /** The empty entries that the approximate plan used most are the cheapest to fill. */
  private void linkEmpty(int count) {
    int[] order = Ranks.descending(ranks, count);
    for (int rank = 0; rank < count && unbalanced > 0; rank++) {
      int tail = crossingRows[order[rank]];
      int head = plan.sources + plan.support.columns()[crossing[order[rank]]];
      int from = trees.leader(tail);
      int to = trees.leader(head);
      if (from != to && wanted(from, to) >= 0) {
        link(plan.open(tail, head), from, to);
      }
    }
  }

  private void link(int arc, int from, int to) {
    int larger = trees.join(from, to);
    setSupply(larger, supplies[from] + supplies[to]);
    setSupply(from + to - larger, 0);
    degrees[plan.tails[arc]]++;
    degrees[plan.heads[arc]]++;
    links[plan.tails[arc]] ^= arc;
    links[plan.heads[arc]] ^= arc;
  }

  private void setSupply(int tree, long supply) {
    unbalanced += Long.signum(Math.abs(supply)) - Long.signum(Math.abs(supplies[tree]));
    supplies[tree] = supply;
  }

  private void takeLeaves() {
    for (int first = 0; first < degrees.length; first++) {
      for (int node = first; node <= first && degrees[node] == 1; ) {
        int arc = links[node];
        plan.add(arc, plan.lacks[node]);
        degrees[node] = 0;
        node = plan.tails[arc] + plan.heads[arc] - node;
        degrees[node]--;
        links[node] ^= arc;
      }
    }
  }
}
