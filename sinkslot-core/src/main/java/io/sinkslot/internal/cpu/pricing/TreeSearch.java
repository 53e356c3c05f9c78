package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.internal.geometry.Shortlist;

/** One thread's searches of a {@link BoundTree}, each of which fills the same list. */
final class TreeSearch {
  final Shortlist list;

  private final BoundTree tree;
  private final int[] waitingNodes = new int[Integer.SIZE];
  private final double[] waitingFloors = new double[Integer.SIZE];
  private final int[] hits = new int[BoundTree.LEAF_SIZE];
  private final double[] hitValues = new double[BoundTree.LEAF_SIZE];

  TreeSearch(BoundTree tree, int listLength) {
    this.tree = tree;
    list = new Shortlist(listLength);
  }

  /** Offers the list every column that is cheaper than its limit by more than the slack. */
  void descend(double x, double y, double z, double slack) {
    int waiting = 0;
    int node = 1;
    double floor = Double.NEGATIVE_INFINITY;
    while (true) {
      double limit = list.limit() - slack;
      if (!(floor > limit)) {
        if (!tree.isLeaf(node)) {
          double left = tree.floor(x, y, z, 2 * node);
          double right = tree.floor(x, y, z, 2 * node + 1);
          boolean rightFirst = right + tree.headroom(2 * node + 1) < left + tree.headroom(2 * node);
          waitingNodes[waiting] = rightFirst ? 2 * node : 2 * node + 1;
          waitingFloors[waiting] = rightFirst ? left : right;
          waiting += waitingFloors[waiting] > limit ? 0 : 1;
          floor = rightFirst ? right : left;
          node = rightFirst ? 2 * node + 1 : 2 * node;
          continue;
        }
        scan(x, y, z, node);
      }
      if (waiting == 0) {
        return;
      }
      node = waitingNodes[--waiting];
      floor = waitingFloors[waiting];
    }
  }

  private void scan(double x, double y, double z, int leaf) {
    double limit = list.limit() + 0.0;
    int count = 0;
    for (int column = tree.start(leaf), end = tree.end(leaf); column < end; column++) {
      double value = tree.value(x, y, z, column);
      hits[count] = column;
      hitValues[count] = value;
      // Whether a column passes is a coin's toss, so count by the sign and not by a branch.
      count += 1 + (int) (Double.doubleToRawLongBits(limit - value) >> 63);
    }
    for (int hit = 0; hit < count; hit++) {
      list.offer(hits[hit], hitValues[hit]);
    }
  }
}
