package io.sinkslot.internal.geometry;

import java.util.Arrays;

/**
 * Orders distinct points so that halving any range of the order, again and again, gives the cells
 * of a k-d tree. The result depends on the set of points alone, not on their numbering; points on a
 * line come out sorted.
 */
public final class KdOrder {
  private static final int SAMPLES = 32;
  private static final int DEEPEST = 2 * Integer.SIZE;

  /** The axes that are measured for a split. With more, an axis nearly the widest will do. */
  private static final int MOST_MEASURED = 4;

  private final Points points;
  private final int dimension;
  private final int[] order;
  private final double[] keys;

  /** For each range on the stack, a bound on its width in each axis. */
  private final double[][] widths = new double[DEEPEST][];

  private long randomState = 1;

  private KdOrder(Points points, int[] order) {
    this.points = points;
    this.order = order;
    dimension = points.dimension();
    keys = new double[order.length];
  }

  /** Reorders indices of distinct points in place. */
  static void sort(Points points, int[] order) {
    new KdOrder(points, order).split(1);
  }

  /**
   * Returns another order of distinct points, in which every aligned run of {@code run} points is a
   * cell, and so is every aligned run of that many cells. It does depend on their numbering.
   */
  public static int[] inRuns(Points points, int run) {
    int[] order = new int[points.size()];
    for (int point = 0; point < order.length; point++) {
      order[point] = point;
    }
    new KdOrder(points, order).split(run);
    return order;
  }

  /** Keeps its own stack, since the JIT would inline a recursion into itself, at great cost. */
  private void split(int run) {
    int[] ends = new int[DEEPEST];
    ends[0] = order.length;
    widths[0] = new double[dimension];
    for (int axis = 0; run == 1 && order.length > 0 && axis < dimension; axis++) {
      widths[0][axis] = width(0, order.length, axis);
    }
    for (int from = 0, depth = 0; depth >= 0; ) {
      int to = ends[depth];
      if (to - from <= run) {
        from = to;
        depth--;
      } else {
        ends[depth + 1] = run == 1 ? halve(from, to, depth) : splitIntoRuns(from, to, run);
        depth++;
      }
    }
  }

  private int halve(int from, int to, int depth) {
    int middle = (from + to) >>> 1;
    select(from, to, middle, widestAxis(from, to, widths[depth]));
    if (widths[depth + 1] == null) {
      widths[depth + 1] = new double[dimension];
    }
    System.arraycopy(widths[depth], 0, widths[depth + 1], 0, dimension);
    return middle;
  }

  private int splitIntoRuns(int from, int to, int run) {
    int cell = run;
    while ((long) cell * run < to - from) {
      cell *= run;
    }
    int middle = from + ((to - from - 1) / cell + 1) / 2 * cell;
    select(from, to, middle, mostVariedAxis(from, to));
    return middle;
  }

  /** From a sample, so that many dimensions cost no more than the selection does. */
  private int mostVariedAxis(int from, int to) {
    double[] values = points.coordinates();
    int most = 0;
    double greatest = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double sum = 0;
      double squares = 0;
      for (int sample = 1; sample < SAMPLES; sample++) {
        int point = order[from + (int) ((long) (to - from) * sample / SAMPLES)];
        double offset = values[point * dimension + axis] - values[order[from] * dimension + axis];
        sum += offset;
        squares += offset * offset;
      }
      if (squares - sum * sum / SAMPLES > greatest) {
        greatest = squares - sum * sum / SAMPLES;
        most = axis;
      }
    }
    return most;
  }

  /** Measures the axes of the greatest bounds, which it lowers, until none can be wider. */
  private int widestAxis(int from, int to, double[] bounds) {
    int widest = -1;
    for (int measured = 0; measured < MOST_MEASURED || bounds[widest] == 0; measured++) {
      int axis = greatest(bounds);
      if (widest >= 0 && bounds[axis] <= bounds[widest]) {
        break;
      }
      bounds[axis] = width(from, to, axis);
      widest = widest < 0 || bounds[axis] > bounds[widest] ? axis : widest;
    }
    return widest;
  }

  private static int greatest(double[] values) {
    int greatest = 0;
    for (int at = 1; at < values.length; at++) {
      greatest = values[at] > values[greatest] ? at : greatest;
    }
    return greatest;
  }

  private double width(int from, int to, int axis) {
    double[] values = points.coordinates();
    double low = values[order[from] * dimension + axis];
    double high = low;
    for (int place = from + 1; place < to; place++) {
      double value = values[order[place] * dimension + axis];
      low = value < low ? value : low;
      high = value > high ? value : high;
    }
    return high - low;
  }

  /** Quickselect: afterwards the points before {@code rank} precede all the others. */
  private void select(int start, int end, int rank, int axis) {
    for (int place = start; place < end; place++) {
      keys[place] = points.coordinates()[order[place] * dimension + axis];
    }
    int from = start;
    int to = end;
    while (from < rank && rank < to) {
      randomState = randomState * 6364136223846793005L + 1442695040888963407L;
      swap(from + (int) (((randomState >>> 32) * (to - from)) >>> 32), to - 1);
      double pivotKey = keys[to - 1];
      int pivot = order[to - 1];
      int smaller = from;
      for (int place = from; place < to - 1; place++) {
        // Swapping always, and advancing by 0 or 1, leaves no branch to mispredict.
        double key = keys[place];
        swap(place, smaller);
        if (key == pivotKey) {
          smaller += precedes(order[smaller], pivot) ? 1 : 0;
        } else {
          smaller += (int) (Double.doubleToRawLongBits(key - pivotKey) >>> 63);
        }
      }
      swap(smaller, to - 1);
      if (smaller < rank) {
        from = smaller + 1;
      } else {
        to = smaller;
      }
    }
  }

  private boolean precedes(int first, int second) {
    double[] values = points.coordinates();
    int at = first * dimension;
    int other = second * dimension;
    return Arrays.compare(values, at, at + dimension, values, other, other + dimension) < 0;
  }

  private void swap(int first, int second) {
    double key = keys[first];
    keys[first] = keys[second];
    keys[second] = key;
    int point = order[first];
    order[first] = order[second];
    order[second] = point;
  }
}
