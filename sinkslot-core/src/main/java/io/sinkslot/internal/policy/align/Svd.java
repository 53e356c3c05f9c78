package io.sinkslot.internal.policy.align;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A matrix as Σ values[k] × left[k] × right[k]ᵀ, with as many terms as its shorter side. The values
 * descend, and the vectors of each side are orthonormal, whatever the rank.
 */
final class Svd {
  private static final int MOST_SWEEPS = 60;
  private static final double ORTHOGONAL = 0x1p-50;

  /** A vector this much shorter than the largest entry is rounding, and has no direction. */
  private static final double NOTHING = 0x1p-60;

  final double[][] left;
  final double[] values;
  final double[][] right;

  private Svd(double[][] left, double[] values, double[][] right) {
    this.left = left;
    this.values = values;
    this.right = right;
  }

  /** Turns pairs of rows until all are orthogonal (one-sided Jacobi). */
  static Svd of(double[][] matrix) {
    if (matrix.length > matrix[0].length) {
      Svd transposed = of(Matrices.transpose(matrix));
      double[][] left = transposed.right;
      double[][] right = transposed.left;
      return new Svd(left, transposed.values, right);
    }
    int count = matrix.length;
    double unit = Math.max(Matrices.largest(matrix), Double.MIN_NORMAL);
    double[][] rows = Matrices.sum(new double[count][matrix[0].length], 1 / unit, matrix);
    double[][] turns = Matrices.identity(count);
    boolean turned = true;
    for (int sweep = 0; turned && sweep < MOST_SWEEPS; sweep++) {
      turned = false;
      for (int first = 0; first < count; first++) {
        for (int second = first + 1; second < count; second++) {
          turned |= separate(rows, turns, first, second);
        }
      }
    }
    double[] lengths = new double[count];
    Arrays.setAll(lengths, k -> Math.sqrt(Matrices.dot(rows[k], rows[k])));
    Integer[] order = IntStream.range(0, count).boxed().toArray(Integer[]::new);
    Arrays.sort(order, Comparator.comparingDouble(k -> -lengths[k]));
    Svd svd = new Svd(new double[count][], new double[count], new double[count][]);
    for (int k = 0; k < count; k++) {
      boolean exists = lengths[order[k]] > NOTHING;
      svd.left[k] = turns[order[k]];
      svd.values[k] = exists ? lengths[order[k]] * unit : 0;
      svd.right[k] = exists ? rows[order[k]] : beside(svd.right, k, rows[0].length);
      Matrices.scale(svd.right[k], 1 / Math.sqrt(Matrices.dot(svd.right[k], svd.right[k])));
    }
    return svd;
  }

  /** Makes two rows orthogonal, and returns whether they were not. */
  private static boolean separate(double[][] rows, double[][] turns, int first, int second) {
    double one = Matrices.dot(rows[first], rows[first]);
    double other = Matrices.dot(rows[second], rows[second]);
    double both = Matrices.dot(rows[first], rows[second]);
    if (Math.min(one, other) <= NOTHING * NOTHING
        || Math.abs(both) <= ORTHOGONAL * Math.sqrt(one * other)) {
      return false;
    }
    double ratio = (other - one) / (2 * both);
    double tangent = Math.copySign(1, ratio) / (Math.abs(ratio) + Math.sqrt(1 + ratio * ratio));
    double cosine = 1 / Math.sqrt(1 + tangent * tangent);
    turn(rows[first], rows[second], cosine, cosine * tangent);
    turn(turns[first], turns[second], cosine, cosine * tangent);
    return true;
  }

  private static void turn(double[] first, double[] second, double cosine, double sine) {
    for (int k = 0; k < first.length; k++) {
      double old = first[k];
      first[k] = cosine * old - sine * second[k];
      second[k] = sine * old + cosine * second[k];
    }
  }

  /** Returns what the first so many unit vectors leave of the axis that they cover least. */
  private static double[] beside(double[][] vectors, int count, int length) {
    double[] covered = new double[length];
    int least = 0;
    for (int axis = 0; axis < length; axis++) {
      for (int k = 0; k < count; k++) {
        covered[axis] += vectors[k][axis] * vectors[k][axis];
      }
      least = covered[axis] < covered[least] ? axis : least;
    }
    double[] rest = new double[length];
    rest[least] = 1;
    for (int k = 0; k < count; k++) {
      Matrices.add(rest, -Matrices.dot(rest, vectors[k]), vectors[k]);
    }
    return rest;
  }

  /** Returns the nearest matrix with orthonormal rows or columns. */
  double[][] orthogonal() {
    return Matrices.product(Matrices.transpose(left), right);
  }

  /** Returns the nearest rotation to a square matrix: a mirror gives up its weakest direction. */
  double[][] rotation() {
    double[][] nearest = orthogonal();
    if (Matrices.mirrors(nearest)) {
      Matrices.addOuter(nearest, -2, left[left.length - 1], right[left.length - 1]);
    }
    return nearest;
  }
}
