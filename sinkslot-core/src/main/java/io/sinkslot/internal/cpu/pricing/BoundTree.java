package io.sinkslot.internal.cpu.pricing;

import io.sinkslot.Cost;
import io.sinkslot.internal.geometry.KdOrder;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.runtime.Workers;
import java.util.ArrayList;
import java.util.List;

/**
 * A binary tree over the columns that gives, for any row, a floor under C_ij − g_j in each node.
 * Its cuts are those of a {@link KdOrder}, so columns in that order make small boxes.
 */
final class BoundTree {
  final TreeCost cost;

  private final Points points;
  private final Axes columns;
  private final double[] potentials;
  private final boolean isSpherical;
  private final boolean isSquared;

  /** Level by level, from the root. */
  private final List<Node> nodes = new ArrayList<>();

  BoundTree(PairCosts costs, double[] potentials, Workers workers) {
    this.potentials = potentials;
    cost = TreeCost.of(costs.cost());
    points = costs.columns();
    columns = new Axes(points);
    isSpherical = costs.cost().form() == Cost.Form.ARC;
    isSquared = costs.cost().isSquaredDistance();
    nodes.add(new Node(0, points.size()));
    halve();
    enclose();
    // Every level is as much work, so a task takes some nodes of each.
    int tasks = Math.max(1, Math.min(nodes.size() / 64, 64));
    workers.run(
        tasks,
        (task, worker) -> {
          PotentialFit fit = new PotentialFit(points, potentials, isSquared);
          for (int number = 1 + task; number < nodes.size(); number += tasks) {
            describe(nodes.get(number), fit);
          }
        });
  }

  private void halve() {
    for (int number = 0; number < nodes.size(); number++) {
      Node node = nodes.get(number);
      if (node.end - node.start > KdOrder.RUN) {
        node.left = new Node(node.start, KdOrder.middle(node.start, node.end));
        node.right = new Node(node.left.end, node.end);
        nodes.add(node.left);
        nodes.add(node.right);
      }
    }
  }

  private void enclose() {
    for (int number = nodes.size() - 1; number >= 0; number--) {
      Node node = nodes.get(number);
      if (node.isLeaf()) {
        node.enclose(columns);
      } else {
        node.encloseChildren();
      }
    }
  }

  private void describe(Node node, PotentialFit fit) {
    node.fit(fit, points.dimension());
    node.cover(columns, potentials, cost.roundoff);
    node.slab = isSpherical ? new Slab(node, points.coordinates()) : null;
  }

  /** Returns the node of all columns, which has no ceiling. */
  Node root() {
    return nodes.get(0);
  }

  /** Returns C_ij − g_j for the row at (x, y, z), with the bits that {@link PairCosts} gives. */
  double value(double x, double y, double z, int column) {
    double dx = x - columns.x[column];
    double dy = y - columns.y[column];
    double dz = z - columns.z[column];
    // A busy JIT may have no profile of the cost's class, and would then make a call each time.
    return (isSquared ? TreeCost.square(dx, dy, dz) : cost.of(dx, dy, dz)) - potentials[column];
  }
}
