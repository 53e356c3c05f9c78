package io.sinkslot.internal.policy.simplex;

import io.sinkslot.internal.geometry.Shipments;

/**
 * A strongly feasible basis of a transport problem, and the pivot that keeps it so.
 *
 * <p>Nodes are the sources, then the targets. A source's potential is f and a target's is −g. Arcs
 * run from sources to targets, so the arc above a source points to the root and the arc above a
 * target away from it. Strongly feasible means that only arcs of the first kind are ever empty,
 * which rules out cycling on degenerate input.
 *
 * <p>Each connected part of the plan hangs from the root by an anchor arc above one of its sources.
 * No arc leaves the root, so anchors never carry mass and their cost is free: it only sets the
 * part's potentials. No large artificial cost ever enters the arithmetic.
 */
final class Basis {
  private static final double ROUNDOFF = 0x1p-52;

  private final SpanningTree tree;
  private final int sourceCount;

  Basis(SpanningTree tree, int sourceCount) {
    this.tree = tree;
    this.sourceCount = sourceCount;
  }

  SpanningTree tree() {
    return tree;
  }

  /**
   * Moves mass around the cycle that the arc from {@code source} to the node {@code target} closes,
   * in the direction that lowers the cost, until some arc is empty.
   *
   * @param held the mass that the arc carries outside the basis; it ends in the basis or at zero
   * @return false if the arc is empty and its cycle's cost is not negative beyond all rounding
   */
  boolean pivot(int source, int target, double cost, long held) {
    int apex = tree.apex(source, target);
    if (isImproving(source, target, apex, cost)) {
      push(source, target, apex, cost, held);
    } else if (held > 0) {
      push(target, source, apex, -cost, held);
    } else {
      return false;
    }
    return true;
  }

  /** Sums the cycle itself, so that drift in the potentials cannot make the method loop. */
  private boolean isImproving(int source, int target, int apex, double cost) {
    double sum = cost;
    double magnitudes = 0;
    for (int node = source; node != apex; node = tree.parent[node]) {
      sum -= tree.step[node];
      magnitudes += Math.abs(sum);
    }
    for (int node = target; node != apex; node = tree.parent[node]) {
      sum += tree.step[node];
      magnitudes += Math.abs(sum);
    }
    return sum < -ROUNDOFF * magnitudes;
  }

  /** Of the arcs that block, the last one met going round from the apex leaves the basis. */
  private void push(int from, int to, int apex, double step, long held) {
    int[] parent = tree.parent;
    long[] mass = tree.mass;
    boolean filling = from < sourceCount;
    long amount = filling ? Long.MAX_VALUE : held;
    int cut = -1;
    boolean cutAboveFrom = true;
    for (int node = from; node != apex; node = parent[node]) {
      if (node < sourceCount && mass[node] < amount) {
        amount = mass[node];
        cut = node;
      }
    }
    for (int node = to; node != apex; node = parent[node]) {
      if (node >= sourceCount && mass[node] <= amount) {
        amount = mass[node];
        cut = node;
        cutAboveFrom = false;
      }
    }
    if (amount > 0) {
      sendUp(from, apex, -amount);
      sendUp(to, apex, amount);
    }
    if (cut < 0) {
      return;
    }
    long arcMass = filling ? held + amount : held - amount;
    if (cutAboveFrom) {
      tree.rehang(cut, from, to, apex, arcMass, step);
    } else {
      tree.rehang(cut, to, from, apex, arcMass, -step);
    }
  }

  private void sendUp(int start, int apex, long amount) {
    for (int node = start; node != apex; node = tree.parent[node]) {
      tree.mass[node] += node < sourceCount ? amount : -amount;
    }
  }

  Shipments plan() {
    Shipments plan = new Shipments(tree.root);
    for (int node = 0; node < tree.root; node++) {
      int parent = tree.parent[node];
      if (parent != tree.root) {
        plan.add(Math.min(node, parent), Math.max(node, parent) - sourceCount, tree.mass[node]);
      }
    }
    return plan;
  }
}
