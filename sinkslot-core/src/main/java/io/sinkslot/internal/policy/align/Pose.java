package io.sinkslot.internal.policy.align;

/**
 * The few numbers that fix the cost of every pair: a matrix with a row for each axis of the target
 * and a column for each of the source, and a shift. Its {@link Objective} gives them their meaning.
 */
final class Pose {
  final double[][] matrix;
  final double[] shift;

  Pose(double[][] matrix, double[] shift) {
    this.matrix = matrix;
    this.shift = shift;
  }

  Pose(double[][] matrix) {
    this(matrix, new double[matrix.length]);
  }

  /** Returns the pose beyond this one, by a share of the way here from an earlier one. */
  Pose beyond(Pose earlier, double share) {
    return new Pose(
        Matrices.sum(matrix, share, Matrices.sum(matrix, -1, earlier.matrix)),
        Matrices.sum(shift, share, Matrices.sum(shift, -1, earlier.shift)));
  }

  /** Returns whether two poses differ by at most a share of the matrix, and of a squared length. */
  boolean isNear(Pose other, double share, double variance) {
    double[][] difference = Matrices.sum(matrix, -1, other.matrix);
    return Matrices.dot(difference, difference) <= share * share * Matrices.dot(matrix, matrix)
        && Matrices.squaredDistance(shift, other.shift) <= share * share * variance;
  }
}
