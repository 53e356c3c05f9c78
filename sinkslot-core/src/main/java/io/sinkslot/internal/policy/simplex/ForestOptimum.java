package io.sinkslot.internal.policy.simplex;

import io.sinkslot.Side;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/**
 * The optimum of unbalanced transport on the pairs of a forest. Nodes are the sources, then the
 * targets.
 *
 * <p>If all pairs of a tree carry mass, its potentials follow from their costs up to one constant,
 * the one at which both sides want the same mass; and the masses follow from the leaves up. Where
 * some come out negative, the nodes that would gain most by a common shift part from the others.
 * That cut is final, as in isotonic regression, and each part is solved in the same way.
 */
public final class ForestOptimum {
  private static final int NONE = -1;

  /** A mass that is negative by less than this share of its subtree's is rounding. */
  private static final double NOISE = 0x1p-46;

  /** Keeps the sign of a marginal that underflows. */
  private static final double LEAST_SHARE = 1e-300;

  /** Rounding gathers at the root, so it must not be much lighter than the heaviest node. */
  private static final double LIGHTEST_ROOT = 1e-3;

  private final Shipments forest;
  private final Penalties penalties;
  private final long[] masses;
  private final int sources;
  private final double[] costs;

  /** Adjacency lists. Half-arc 2e leaves entry e's source and 2e+1 its target. */
  private final int[] firstHalfArc;

  private final int[] nextHalfArc;
  private final boolean[] cut;

  /** The present tree from its root down, and the half-arc that leads to each node. */
  private final int[] order;

  private final int[] above;
  private int size;

  private final double[] potentials;

  /** What each node sends, as a share of its tree's mass; then what its subtree sends. */
  private final double[] supplies;

  private final double[] subtreeShares;
  private final boolean[] rises;

  /** Each entry's share of its tree's mass, and the logarithm of that mass. */
  private final double[] shares;

  private final double[] logMasses;

  /**
   * Solves.
   *
   * @param forest touches every point; its masses are not read
   * @param penalties not both exact; their offsets are not read
   */
  public ForestOptimum(
      PairCosts pairCosts,
      Shipments forest,
      long[] sourceMasses,
      long[] targetMasses,
      Penalties penalties) {
    this.forest = forest;
    this.penalties = penalties;
    sources = sourceMasses.length;
    int nodes = sources + targetMasses.length;
    masses = Arrays.copyOf(sourceMasses, nodes);
    System.arraycopy(targetMasses, 0, masses, sources, targetMasses.length);
    costs = new double[forest.size()];
    Arrays.setAll(costs, entry -> pairCosts.at(forest.source(entry), forest.target(entry)));
    firstHalfArc = new int[nodes];
    Arrays.fill(firstHalfArc, NONE);
    nextHalfArc = new int[2 * costs.length];
    for (int halfArc = 0; halfArc < nextHalfArc.length; halfArc++) {
      nextHalfArc[halfArc] = firstHalfArc[origin(halfArc)];
      firstHalfArc[origin(halfArc)] = halfArc;
    }
    cut = new boolean[costs.length];
    shares = new double[costs.length];
    logMasses = new double[costs.length];
    order = new int[nodes];
    above = new int[nodes];
    potentials = new double[nodes];
    supplies = new double[nodes];
    subtreeShares = new double[nodes];
    rises = new boolean[nodes];
    boolean[] solved = new boolean[nodes];
    for (int node = 0; node < nodes; node++) {
      while (!solved[node]) {
        solveOrCut(node, solved);
      }
    }
  }

  private int origin(int halfArc) {
    return halfArc % 2 == 0 ? forest.source(halfArc / 2) : sources + forest.target(halfArc / 2);
  }

  private void solveOrCut(int root, boolean[] solved) {
    hang(root);
    double logMass = balance();
    int heaviest = root;
    for (int at = 0; at < size; at++) {
      heaviest =
          Math.abs(supplies[order[at]]) > Math.abs(supplies[heaviest]) ? order[at] : heaviest;
    }
    if (Math.abs(supplies[root]) < LIGHTEST_ROOT * Math.abs(supplies[heaviest])) {
      hang(heaviest);
      logMass = balance();
    }
    if (!sendUp()) {
      part();
      return;
    }
    solved[order[0]] = true;
    for (int at = 1; at < size; at++) {
      int node = order[at];
      solved[node] = true;
      shares[above[node] / 2] = Math.max(0, carried(node));
      logMasses[above[node] / 2] = logMass;
    }
  }

  /** Lists a tree, with potentials that make its pairs tight. */
  private void hang(int root) {
    order[0] = root;
    above[root] = NONE;
    potentials[root] = 0;
    size = 1;
    for (int at = 0; at < size; at++) {
      int node = order[at];
      for (int halfArc = firstHalfArc[node]; halfArc != NONE; halfArc = nextHalfArc[halfArc]) {
        if (!cut[halfArc / 2] && (halfArc ^ 1) != above[node]) {
          int child = origin(halfArc ^ 1);
          above[child] = halfArc;
          potentials[child] = costs[halfArc / 2] - potentials[node];
          order[size++] = child;
        }
      }
    }
  }

  /** Shifts the potentials until both sides want the same mass, and returns its logarithm. */
  private double balance() {
    long sourceMass = 0;
    long targetMass = 0;
    for (int at = 0; at < size; at++) {
      sourceMass += order[at] < sources ? masses[order[at]] : 0;
      targetMass += order[at] < sources ? 0 : masses[order[at]];
    }
    double logSources = want(Side.SOURCE, (double) sourceMass);
    double logTargets = want(Side.TARGET, (double) targetMass);
    double surplus = (double) (sourceMass - targetMass) / (double) targetMass;
    double logRatio =
        surplus > -0.5 ? Math.log1p(surplus) : Math.log((double) sourceMass / (double) targetMass);
    double shift = (logRatio + (logSources - logTargets)) / penalties.softness();
    for (int at = 0; at < size; at++) {
      potentials[order[at]] += order[at] < sources ? shift : -shift;
    }
    return penalties.source().penalty() > penalties.target().penalty()
        ? Math.log((double) sourceMass) + logSources - shift / penalties.source().penalty()
        : Math.log((double) targetMass) + logTargets + shift / penalties.target().penalty();
  }

  /** Sets one side's supplies, and returns the logarithm of what it wants over what it weighs. */
  private double want(Side side, double mass) {
    boolean ofSources = side == Side.SOURCE;
    double rho = penalties.on(side).penalty();
    double least = Double.POSITIVE_INFINITY;
    for (int at = 0; at < size; at++) {
      if (order[at] < sources == ofSources && potentials[order[at]] < least) {
        least = potentials[order[at]];
      }
    }
    double sum = 0;
    double loss = 0;
    for (int at = 0; at < size; at++) {
      int node = order[at];
      if (node < sources == ofSources) {
        double exponent = (least - potentials[node]) / rho;
        double change = exponent > -1e-3 ? Math.expm1(exponent) : 0;
        double kept = exponent > -1e-3 ? 1 + change : Math.exp(exponent);
        supplies[node] = (double) masses[node] * kept;
        sum += supplies[node];
        loss += (double) masses[node] * (exponent > -1e-3 ? change : kept - 1);
      }
    }
    for (int at = 0; at < size; at++) {
      if (order[at] < sources == ofSources) {
        supplies[order[at]] =
            (ofSources ? 1 : -1) * Math.max(supplies[order[at]] / sum, LEAST_SHARE);
      }
    }
    return (sum > mass / 2 ? Math.log1p(loss / mass) : Math.log(sum / mass)) - least / rho;
  }

  private double carried(int node) {
    return node < sources ? supplies[node] : -supplies[node];
  }

  private boolean isNegative(int node) {
    return carried(node) < -NOISE * subtreeShares[node];
  }

  /** Passes supplies towards the root, but not against a pair. Returns whether all could pass. */
  private boolean sendUp() {
    for (int at = 0; at < size; at++) {
      subtreeShares[order[at]] = Math.abs(supplies[order[at]]);
    }
    boolean passed = true;
    for (int at = size - 1; at > 0; at--) {
      int node = order[at];
      if (isNegative(node)) {
        passed = false;
      } else {
        supplies[origin(above[node])] += supplies[node];
        subtreeShares[origin(above[node])] += subtreeShares[node];
      }
    }
    return passed;
  }

  /** Cuts around the set of greatest supply that holds the targets of all its sources. */
  private void part() {
    boolean parted = false;
    rises[order[0]] = supplies[order[0]] > 0;
    for (int at = 1; at < size; at++) {
      int node = order[at];
      boolean parent = rises[origin(above[node])];
      rises[node] = isNegative(node) ? node >= sources : parent;
      cut[above[node] / 2] = rises[node] != parent;
      parted |= rises[node] != parent;
    }
    // The root's side was then decided by rounding.
    for (int at = 1; !parted && at < size; at++) {
      cut[above[order[at]] / 2] = isNegative(order[at]);
    }
  }

  /** Returns the optimal plan, scaled to about this mass. Each entry has at least 1. */
  public Shipments plan(double totalMass) {
    double greatest = Double.NEGATIVE_INFINITY;
    for (int entry = 0; entry < cut.length; entry++) {
      greatest = cut[entry] ? greatest : Math.max(greatest, logMasses[entry]);
    }
    double[] carried = new double[cut.length];
    for (int entry = 0; entry < cut.length; entry++) {
      carried[entry] = cut[entry] ? 0 : shares[entry] * Math.exp(logMasses[entry] - greatest);
    }
    double unit = totalMass / Arrays.stream(carried).sum();
    Shipments plan = new Shipments(cut.length);
    for (int entry = 0; entry < cut.length; entry++) {
      long mass = cut[entry] ? 0 : Math.max(1, Math.round(carried[entry] * unit));
      plan.add(forest.source(entry), forest.target(entry), mass);
    }
    return plan;
  }

  /** Returns a new array of f or of g. */
  public double[] potentials(Side side) {
    return side == Side.SOURCE
        ? Arrays.copyOf(potentials, sources)
        : Arrays.copyOfRange(potentials, sources, potentials.length);
  }
}
