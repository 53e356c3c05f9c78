package io.sinkslot.internal.policy.simplex;

import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Ranks;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/** Turns any plan into a basis with the same marginals and no higher cost. */
final class Crossover {
  private static final int NONE = -1;

  private final PairCosts costs;
  private final Shipments plan;
  private final int sourceCount;
  private final int nodes;

  /** The forest as adjacency lists. Half-arc 2e leaves entry e's source and 2e+1 its target. */
  private final int[] firstHalfArc;

  private final int[] nextHalfArc;

  private Crossover(PairCosts costs, Shipments plan) {
    this.costs = costs;
    this.plan = plan;
    sourceCount = costs.rows().size();
    nodes = sourceCount + costs.columns().size();
    firstHalfArc = new int[nodes];
    Arrays.fill(firstHalfArc, NONE);
    nextHalfArc = new int[2 * plan.size()];
  }

  /**
   * Takes the plan's heaviest spanning forest as the basis and pivots the other entries away.
   *
   * @param plan a plan that touches every point
   * @param sourcePotentials where each connected part's potentials start
   * @param checkpoint called now and then, so that the caller can cancel
   */
  static Basis from(
      PairCosts costs, Shipments plan, double[] sourcePotentials, Runnable checkpoint) {
    Crossover crossover = new Crossover(costs, plan);
    int[] surplus = crossover.chooseForest();
    Basis basis = new Basis(crossover.plant(sourcePotentials), crossover.sourceCount);
    for (int entry : surplus) {
      checkpoint.run();
      basis.pivot(
          plan.source(entry),
          crossover.sourceCount + plan.target(entry),
          crossover.cost(entry),
          plan.mass(entry));
    }
    return basis;
  }

  /** Kruskal's algorithm. Returns the entries that close cycles. */
  private int[] chooseForest() {
    int[] ranks = new int[plan.size()];
    for (int entry = 0; entry < ranks.length; entry++) {
      ranks[entry] = Ranks.of((double) plan.mass(entry));
    }
    DisjointSets parts = new DisjointSets(nodes);
    int[] surplus = new int[plan.size()];
    int surplusCount = 0;
    for (int entry : Ranks.descending(ranks, ranks.length)) {
      int first = parts.leader(origin(2 * entry));
      int second = parts.leader(origin(2 * entry + 1));
      if (first == second) {
        surplus[surplusCount++] = entry;
        continue;
      }
      parts.join(first, second);
      for (int halfArc = 2 * entry; halfArc <= 2 * entry + 1; halfArc++) {
        nextHalfArc[halfArc] = firstHalfArc[origin(halfArc)];
        firstHalfArc[origin(halfArc)] = halfArc;
      }
    }
    return Arrays.copyOf(surplus, surplusCount);
  }

  private SpanningTree plant(double[] sourcePotentials) {
    int[] parent = new int[nodes + 1];
    Arrays.fill(parent, NONE);
    int[] entryAbove = new int[nodes];
    int[] topDown = new int[nodes];
    int reached = 0;
    int expanded = 0;
    for (int offset = 0; offset < sourceCount; offset++) {
      // Sources are in spatial order, and an anchor near the middle keeps subtrees small.
      int anchor = (offset + sourceCount / 2) % sourceCount;
      if (parent[anchor] == NONE) {
        parent[anchor] = nodes;
        topDown[reached++] = anchor;
      }
      while (expanded < reached) {
        int node = topDown[expanded++];
        for (int halfArc = firstHalfArc[node]; halfArc != NONE; halfArc = nextHalfArc[halfArc]) {
          int neighbour = origin(halfArc ^ 1);
          if (parent[neighbour] == NONE) {
            parent[neighbour] = node;
            entryAbove[neighbour] = halfArc / 2;
            topDown[reached++] = neighbour;
          }
        }
      }
    }
    SpanningTree tree = new SpanningTree(parent, topDown);
    for (int node = 0; node < nodes; node++) {
      if (parent[node] == tree.root) {
        tree.step[node] = sourcePotentials[node];
      } else {
        int entry = entryAbove[node];
        tree.step[node] = node < sourceCount ? cost(entry) : -cost(entry);
        tree.mass[node] = plan.mass(entry);
      }
    }
    tree.refreshPotentials();
    return tree;
  }

  private int origin(int halfArc) {
    return halfArc % 2 == 0 ? plan.source(halfArc / 2) : sourceCount + plan.target(halfArc / 2);
  }

  private double cost(int entry) {
    return costs.at(plan.source(entry), plan.target(entry));
  }
}
