package io.sinkslot.internal.policy.simplex;

import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/**
 * A strongly feasible spanning tree of a few hundred points. Each node has the set of the targets
 * below it as a few words of bits, so a pivot touches only its cycle and the potentials that move.
 *
 * <p>Nodes are the targets, then the sources. The root is a target, so a source's potential follows
 * from its parent's and is not kept. Only arcs above sources are ever empty.
 */
final class SmallBasis {
  private final double[][] costs;
  private final int targets;
  private final int root;
  private final int[] parent;
  private final long[] mass;
  private final double[] potential;

  /** By word, then by node. */
  private final long[][] below;

  /** The ways up from the two ends of the entering arc, without the node where they meet. */
  private final int[] sourcePath;

  private final int[] targetPath;

  SmallBasis(double[][] costs, long[] sourceMasses, long[] targetMasses) {
    this.costs = costs;
    targets = targetMasses.length;
    int nodes = targets + sourceMasses.length;
    parent = new int[nodes];
    mass = Arrays.copyOf(targetMasses, nodes);
    System.arraycopy(sourceMasses, 0, mass, targets, sourceMasses.length);
    potential = new double[targets];
    below = new long[(targets + Long.SIZE - 1) / Long.SIZE][nodes];
    sourcePath = new int[nodes];
    targetPath = new int[nodes];
    root = plant();
    refreshPotentials();
  }

  /**
   * Lets each source fill its cheapest open targets. Whichever end of an arc is used up hangs from
   * the other, with the mass that it had left. Returns the target that stays open.
   */
  private int plant() {
    int[] open = new int[targets];
    for (int target = 0; target < targets; target++) {
      open[target] = target;
      below[target / Long.SIZE][target] = 1L << target;
    }
    int count = targets;
    // Neighbours in turn would leave the last of them only targets that are far away.
    int bits = Integer.SIZE - Integer.numberOfLeadingZeros(costs.length);
    for (int turn = 0; turn < 1 << bits; turn++) {
      int source = Integer.reverse(turn) >>> (Integer.SIZE - bits);
      int node = targets + source;
      while (source < costs.length) {
        int place = cheapest(costs[source], open, count);
        int target = open[place];
        if (count == 1 || mass[node] < mass[target]) {
          hang(node, target);
          break;
        }
        hang(target, node);
        open[place] = open[--count];
      }
    }
    return open[0];
  }

  private static int cheapest(double[] rowCosts, int[] open, int count) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place < count; place++) {
      if (rowCosts[open[place]] < least) {
        least = rowCosts[open[place]];
        best = place;
      }
    }
    return best;
  }

  private void hang(int node, int above) {
    parent[node] = above;
    mass[above] -= mass[node];
    for (long[] word : below) {
      word[above] |= word[node];
    }
  }

  /** Recomputes the potentials from the tree, which removes the rounding that pivots leave. */
  void refreshPotentials() {
    Arrays.fill(potential, Double.NaN);
    potential[root] = 0;
    for (int target = 0; target < targets; target++) {
      settle(target);
    }
  }

  private void settle(int target) {
    int count = 0;
    for (int node = target; Double.isNaN(potential[node]); node = parent[parent[node]]) {
      targetPath[count++] = node;
    }
    while (count > 0) {
      int node = targetPath[--count];
      int source = parent[node] - targets;
      potential[node] = costs[source][node] - sourcePotential(source);
    }
  }

  double sourcePotential(int source) {
    int target = parent[targets + source];
    return costs[source][target] - potential[target];
  }

  double[] targetPotentials() {
    return potential;
  }

  /** Brings in a pair of negative reduced cost. Of the arcs that block, the last one leaves. */
  void pivot(int source, int target, double reduced) {
    long[] word = below[target / Long.SIZE];
    int sourceLength = 0;
    int apex = targets + source;
    for (; (word[apex] & 1L << target) == 0; apex = parent[apex]) {
      sourcePath[sourceLength++] = apex;
    }
    int targetLength = 0;
    for (int node = target; node != apex; node = parent[node]) {
      targetPath[targetLength++] = node;
    }
    // Sources and targets alternate, so on both paths the arcs at even places lose mass.
    long amount = Long.MAX_VALUE;
    int sourceCut = -1;
    for (int place = 0; place < sourceLength; place += 2) {
      if (mass[sourcePath[place]] < amount) {
        amount = mass[sourcePath[place]];
        sourceCut = place;
      }
    }
    int targetCut = -1;
    for (int place = 0; amount > 0 && place < targetLength; place += 2) {
      if (mass[targetPath[place]] <= amount) {
        amount = mass[targetPath[place]];
        targetCut = place;
      }
    }
    if (amount > 0) {
      send(sourcePath, sourceLength, amount);
      send(targetPath, targetLength, amount);
    }
    if (targetCut < 0) {
      moveTargets(sourcePath, sourceLength, sourceCut, targetPath, targetLength, -reduced);
      reverse(sourcePath, sourceCut, target, amount);
    } else {
      moveTargets(targetPath, targetLength, targetCut, sourcePath, sourceLength, reduced);
      reverse(targetPath, targetCut, targets + source, amount);
    }
  }

  private void send(int[] path, int length, long amount) {
    long change = -amount;
    for (int place = 0; place < length; place++) {
      mass[path[place]] += change;
      change = -change;
    }
  }

  /** Moves the targets below a place on one path to the foot of the other, and shifts them. */
  private void moveTargets(int[] path, int length, int cut, int[] to, int toLength, double shift) {
    for (int index = 0; index < below.length; index++) {
      long[] word = below[index];
      long moved = word[path[cut]];
      if (moved == 0) {
        continue;
      }
      for (long rest = moved; rest != 0; rest &= rest - 1) {
        potential[index * Long.SIZE + Long.numberOfTrailingZeros(rest)] += shift;
      }
      for (int place = cut + 1; place < length; place++) {
        word[path[place]] ^= moved;
      }
      for (int place = 0; place < toLength; place++) {
        word[to[place]] ^= moved;
      }
      for (int place = cut; place > 0; place--) {
        word[path[place]] = moved ^ word[path[place - 1]];
      }
      word[path[0]] = moved;
    }
  }

  private void reverse(int[] path, int cut, int newParent, long amount) {
    for (int place = cut; place > 0; place--) {
      parent[path[place]] = path[place - 1];
      mass[path[place]] = mass[path[place - 1]];
    }
    parent[path[0]] = newParent;
    mass[path[0]] = amount;
  }

  Shipments plan() {
    Shipments plan = new Shipments(parent.length);
    for (int node = 0; node < parent.length; node++) {
      if (node != root) {
        plan.add(Math.max(node, parent[node]) - targets, Math.min(node, parent[node]), mass[node]);
      }
    }
    return plan;
  }
}
