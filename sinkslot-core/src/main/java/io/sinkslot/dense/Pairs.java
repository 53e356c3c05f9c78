package io.sinkslot.dense;

import io.sinkslot.backend.Problem;
import org.jspecify.annotations.Nullable;

/**
 * All pairs of two clouds, seen from the side that gives the rows, in a problem's order and units.
 * Their prior is a⊗b, unless there are boosts.
 */
public record Pairs(
    double[] rowPoints,
    double[] rowWeights,
    double[] columnPoints,
    double[] columnWeights,
    double power,
    @Nullable Boosts boosts) {

  public static Pairs of(Problem problem, @Nullable Boosts boosts) {
    return new Pairs(
        problem.sourcePoints(),
        problem.sourceWeights(),
        problem.targetPoints(),
        problem.targetWeights(),
        problem.power(),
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

  Pairs transposed() {
    return new Pairs(
        columnPoints,
        columnWeights,
        rowPoints,
        rowWeights,
        power,
        boosts == null ? null : boosts.transposed());
  }

  /** Returns the mean squared distance under a⊗b, in linear time. */
  double meanSquaredDistance() {
    double[] centre = columnCentre();
    return meanSquare(rowPoints, rowWeights, centre)
        + meanSquare(columnPoints, columnWeights, centre);
  }

  /** Returns the centre of mass of the columns' points. */
  double[] columnCentre() {
    double[] centre = new double[dimension()];
    for (int at = 0; at < columnPoints.length; at++) {
      centre[at % centre.length] += columnWeights[at / centre.length] * columnPoints[at];
    }
    return centre;
  }

  private static double meanSquare(double[] points, double[] weights, double[] centre) {
    double sum = 0;
    for (int at = 0; at < points.length; at++) {
      double offset = points[at] - centre[at % centre.length];
      sum += weights[at / centre.length] * offset * offset;
    }
    return sum;
  }
}
