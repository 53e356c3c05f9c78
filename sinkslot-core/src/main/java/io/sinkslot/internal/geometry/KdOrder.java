package io.sinkslot.internal.geometry;

import java.util.Arrays;

/**
 * Orders distinct points so that cutting any range at its {@link #middle}, again and again, gives
 * the cells of a k-d tree. The result depends on the set of points alone, not on their numbering;
 * points on a line come out sorted.
 *
 * <p>The points are sorted along each axis once. A cut then reads its widths and its median off
 * those lists, and deals each list to the two halves in order.
 */
public final class KdOrder {
  /** Every aligned run of so many points is a cell, and so is every aligned run of such runs. */
  public static final int RUN = 32;

  /** In more dimensions only the widest are cut; a tree is hardly deep enough for more. */
  private static final int MOST_AXES = 16;

  /** So few points are left in order along their widest axis. */
  private static final int FEW = 4;

  private static final int DEEPEST = 2 * Integer.SIZE;

  private final double[] coordinates;
  private final int dimension;
  private final int[] axes;

  /** For even and for odd depths, the points along each axis. */
  private final int[][][] lists;

  private final int[] order;

  /** For each point, 1 if the last cut sent it to the upper half. */
  private final byte[] sides;

  // A stack of ranges, which all begin where the finished part of the order ends.
  private final int[] ends = new int[DEEPEST];
  private final int[] depths = new int[DEEPEST];
  private int done;

  private KdOrder(Points points, int[] firsts) {
    coordinates = points.coordinates();
    dimension = points.dimension();
    axes = widestAxes(points);
    int[][] sorted = new int[axes.length][];
    int size = sortAlongAxes(points, firsts, sorted);
    lists = new int[][][] {sorted, new int[axes.length][size]};
    order = new int[size];
    sides = new byte[points.size()];
  }

  /**
   * Returns the first of each set of equal points, in order.
   *
   * @param firsts receives, for each point, the first that equals it
   */
  static int[] ofDistinct(Points points, int[] firsts) {
    KdOrder tree = new KdOrder(points, firsts);
    tree.cutAll();
    return tree.order;
  }

  /** Returns where a range of more than one point is cut. */
  public static int middle(int from, int to) {
    int size = to - from;
    if (size <= RUN) {
      return from + size / 2;
    }
    int runBits = Integer.numberOfTrailingZeros(RUN);
    int cellBits = (Integer.SIZE - 1 - Integer.numberOfLeadingZeros(size - 1)) / runBits * runBits;
    int cells = ((size - 1) >> cellBits) + 1;
    return from + ((cells / 2) << cellBits);
  }

  private static int[] widestAxes(Points points) {
    return points.dimension() <= MOST_AXES
        ? Indices.upTo(points.dimension())
        : Box.around(points.coordinates(), points.dimension(), Indices.upTo(points.size()))
            .widestAxes(MOST_AXES);
  }

  /** Leaves repeated points out of the lists, and returns how many remain. */
  private int sortAlongAxes(Points points, int[] firsts, int[][] sorted) {
    ProjectionSorter sorter = new ProjectionSorter(points.size());
    int size = 0;
    for (int list = 0; list < axes.length; list++) {
      sorted[list] = new int[points.size()];
      sorter.sortAlong(points, axes[list], sorted[list]);
      size = list == 0 ? findFirsts(sorted[0], firsts) : size;
      if (size < points.size()) {
        keepFirsts(sorted[list], firsts);
      }
    }
    return size;
  }

  /** Equal points are neighbours in a sorted list, the first of them first. */
  private int findFirsts(int[] sorted, int[] firsts) {
    int first = sorted[0];
    int count = 1;
    firsts[first] = first;
    for (int place = 1; place < sorted.length; place++) {
      int point = sorted[place];
      if (differ(point * dimension, first * dimension)) {
        first = point;
        count++;
      }
      firsts[point] = first;
    }
    return count;
  }

  private boolean differ(int at, int other) {
    return coordinates[at] != coordinates[other]
        || !Arrays.equals(coordinates, at, at + dimension, coordinates, other, other + dimension);
  }

  private static void keepFirsts(int[] sorted, int[] firsts) {
    int kept = 0;
    for (int point : sorted) {
      sorted[kept] = point;
      kept += firsts[point] == point ? 1 : 0;
    }
  }

  /** Keeps its own stack, since the JIT would inline a recursion into itself, at great cost. */
  private void cutAll() {
    ends[0] = order.length;
    for (int top = 0; top >= 0; ) {
      top = cutNext(top);
    }
  }

  /** Cuts or finishes the range on top of the stack, and returns the new top. */
  private int cutNext(int top) {
    int to = ends[top];
    int[][] own = lists[depths[top] & 1];
    int[] widest = own[widest(own, done, to)];
    if (to - done <= FEW || axes.length == 1) {
      System.arraycopy(widest, done, order, done, to - done);
      done = to;
      return top - 1;
    }
    depths[top + 1] = ++depths[top];
    ends[top + 1] = cut(own, widest, done, to, lists[depths[top] & 1]);
    return top + 1;
  }

  /** The width between the outer eighths counts too, so that an outlier does not decide alone. */
  private int widest(int[][] sorted, int from, int to) {
    int inner = (to - from) >> 3;
    int widest = 0;
    double greatest = 0;
    for (int list = 0; list < axes.length; list++) {
      double width = width(sorted, list, from, to) + width(sorted, list, from + inner, to - inner);
      if (width > greatest) {
        greatest = width;
        widest = list;
      }
    }
    return widest;
  }

  private double width(int[][] sorted, int list, int from, int to) {
    return coordinates[sorted[list][to - 1] * dimension + axes[list]]
        - coordinates[sorted[list][from] * dimension + axes[list]];
  }

  private int cut(int[][] sorted, int[] widest, int from, int to, int[][] halves) {
    int middle = middle(from, to);
    mark(widest, from, middle, to);
    for (int list = 0; list < axes.length; list++) {
      deal(sorted[list], from, middle, to, halves[list]);
    }
    return middle;
  }

  private void mark(int[] sorted, int from, int middle, int to) {
    for (int place = from; place != to; place++) {
      sides[sorted[place]] = (byte) ((middle - 1 - place) >>> 31);
    }
  }

  /** A point's side is a coin's toss, so it is reckoned with and not branched on. */
  private void deal(int[] sorted, int from, int middle, int to, int[] halves) {
    int lower = from;
    int upper = middle;
    for (int place = from; place != to; place++) {
      int point = sorted[place];
      int side = sides[point];
      halves[lower + ((upper - lower) & -side)] = point;
      lower += 1 - side;
      upper += side;
    }
  }
}
