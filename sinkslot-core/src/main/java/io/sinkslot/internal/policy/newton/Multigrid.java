package io.sinkslot.internal.policy.newton;

import io.sinkslot.internal.runtime.Strides;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A graph Laplacian plus a non-negative diagonal, with an approximate inverse: a Gauss-Seidel
 * sweep, a correction from the graph of its aggregates, and a sweep back. Each node is aggregated
 * with its strongest neighbour, so no geometry is needed. The matrix is scaled to a unit diagonal,
 * and vectors are in those units.
 *
 * <p>Its arrays serve one graph after another, since fresh memory costs a young JVM dearly.
 */
final class Multigrid implements Krylov.Operator {
  /** A graph is solved with two iterations where it has shrunk by this since the last such one. */
  private static final double SHRINKAGE = 5;

  /** One over the root of each node's diagonal, or 0 if that is 0. */
  final double[] scales;

  /**
   * For each node, the leading bits of its greatest weight above that neighbour's number, or −1.
   */
  private final long[] strongest;

  private final int[] aggregateOf;
  private final double[] transfer;
  private final double[] scratch;

  // What a finer level needs to solve this one.
  private final double[] ownDiagonal;
  private final double[] residual;
  private final double[] solution;
  private final Krylov solver;
  private int iterations;

  private Links links = new Links(0);
  private int nodes;
  private int aggregates;
  private @Nullable Multigrid coarse;

  /** Makes room for graphs of so many nodes. */
  Multigrid(int capacity) {
    this(capacity, 0);
  }

  private Multigrid(int capacity, int solvedCapacity) {
    scales = new double[capacity];
    strongest = new long[capacity];
    aggregateOf = new int[capacity];
    transfer = new double[capacity];
    scratch = new double[capacity];
    ownDiagonal = new double[solvedCapacity];
    residual = new double[solvedCapacity];
    solution = new double[solvedCapacity];
    solver = new Krylov(solvedCapacity);
  }

  /**
   * Builds all levels, in a loop: the JIT takes a second over a method that calls itself.
   *
   * @param graph as {@link Links#between} returns it; it is scaled in place
   */
  void build(Links graph, double[] diagonal) {
    take(graph, diagonal, diagonal.length);
    double[] levelDiagonal = diagonal;
    int lastRepeated = graph.size;
    for (Multigrid level = this; level.aggregates > 0; ) {
      Multigrid next = level.coarser();
      Links coarseLinks =
          level.links.between(level.aggregateOf, level.aggregateOf, level.aggregates);
      level.scaleLinks();
      boolean repeated = coarseLinks.size * SHRINKAGE <= lastRepeated && level.aggregates > 8;
      next.iterations = repeated ? 2 : 1;
      lastRepeated = repeated ? coarseLinks.size : lastRepeated;
      level.restrict(levelDiagonal, next.ownDiagonal);
      levelDiagonal = next.ownDiagonal;
      next.take(coarseLinks, levelDiagonal, level.aggregates);
      level.scaleTransfer(next.scales);
      level = next;
    }
  }

  private Multigrid coarser() {
    if (coarse == null || coarse.scales.length < aggregates) {
      int capacity = aggregates + aggregates / 4;
      coarse = new Multigrid(capacity, capacity);
    }
    return coarse;
  }

  private void take(Links graph, double[] diagonal, int count) {
    links = graph;
    nodes = count;
    System.arraycopy(diagonal, 0, scales, 0, nodes);
    Arrays.fill(strongest, 0, nodes, -1);
    Arrays.fill(aggregateOf, 0, nodes, -1);
    addDegreesAndFindStrongest();
    aggregate();
  }

  private void addDegreesAndFindStrongest() {
    for (int from = 0; from < links.size; from += Strides.LENGTH) {
      addDegreesAndFindStrongest(from, Strides.end(from, links.size));
    }
  }

  private void addDegreesAndFindStrongest(int from, int to) {
    for (int link = from; link < to; link++) {
      int one = links.first[link];
      int other = links.second[link];
      double weight = links.weights[link];
      scales[one] += weight;
      scales[other] += weight;
      long key = Double.doubleToRawLongBits(weight) & -1L << Integer.SIZE;
      strongest[one] = greater(strongest[one], key | other);
      strongest[other] = greater(strongest[other], key | one);
    }
  }

  /** With no branch. */
  private static long greater(long one, long other) {
    long difference = one - other;
    return one - (difference & difference >> 63);
  }

  /**
   * Also turns the diagonal into scales. A node without edges is solved by the sweeps, and joins
   * aggregate 0 in name only.
   */
  private void aggregate() {
    int count = 0;
    for (int from = 0; from < nodes; from += Strides.LENGTH) {
      count = aggregate(from, Strides.end(from, nodes), count);
    }
    aggregates = count;
  }

  private int aggregate(int from, int to, int before) {
    int count = before;
    for (int node = from; node < to; node++) {
      scales[node] = scales[node] > 0 ? 1 / Math.sqrt(scales[node]) : 0;
      int partner = (int) strongest[node];
      transfer[node] = partner < 0 ? 0 : 1;
      if (partner < 0) {
        aggregateOf[node] = 0;
      } else if (aggregateOf[node] < 0) {
        if (aggregateOf[partner] < 0) {
          aggregateOf[partner] = count++;
        }
        aggregateOf[node] = aggregateOf[partner];
      }
    }
    return count;
  }

  private void scaleTransfer(double[] coarseScales) {
    for (int node = 0; node < nodes; node++) {
      transfer[node] = transfer[node] == 0 ? 0 : coarseScales[aggregateOf[node]] / scales[node];
    }
  }

  private void scaleLinks() {
    for (int link = 0; link < links.size; link++) {
      links.weights[link] *= scales[links.first[link]] * scales[links.second[link]];
    }
  }

  @Override
  public int size() {
    return nodes;
  }

  @Override
  public void multiply(double[] values, double[] product) {
    System.arraycopy(values, 0, product, 0, nodes);
    links.subtractProduct(values, product);
  }

  @Override
  public void precondition(double[] loads, double[] correction) {
    System.arraycopy(loads, 0, correction, 0, nodes);
    if (coarse == null || aggregates == 0) {
      return;
    }
    System.arraycopy(loads, 0, scratch, 0, nodes);
    links.spread(links.second, scratch, links.first, scratch);
    // What a sweep leaves of the residual is the other triangle's product.
    Arrays.fill(correction, 0, nodes, 0);
    links.spread(links.first, scratch, links.second, correction);
    restrict(correction, coarse.residual);
    coarse.solver.solve(coarse, coarse.residual, coarse.solution, coarse.iterations, 0);
    prolong(coarse.solution);
    System.arraycopy(loads, 0, correction, 0, nodes);
    links.spread(links.second, scratch, links.first, correction);
    links.spreadDown(correction);
  }

  private void restrict(double[] values, double[] sums) {
    Arrays.fill(sums, 0, aggregates, 0);
    for (int node = 0; node < nodes; node++) {
      sums[aggregateOf[node]] += transfer[node] * values[node];
    }
  }

  private void prolong(double[] values) {
    for (int node = 0; node < nodes; node++) {
      scratch[node] += transfer[node] * values[aggregateOf[node]];
    }
  }
}
