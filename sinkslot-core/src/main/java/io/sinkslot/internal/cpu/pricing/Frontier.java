package io.sinkslot.internal.cpu.pricing;

import java.util.Arrays;

/**
 * Nodes of a {@link BoundTree} that hold each column once, with their floors for one row. A row's
 * neighbour would open nearly the same nodes, so they stay open: that halves the floors to compute,
 * and leaves most of them in one loop with no branch to mispredict.
 */
final class Frontier {
  /** It starts from the root again once it has grown by this since its first row. */
  private static final double MOST_GROWTH = 1.35;

  private final BoundTree tree;
  private final TreeCost cost;
  private Node[] nodes = new Node[128];
  private double[] floors = new double[nodes.length];
  private int size;
  private int mostSize;
  private double x;
  private double y;
  private double z;

  Frontier(BoundTree tree) {
    this.tree = tree;
    cost = tree.cost;
  }

  /** Turns to a row, and returns the place of a leaf that promises much. */
  int moveTo(double rowX, double rowY, double rowZ) {
    x = rowX;
    y = rowY;
    z = rowZ;
    mostSize = mostSize > 0 ? mostSize : (int) (MOST_GROWTH * size);
    if (size > 1 && size <= mostSize) {
      return descend(refresh());
    }
    nodes[0] = tree.root();
    floors[0] = Double.NEGATIVE_INFINITY;
    size = 1;
    mostSize = 0;
    return descend(0);
  }

  private int refresh() {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int place = 0; place != size; place++) {
      Node node = nodes[place];
      double floor = floor(node);
      floors[place] = floor;
      if (floor + node.headroom < least) {
        least = floor + node.headroom;
        best = place;
      }
    }
    return best;
  }

  private double floor(Node node) {
    return cost.floor(x - node.x, y - node.y, z - node.z, node);
  }

  private int descend(int from) {
    int place = from;
    while (!nodes[place].isLeaf()) {
      open(place);
      int last = size - 1;
      place =
          floors[last] + nodes[last].headroom < floors[place] + nodes[place].headroom
              ? last
              : place;
    }
    return place;
  }

  private void open(int place) {
    if (size == nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      floors = Arrays.copyOf(floors, 2 * size);
    }
    Node left = nodes[place].left;
    Node right = nodes[place].right;
    nodes[place] = left;
    nodes[size] = right;
    floors[place] = floor(left);
    floors[size++] = floor(right);
  }

  /** Returns the next place of a leaf that may hold a value within a limit, or −1. */
  int next(int from, double limit) {
    for (int place = from; place != size; ) {
      if (floors[place] > limit) {
        place++;
      } else if (nodes[place].isLeaf()) {
        return place;
      } else {
        open(place);
      }
    }
    return -1;
  }

  Node at(int place) {
    return nodes[place];
  }
}
