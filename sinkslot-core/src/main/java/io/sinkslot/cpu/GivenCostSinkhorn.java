package io.sinkslot.cpu;

import io.sinkslot.parallel.Workers;
import io.sinkslot.sparse.BlockedRows;
import io.sinkslot.sparse.LaneBlock;
import io.sinkslot.sparse.RowBlock;

/**
 * The float32 iteration of {@link SparseSinkhorn} on costs that the caller supplies, for a support
 * that no slices produced. The prior of a pair is the lesser of its two weights: the most it could
 * carry.
 */
public final class GivenCostSinkhorn {
  private final Float32Side source;
  private final Float32Side target;

  /**
   * Prepares the iteration, with potentials of 0.
   *
   * @param costs with at least one entry in every row and column
   */
  public GivenCostSinkhorn(
      BlockedRows costs, double[] sourceWeights, double[] targetWeights, Workers workers) {
    source = side(costs, sourceWeights, targetWeights, workers);
    target = side(costs.transpose(workers), targetWeights, sourceWeights, workers);
  }

  private static Float32Side side(
      BlockedRows costs, double[] rowWeights, double[] columnWeights, Workers workers) {
    LaneBlock[] lanes = new LaneBlock[costs.blocks().length];
    workers.run(
        lanes.length,
        (b, worker) -> {
          RowBlock block = costs.blocks()[b];
          double[] prior = new double[block.entries()];
          for (int row = 0; row < block.rows(); row++) {
            double weight = rowWeights[(b << costs.shift()) + row];
            for (int at = block.rowStart()[row]; at < block.rowStart()[row + 1]; at++) {
              prior[at] = Math.min(weight, columnWeights[block.columns()[at]]);
            }
          }
          lanes[b] =
              LaneBlock.of(new RowBlock(block.rowStart(), block.columns(), prior), block.values());
        });
    return new Float32Side(new LaneSupport(costs.shift(), lanes), rowWeights, workers);
  }

  /** Sets ε and keeps the potentials. */
  public void setEpsilon(double epsilon) {
    source.setEpsilon(epsilon);
    target.setEpsilon(epsilon);
  }

  /** Iterates, and returns the L1 error of the source marginals before the last update. */
  public double iterate(int count, double relaxation) {
    double error = 0;
    for (int left = count; left > 0; left--) {
      error = source.update(target, relaxation, left == 1).total();
      target.update(source, relaxation, false);
    }
    return error;
  }

  public double[] sourcePotential() {
    return source.potential();
  }

  public double[] targetPotential() {
    return target.potential();
  }
}
