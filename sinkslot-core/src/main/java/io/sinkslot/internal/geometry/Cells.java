package io.sinkslot.internal.geometry;

/**
 * Cuts points in k-d order into cells, by halving the cells of greatest inertia. Cells of equal
 * counts would lump outliers together and span the voids between clusters, and the centre of such a
 * cell stands for none of its points.
 */
final class Cells {
  /** Potentials from a cell of more points are too rough to choose pairs among those. */
  private static final int MOST_POINTS = 8;

  private final double[] coordinates;
  private final int dimension;
  private final long[] masses;

  /** The rank of the inertia of the range that is halved at each place. */
  private final int[] ranks;

  /** A stack of ranges: the centre of mass, then the mass, then the inertia. */
  private final double[] stack;

  private Cells(Points points, long[] masses) {
    this.masses = masses;
    coordinates = points.coordinates();
    dimension = points.dimension();
    ranks = new int[masses.length];
    stack = new double[2 * Integer.SIZE * (dimension + 2)];
  }

  /** Returns where each of about so many cells begins, and where the last one ends. */
  static int[] cut(Points points, long[] masses, int wanted) {
    Cells cells = new Cells(points, masses);
    cells.measure(0, masses.length, 0);
    int[] higher = Ranks.starts(cells.ranks, masses.length);
    int least = Ranks.COUNT - 1;
    int needed = 1 + higher[least - 1];
    int most = Math.max(wanted, needed + needed / 4);
    while (least > 1 && higher[least - 2] < most) {
      least--;
    }
    int count = 1 + higher[least - 1];
    // No range has more inertia than one that holds it, so these cuts are the top of the tree.
    int[] start = new int[count + 1];
    for (int place = 1, cell = 1; cell < count; place++) {
      start[cell] = place;
      cell += cells.ranks[place] >= least ? 1 : 0;
    }
    start[count] = masses.length;
    return start;
  }

  private void measure(int from, int to, int at) {
    int mass = at + dimension;
    if (to - from == 1) {
      for (int axis = 0; axis < dimension; axis++) {
        stack[at + axis] = coordinates[from * dimension + axis];
      }
      stack[mass] = (double) masses[from];
      stack[mass + 1] = 0;
      return;
    }
    int middle = KdOrder.middle(from, to);
    int next = dimension + 2;
    measure(from, middle, at);
    measure(middle, to, at + next);
    double share = stack[mass + next] / (stack[mass] + stack[mass + next]);
    double squared = 0;
    for (int axis = at; axis < mass; axis++) {
      double offset = stack[axis + next] - stack[axis];
      squared += offset * offset;
      stack[axis] += share * offset;
    }
    stack[mass + 1] += stack[mass + next + 1] + share * stack[mass] * squared;
    stack[mass] += stack[mass + next];
    ranks[middle] = to - from > MOST_POINTS ? Ranks.COUNT - 1 : Ranks.of(stack[mass + 1]);
  }
}
