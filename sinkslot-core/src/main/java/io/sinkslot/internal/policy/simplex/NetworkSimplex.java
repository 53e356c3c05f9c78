package io.sinkslot.internal.policy.simplex;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/**
 * The primal network simplex method. The basis outlives any one support, so each call of {@link
 * #optimise} resumes where the last one ended, on whatever pairs it is given.
 */
public final class NetworkSimplex {
  /** Reduced costs smaller than this share of the potentials are rounding. */
  private static final double NOISE = 0x1p-48;

  private final Basis basis;
  private final int sourceCount;
  private final Runnable checkpoint;

  /**
   * Starts from a plan that touches every point, and keeps its marginals exactly.
   *
   * @param sourcePotentials a guess, which fixes the free constant of each connected part
   * @param checkpoint called between pivots, so that the caller can cancel by throwing
   */
  public NetworkSimplex(
      PairCosts costs, Shipments plan, double[] sourcePotentials, Runnable checkpoint) {
    this.checkpoint = checkpoint;
    sourceCount = costs.rows().size();
    basis = Crossover.from(costs, plan, sourcePotentials, checkpoint);
  }

  /**
   * Pivots until no pair of the support has a negative reduced cost.
   *
   * @return the number of pivots
   */
  public long optimise(Support support) {
    // Each pivot takes the best of a block of about √size pairs.
    int blockRows = (int) Math.ceil(sourceCount / Math.sqrt(support.size() + 1.0));
    long pivots = 0;
    int from = 0;
    for (int idleRows = 0; idleRows < sourceCount; ) {
      int to = Math.min(from + blockRows, sourceCount);
      if (pivotOnBest(support, from, to)) {
        checkpoint.run();
        idleRows = 0;
        if (++pivots % sourceCount == 0) {
          basis.tree().refreshPotentials();
        }
      } else {
        idleRows += to - from;
      }
      from = to % sourceCount;
    }
    basis.tree().refreshPotentials();
    return pivots;
  }

  private boolean pivotOnBest(Support support, int fromRow, int toRow) {
    double[] potential = basis.tree().potential;
    int[] rowStart = support.rowStart();
    int[] columns = support.columns();
    double[] costs = support.costs();
    double least = 0;
    int bestRow = -1;
    int bestEntry = -1;
    for (int row = fromRow; row < toRow; row++) {
      double own = potential[row];
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        double other = potential[sourceCount + columns[entry]];
        double reduced = costs[entry] - own + other;
        if (reduced < least && reduced < -NOISE * (Math.abs(own) + Math.abs(other))) {
          least = reduced;
          bestRow = row;
          bestEntry = entry;
        }
      }
    }
    return bestRow >= 0
        && basis.pivot(bestRow, sourceCount + columns[bestEntry], costs[bestEntry], 0);
  }

  /** Returns the current plan, which has fewer entries than there are points. */
  public Shipments plan() {
    return basis.plan();
  }

  public double[] sourcePotentials() {
    return Arrays.copyOf(basis.tree().potential, sourceCount);
  }

  public double[] targetPotentials() {
    SpanningTree tree = basis.tree();
    double[] potentials = new double[tree.root - sourceCount];
    Arrays.setAll(potentials, target -> -tree.potential[sourceCount + target]);
    return potentials;
  }
}
