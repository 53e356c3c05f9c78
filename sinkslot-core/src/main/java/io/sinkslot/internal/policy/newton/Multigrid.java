package io.sinkslot.internal.policy.newton;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A graph Laplacian plus a non-negative diagonal, with an approximate inverse: a Gauss-Seidel
 * sweep, a correction from the graph of its aggregates, and a sweep back. Each node is aggregated
 * with its strongest neighbour, so no geometry is needed. The matrix is scaled to a unit diagonal,
 * and vectors are in those units.
 */
final class Multigrid implements Krylov.Operator {
  /** A graph is solved with two iterations where it has shrunk by this since the last such one. */
  private static final double SHRINKAGE = 5;

  private final Links links;

  /** One over the root of each node's diagonal, or 0 if that is 0. */
  final double[] scales;

  /** Each node's strongest neighbour, or −1. */
  private final int[] strongest;

  private final int[] aggregateOf;
  private final int aggregates;
  private final double[] transfer;
  private final double[] scratch;
  private final double[] coarseResidual;
  private final double[] coarseSolution;
  private final Krylov coarseSolver;
  private @Nullable Multigrid coarse;
  private int coarseIterations = 1;

  private Multigrid(Links links, double[] diagonal) {
    this.links = links;
    int nodes = diagonal.length;
    scales = diagonal.clone();
    aggregateOf = new int[nodes];
    transfer = new double[nodes];
    scratch = new double[nodes];
    strongest = addDegreesAndFindStrongest();
    aggregates = aggregate();
    coarseResidual = new double[Math.max(1, aggregates)];
    coarseSolution = new double[coarseResidual.length];
    coarseSolver = new Krylov(aggregates);
    invertRoots();
  }

  /**
   * Builds all levels, in a loop: the JIT takes a second over a constructor that calls itself.
   *
   * @param links as {@link Links#between} returns them; they are scaled in place
   */
  static Multigrid of(Links links, double[] diagonal) {
    Multigrid finest = new Multigrid(links, diagonal);
    double[] levelDiagonal = diagonal;
    int lastRepeated = links.size;
    for (Multigrid level = finest; level.aggregates > 0; ) {
      Links coarseLinks = level.links.between(level.aggregateOf, level.aggregates);
      level.scaleLinks();
      if (coarseLinks.size * SHRINKAGE <= lastRepeated && level.aggregates > 8) {
        level.coarseIterations = 2;
        lastRepeated = coarseLinks.size;
      }
      levelDiagonal = level.aggregated(levelDiagonal);
      Multigrid next = new Multigrid(coarseLinks, levelDiagonal);
      level.restOn(next);
      level = next;
    }
    return finest;
  }

  private double[] aggregated(double[] diagonal) {
    double[] sums = new double[aggregates];
    for (int node = 0; node < diagonal.length; node++) {
      sums[aggregateOf[node]] += strongest[node] < 0 ? 0 : diagonal[node];
    }
    return sums;
  }

  private void restOn(Multigrid next) {
    coarse = next;
    for (int node = 0; node < transfer.length; node++) {
      transfer[node] = strongest[node] < 0 ? 0 : next.scales[aggregateOf[node]] / scales[node];
    }
  }

  private int[] addDegreesAndFindStrongest() {
    // A weight's leading bits above a neighbour's number: the greatest is found without a branch.
    long[] best = new long[scales.length];
    Arrays.fill(best, -1);
    for (int link = 0; link < links.size; link++) {
      int one = links.first[link];
      int other = links.second[link];
      double weight = links.weights[link];
      scales[one] += weight;
      scales[other] += weight;
      long key = Double.doubleToRawLongBits(weight) & -1L << Integer.SIZE;
      best[one] = greater(best[one], key | other);
      best[other] = greater(best[other], key | one);
    }
    return lowerHalves(best);
  }

  private static int[] lowerHalves(long[] words) {
    int[] halves = new int[words.length];
    for (int node = 0; node < words.length; node++) {
      halves[node] = (int) words[node];
    }
    return halves;
  }

  private static long greater(long one, long other) {
    long difference = one - other;
    return one - (difference & difference >> 63);
  }

  /** A node without edges is solved by the sweeps, and joins aggregate 0 in name only. */
  private int aggregate() {
    Arrays.fill(aggregateOf, -1);
    int count = 0;
    for (int node = 0; node < strongest.length; node++) {
      int partner = strongest[node];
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

  private void invertRoots() {
    for (int node = 0; node < scales.length; node++) {
      scales[node] = scales[node] > 0 ? 1 / Math.sqrt(scales[node]) : 0;
    }
  }

  private void scaleLinks() {
    for (int link = 0; link < links.size; link++) {
      links.weights[link] *= scales[links.first[link]] * scales[links.second[link]];
    }
  }

  @Override
  public void multiply(double[] values, double[] product) {
    System.arraycopy(values, 0, product, 0, values.length);
    links.subtractProduct(values, product);
  }

  @Override
  public void precondition(double[] residual, double[] correction) {
    System.arraycopy(residual, 0, correction, 0, residual.length);
    if (coarse == null) {
      return;
    }
    System.arraycopy(residual, 0, scratch, 0, residual.length);
    links.spread(links.second, scratch, links.first, scratch);
    // What a sweep leaves of the residual is the other triangle's product.
    Arrays.fill(correction, 0);
    links.spread(links.first, scratch, links.second, correction);
    restrict(correction);
    coarseSolver.solve(coarse, coarseResidual, coarseSolution, coarseIterations, 0);
    prolong();
    System.arraycopy(residual, 0, correction, 0, residual.length);
    links.spread(links.second, scratch, links.first, correction);
    links.spreadDown(correction);
  }

  private void restrict(double[] residual) {
    Arrays.fill(coarseResidual, 0);
    for (int node = 0; node < residual.length; node++) {
      coarseResidual[aggregateOf[node]] += transfer[node] * residual[node];
    }
  }

  private void prolong() {
    for (int node = 0; node < scratch.length; node++) {
      scratch[node] += transfer[node] * coarseSolution[aggregateOf[node]];
    }
  }
}
