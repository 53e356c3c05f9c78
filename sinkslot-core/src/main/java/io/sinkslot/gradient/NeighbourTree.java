package io.sinkslot.gradient;

import io.sinkslot.internal.runtime.SeededRandom;
import java.util.Arrays;

/**
 * A k-d tree for exact nearest neighbours. Immutable once built; each thread has its own search.
 */
final class NeighbourTree {
  private static final int LEAF = 12;

  private final double[] points;
  private final int dimension;

  /** A node is a range of this array. Its middle point splits it, along the axis stored there. */
  private final int[] order;

  private final int[] splitAxis;

  /** Indexes the members among these points. It takes over both arrays. */
  NeighbourTree(double[] points, int dimension, int[] members) {
    this.points = points;
    this.dimension = dimension;
    order = members;
    splitAxis = new int[members.length];
    build(0, order.length, new SeededRandom(0));
  }

  private double coordinate(int position, int axis) {
    return points[order[position] * dimension + axis];
  }

  private void build(int from, int to, SeededRandom random) {
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      splitAxis[middle] = widestAxis(from, to);
      select(from, to - 1, middle, random);
      build(from, middle, random);
      build(middle + 1, to, random);
    }
  }

  private int widestAxis(int from, int to) {
    int widest = 0;
    double width = -1;
    for (int axis = 0; axis < dimension; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int at = from; at < to; at++) {
        low = Math.min(low, coordinate(at, axis));
        high = Math.max(high, coordinate(at, axis));
      }
      if (high - low > width) {
        width = high - low;
        widest = axis;
      }
    }
    return widest;
  }

  /** Hoare's selection, which stays linear among equal keys. */
  private void select(int first, int last, int middle, SeededRandom random) {
    int axis = splitAxis[middle];
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = coordinate(low + random.nextInt(high - low + 1), axis);
      int left = low;
      int right = high;
      while (left <= right) {
        while (coordinate(left, axis) < pivot) {
          left++;
        }
        while (coordinate(right, axis) > pivot) {
          right--;
        }
        if (left <= right) {
          int swapped = order[left];
          order[left++] = order[right];
          order[right--] = swapped;
        }
      }
      low = right < middle ? left : low;
      high = middle < left ? right : high;
    }
  }

  /** Returns a search for so many neighbours, or for all members if there are fewer. */
  Search search(int count) {
    return new Search(Math.min(count, order.length));
  }

  /** The neighbours of the last query, nearest first. */
  final class Search {
    private final int[] found;
    private final double[] squares;
    private final double[] query = new double[dimension];

    private Search(int count) {
      found = new int[count];
      squares = new double[count];
    }

    /** Finds the neighbours of one of these points. */
    void around(double[] queries, int point) {
      System.arraycopy(queries, point * dimension, query, 0, dimension);
      Arrays.fill(squares, Double.POSITIVE_INFINITY);
      visit(0, order.length);
    }

    int count() {
      return found.length;
    }

    int neighbour(int rank) {
      return found[rank];
    }

    double distance(int rank) {
      return Math.sqrt(squares[rank]);
    }

    private void visit(int from, int to) {
      if (to - from <= LEAF) {
        for (int at = from; at < to; at++) {
          offer(at);
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double beyond = query[splitAxis[middle]] - coordinate(middle, splitAxis[middle]);
      visit(beyond < 0 ? from : middle + 1, beyond < 0 ? middle : to);
      if (beyond * beyond < squares[squares.length - 1]) {
        offer(middle);
        visit(beyond < 0 ? middle + 1 : from, beyond < 0 ? to : middle);
      }
    }

    private void offer(int position) {
      double sum = 0;
      for (int axis = 0; axis < dimension; axis++) {
        double offset = query[axis] - coordinate(position, axis);
        sum += offset * offset;
      }
      double square = Math.min(sum, Double.MAX_VALUE);
      int rank = squares.length - 1;
      if (square < squares[rank]) {
        while (rank > 0 && squares[rank - 1] > square) {
          squares[rank] = squares[rank - 1];
          found[rank] = found[rank - 1];
          rank--;
        }
        squares[rank] = square;
        found[rank] = order[position];
      }
    }
  }
}
