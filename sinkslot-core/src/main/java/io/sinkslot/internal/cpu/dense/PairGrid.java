package io.sinkslot.internal.cpu.dense;

import io.sinkslot.Cost;
import io.sinkslot.backend.Problem;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Points;
import org.jspecify.annotations.Nullable;

/**
 * All pairs of two clouds, seen from the side that gives the rows, in a problem's order and units.
 * Their prior is a⊗b, unless there are boosts.
 */
record PairGrid(
    double[] rowPoints,
    double[] rowWeights,
    double[] columnPoints,
    double[] columnWeights,
    Cost cost,
    @Nullable Boosts boosts) {

  static PairGrid of(Problem problem, @Nullable Boosts boosts) {
    return new PairGrid(
        problem.sourcePoints(),
        problem.sourceWeights(),
        problem.targetPoints(),
        problem.targetWeights(),
        problem.cost(),
        boosts);
  }

  int rows() {
    return rowWeights.length;
  }

  int columns() {
    return columnWeights.length;
  }

  int dimension() {
    return rowPoints.length / rows();
  }

  PairGrid transposed() {
    return new PairGrid(
        columnPoints,
        columnWeights,
        rowPoints,
        rowWeights,
        cost,
        boosts == null ? null : boosts.transposed());
  }

  /** Returns the mean squared distance under a⊗b, in linear time. */
  double meanSquaredDistance() {
    return PairCosts.of(rowPoints, columnPoints, dimension(), cost)
        .meanSquaredDistance(rowWeights, columnWeights);
  }

  /** Returns the centre of mass of the columns' points. */
  double[] columnCentre() {
    return new Points(columnPoints, dimension()).centre(columnWeights);
  }
}
