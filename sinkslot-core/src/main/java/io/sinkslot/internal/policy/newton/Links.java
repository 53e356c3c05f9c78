package io.sinkslot.internal.policy.newton;

import io.sinkslot.internal.geometry.CountingSort;
import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The weighted edges of a graph, as one flat list. Nodes have so few edges that a loop for each
 * node would spend its time on mispredicted branches.
 */
final class Links {
  final int[] first;
  final int[] second;
  final double[] weights;
  int size;

  private @Nullable Links room;

  Links(int capacity) {
    this(new int[capacity], new int[capacity]);
  }

  /** Shares the arrays of ends. */
  Links(int[] first, int[] second) {
    this.first = first;
    this.second = second;
    weights = new double[first.length];
  }

  /**
   * Returns the graph between groups of nodes: each edge once, with its greater node first, and
   * sorted by that node. It lasts until the next call, which writes over it.
   */
  Links between(int[] firstGroups, int[] secondGroups, int groups) {
    // Edges within a group go to a last bucket, which is then left out.
    int[] next = new int[groups + 2];
    countByGreater(firstGroups, secondGroups, groups, next);
    CountingSort.accumulate(next);
    int crossing = next[groups];
    Links sorted = room != null && room.first.length >= size ? room : new Links(size);
    room = sorted;
    sortInto(sorted, firstGroups, secondGroups, groups, next);
    sorted.mergeRepeats(crossing, next);
    return sorted;
  }

  private void countByGreater(int[] firstGroups, int[] secondGroups, int groups, int[] counts) {
    for (int link = 0; link < size; link++) {
      counts[bucket(firstGroups[first[link]], secondGroups[second[link]], groups) + 1]++;
    }
  }

  private static int bucket(int one, int other, int groups) {
    return Math.max(Math.max(one, other), groups & equalMask(one, other));
  }

  /** Returns −1 if two numbers that are not negative are equal, and else 0, with no branch. */
  private static int equalMask(int one, int other) {
    return ((one ^ other) - 1) >> 31;
  }

  private void sortInto(
      Links sorted, int[] firstGroups, int[] secondGroups, int groups, int[] next) {
    for (int from = 0; from < size; from += Strides.LENGTH) {
      sortInto(from, Strides.end(from, size), sorted, firstGroups, secondGroups, groups, next);
    }
  }

  private void sortInto(
      int from,
      int to,
      Links sorted,
      int[] firstGroups,
      int[] secondGroups,
      int groups,
      int[] next) {
    for (int link = from; link < to; link++) {
      int one = firstGroups[first[link]];
      int other = secondGroups[second[link]];
      int greater = bucket(one, other, groups);
      int place = next[greater]++;
      sorted.first[place] = greater;
      sorted.second[place] = one + other - greater;
      sorted.weights[place] = weights[link];
    }
  }

  /** Takes room for a number for each node, to hold the place of the last edge that it ended. */
  private void mergeRepeats(int count, int[] lastPlace) {
    Arrays.fill(lastPlace, 0);
    int kept = 0;
    for (int from = 0; from < count; from += Strides.LENGTH) {
      kept = mergeRepeats(from, Strides.end(from, count), lastPlace, kept);
    }
    size = kept;
  }

  private int mergeRepeats(int from, int to, int[] lastPlace, int before) {
    int kept = before;
    for (int link = from; link < to; link++) {
      int greater = first[link];
      int lesser = second[link];
      double weight = weights[link];
      first[kept] = greater;
      second[kept] = lesser;
      int last = lastPlace[lesser];
      int repeated =
          equalMask(first[last], greater) & equalMask(second[last], lesser) & (last - kept) >> 31;
      int place = kept + ((last - kept) & repeated);
      weights[kept] = 0;
      weights[place] += weight;
      lastPlace[lesser] = place;
      kept += 1 + repeated;
    }
    return kept;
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
