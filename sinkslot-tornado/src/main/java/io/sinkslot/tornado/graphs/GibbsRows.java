package io.sinkslot.tornado.graphs;

import io.sinkslot.Side;
import io.sinkslot.backend.PlanRows;
import io.sinkslot.backend.Problem;
import io.sinkslot.tornado.kernels.Sinkhorn;

/** One side's rows of a plan over all pairs, which the host computes from the potentials. */
final class GibbsRows implements PlanRows {
  private final Problem problem;
  private final double[] points;
  private final double[] weights;
  private final double[] potentials;
  private final double epsilon;
  private final int firstRow;
  private final int firstColumn;
  private final int columns;

  GibbsRows(Problem problem, Side side, double[] potentials, double epsilon) {
    this.problem = problem;
    this.potentials = potentials;
    this.epsilon = epsilon;
    points = HostArrays.concatenate(problem.sourcePoints(), problem.targetPoints());
    weights = HostArrays.concatenate(problem.sourceWeights(), problem.targetWeights());
    firstRow = side.pick(0, problem.source().size());
    firstColumn = problem.source().size() - firstRow;
    columns = weights.length - problem.cloud(side).size();
  }

  @Override
  public int length(int row) {
    return columns;
  }

  @Override
  public void copy(int row, int[] targets, double[] masses, int offset) {
    int dimension = problem.dimension();
    int node = firstRow + row;
    for (int column = 0; column < columns; column++) {
      int other = firstColumn + column;
      double cost =
          problem.cost().between(points, node * dimension, points, other * dimension, dimension);
      double slack = (potentials[node] + potentials[other] - cost) / epsilon;
      targets[offset + column] = column;
      masses[offset + column] =
          weights[node] * weights[other] * Math.exp(Math.min(slack, Sinkhorn.LARGEST_EXPONENT));
    }
  }
}
