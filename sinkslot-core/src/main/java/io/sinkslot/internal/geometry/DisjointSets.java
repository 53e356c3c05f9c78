package io.sinkslot.internal.geometry;

import java.util.Arrays;

/** Numbered nodes in sets that can be joined, each set known by one of its nodes, its leader. */
public final class DisjointSets {
  /** A node's parent, or minus the size of the set that it leads. */
  private final int[] parents;

  /** Puts each node in a set of its own. */
  public DisjointSets(int nodes) {
    parents = new int[nodes];
    Arrays.fill(parents, -1);
  }

  /** Returns the leader of a node's set. */
  public int leader(int member) {
    int node = member;
    while (parents[node] >= 0) {
      node = parents[node];
    }
    if (node != member) {
      parents[member] = node;
    }
    return node;
  }

  /** Returns the size of a leader's set. */
  public int size(int leader) {
    return -parents[leader];
  }

  /** Returns every node's leader. */
  public int[] leaders() {
    int[] leaders = new int[parents.length];
    for (int node = 0; node < leaders.length; node++) {
      leaders[node] = leader(node);
    }
    return leaders;
  }

  /** Joins the sets of two different leaders, and returns that of the larger, which leads both. */
  public int join(int one, int other) {
    int larger = size(one) >= size(other) ? one : other;
    int smaller = one + other - larger;
    parents[larger] += parents[smaller];
    parents[smaller] = larger;
    return larger;
  }
}
