package io.sinkslot.internal.cpu.pricing;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Nodes of a {@link BoundTree} that hold each column once, with their floors for one row. A row's
 * neighbour would open nearly the same nodes, so they stay open: that halves the floors to compute,
 * and leaves most of them in one loop with no branch to mispredict.
 */
final class Frontier {
  /** It starts from the root again once it has grown by this since its first row. */
  private static final double MOST_GROWTH = 1.35;

  private final Node root;
  private final TreeCost cost;
  private Node[] nodes = new Node[128];
  private double[] floors = new double[nodes.length];
  private int size;
  private int mostSize;

  /** The place of the next node to look at. */
  private int place;

  private double x;
  private double y;
  private double z;

  Frontier(BoundTree tree) {
    root = tree.root();
    cost = tree.cost;
  }

  /** Turns to a row, and puts the node that promises most first. */
  void moveTo(double rowX, double rowY, double rowZ) {
    x = rowX;
    y = rowY;
    z = rowZ;
    mostSize = mostSize > 0 ? mostSize : (int) (MOST_GROWTH * size);
    if (size > 1 && size <= mostSize) {
      swap(0, measure(0, size));
    } else {
      nodes[0] = root;
      floors[0] = Double.NEGATIVE_INFINITY;
      size = 1;
      mostSize = 0;
    }
  }

  /** Finds the floors at some places, and returns the one that promises most. */
  private int measure(int from, int to) {
    int best = from;
    double least = Double.POSITIVE_INFINITY;
    for (int at = from; at < to; at++) {
      Node node = nodes[at];
      double floor = cost.floor(x - node.x, y - node.y, z - node.z, node);
      floors[at] = floor;
      if (floor + node.headroom < least) {
        least = floor + node.headroom;
        best = at;
      }
    }
    return best;
  }

  private void swap(int first, int second) {
    Node node = nodes[first];
    nodes[first] = nodes[second];
    nodes[second] = node;
    double floor = floors[first];
    floors[first] = floors[second];
    floors[second] = floor;
  }

  /** Goes back to the first node. */
  void rewind() {
    place = 0;
  }

  /** Returns the next leaf that may hold a value within a limit, if any is left. */
  @Nullable Node next(double limit) {
    for (int at = place; at < size; ) {
      if (floors[at] > limit) {
        at++;
      } else if (nodes[at].isLeaf()) {
        place = at + 1;
        return nodes[at];
      } else {
        open(at);
      }
    }
    return null;
  }

  /** Puts the child that promises more in a node's place, and the other last. */
  private void open(int at) {
    if (size + 2 > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * size);
      floors = Arrays.copyOf(floors, 2 * size);
    }
    nodes[size] = nodes[at].left;
    nodes[size + 1] = nodes[at].right;
    int better = measure(size, size + 2);
    nodes[at] = nodes[better];
    floors[at] = floors[better];
    nodes[better] = nodes[size + 1];
    floors[better] = floors[size + 1];
    size++;
  }
}
