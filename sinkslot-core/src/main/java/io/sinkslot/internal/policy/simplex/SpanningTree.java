package io.sinkslot.internal.policy.simplex;

import java.util.Arrays;

/**
 * A rooted tree kept in preorder, in which a subtree can be cut off and hung elsewhere in time
 * proportional to its size. Every node carries a potential, and the mass and the potential step of
 * the arc to its parent.
 */
final class SpanningTree {
  final int root;
  final int[] parent;
  final int[] size;
  final long[] mass;

  /** A node's potential minus its parent's. */
  final double[] step;

  final double[] potential;

  private final int[] next;
  private final int[] previous;
  private final int[] stem;
  private final int[] stemPosition;
  private final int[] visited;

  /**
   * Makes a tree with empty arcs and zero steps.
   *
   * @param parent each node's parent; the last node is the root
   * @param topDown all nodes but the root, each after its parent
   */
  SpanningTree(int[] parent, int[] topDown) {
    this.parent = parent;
    root = topDown.length;
    size = new int[root + 1];
    mass = new long[root + 1];
    step = new double[root + 1];
    potential = new double[root + 1];
    next = new int[root + 1];
    previous = new int[root + 1];
    stem = new int[root];
    stemPosition = new int[root];
    visited = new int[root];
    link(root, root);
    for (int node : topDown) {
      link(node, next[parent[node]]);
      link(parent[node], node);
    }
    Arrays.fill(size, 1);
    for (int node = previous[root]; node != root; node = previous[node]) {
      size[parent[node]] += size[node];
    }
  }

  /** Returns the lowest common ancestor of two nodes. */
  int apex(int first, int second) {
    int left = first;
    int right = second;
    while (left != right) {
      if (size[left] < size[right]) {
        left = parent[left];
      } else {
        right = parent[right];
      }
    }
    return left;
  }

  /** Recomputes all potentials from the steps, which removes the rounding that shifts leave. */
  void refreshPotentials() {
    for (int node = next[root]; node != root; node = next[node]) {
      potential[node] = potential[parent[node]] + step[node];
    }
  }

  /**
   * Cuts the arc above {@code cut} and hangs that subtree from {@code outer} by its node {@code
   * inner}, on an arc with the given mass and step.
   *
   * @param apex the lowest common ancestor of {@code inner} and {@code outer}
   */
  void rehang(int cut, int inner, int outer, int apex, long arcMass, double arcStep) {
    int moved = size[cut];
    for (int node = parent[cut]; node != apex; node = parent[node]) {
      size[node] -= moved;
    }
    for (int node = outer; node != apex; node = parent[node]) {
      size[node] += moved;
    }
    int top = 0;
    stem[0] = inner;
    while (stem[top] != cut) {
      stem[top + 1] = parent[stem[top]];
      top++;
    }
    shiftAndRecord(top, potential[outer] + arcStep - potential[inner]);
    rethread(top, outer);

    for (int level = top; level > 0; level--) {
      int node = stem[level];
      int below = stem[level - 1];
      parent[node] = below;
      size[node] = moved - size[below];
      mass[node] = mass[below];
      step[node] = -step[below];
    }
    parent[inner] = outer;
    size[inner] = moved;
    mass[inner] = arcMass;
    step[inner] = arcStep;
  }

  /** Walks the subtree once: shifts its potentials, and notes its order and the stem's places. */
  private void shiftAndRecord(int top, double shift) {
    int node = stem[top];
    int count = size[node];
    int level = top;
    int awaited = node;
    for (int position = 0; position < count; position++) {
      if (node == awaited) {
        stemPosition[level] = position;
        awaited = level > 0 ? stem[--level] : -1;
      }
      visited[position] = node;
      potential[node] += shift;
      node = next[node];
    }
  }

  /** The new preorder takes each stem node's old run, less the run of the stem node below it. */
  private void rethread(int top, int outer) {
    link(previous[stem[top]], next[visited[size[stem[top]] - 1]]);
    int following = next[outer];
    link(outer, stem[0]);
    int innerEnd = stemPosition[0] + size[stem[0]];
    int tail = visited[innerEnd - 1];
    for (int level = 1; level <= top; level++) {
      link(tail, stem[level]);
      tail = visited[stemPosition[level - 1] - 1];
      int end = stemPosition[level] + size[stem[level]];
      if (end > innerEnd) {
        link(tail, visited[innerEnd]);
        tail = visited[end - 1];
      }
      innerEnd = end;
    }
    link(tail, following);
  }

  private void link(int before, int after) {
    next[before] = after;
    previous[after] = before;
  }
}
