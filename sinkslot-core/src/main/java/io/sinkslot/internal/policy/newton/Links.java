package io.sinkslot.internal.policy.newton;

import java.util.Arrays;

/**
 * The weighted edges of a graph, as one flat list. Nodes have so few edges that a loop for each
 * node would spend its time on mispredicted branches.
 */
final class Links {
  final int[] first;
  final int[] second;
  final double[] weights;
  int size;

  Links(int capacity) {
    this(new int[capacity], new int[capacity], new double[capacity], 0);
  }

  private Links(int[] first, int[] second, double[] weights, int size) {
    this.first = first;
    this.second = second;
    this.weights = weights;
    this.size = size;
  }

  /** Returns a view of these edges with other weights. */
  Links weighted(double[] otherWeights) {
    return new Links(first, second, otherWeights, size);
  }

  void add(int from, int to, double weight) {
    first[size] = from;
    second[size] = to;
    weights[size++] = weight;
  }

  /**
   * Returns the graph between groups of nodes: each edge once, with its greater node first, and
   * sorted by that node.
   */
  Links between(int[] groupOf, int groups) {
    // Edges within a group go to a last bucket, which is then left out.
    int[] next = new int[groups + 2];
    countByGreater(groupOf, groups, next);
    for (int group = 0; group <= groups; group++) {
      next[group + 1] += next[group];
    }
    Links sorted = new Links(next[groups]);
    sortInto(sorted, groupOf, next);
    sorted.mergeRepeats(groups);
    return sorted;
  }

  private void countByGreater(int[] groupOf, int groups, int[] counts) {
    for (int link = 0; link < size; link++) {
      int one = groupOf[first[link]];
      int other = groupOf[second[link]];
      counts[(one == other ? groups : Math.max(one, other)) + 1]++;
    }
  }

  private void sortInto(Links sorted, int[] groupOf, int[] next) {
    for (int link = 0; link < size; link++) {
      int one = groupOf[first[link]];
      int other = groupOf[second[link]];
      if (one != other) {
        int greater = Math.max(one, other);
        int place = next[greater]++;
        sorted.first[place] = greater;
        sorted.second[place] = one + other - greater;
        sorted.weights[place] = weights[link];
      }
    }
  }

  private void mergeRepeats(int nodes) {
    int[] lastPlace = new int[nodes];
    Arrays.fill(lastPlace, -1);
    for (int link = 0; link < first.length; link++) {
      int place = lastPlace[second[link]];
      if (place >= 0 && first[place] == first[link]) {
        weights[place] += weights[link];
      } else {
        lastPlace[second[link]] = size;
        add(first[link], second[link], weights[link]);
      }
    }
  }

  /** Adds weight × {@code values[from]} to {@code sums[to]}, for each edge in order. */
  void spread(int[] from, double[] values, int[] to, double[] sums) {
    for (int link = 0; link < size; link++) {
      sums[to[link]] += weights[link] * values[from[link]];
    }
  }

  /** Passes values from greater nodes to lesser ones, in place: a triangular solve. */
  void spreadDown(double[] values) {
    for (int link = size - 1; link >= 0; link--) {
      values[second[link]] += weights[link] * values[first[link]];
    }
  }

  /** Takes the product of the adjacency matrix and the values off the sums. */
  void subtractProduct(double[] values, double[] sums) {
    for (int link = 0; link < size; link++) {
      int one = first[link];
      int other = second[link];
      sums[one] -= weights[link] * values[other];
      sums[other] -= weights[link] * values[one];
    }
  }
}
