package io.sinkslot.internal.policy.align;

import java.util.Arrays;

/** Arithmetic on vectors and on matrices, as rows, whose size is a cloud's dimension. */
final class Matrices {
  private Matrices() {}

  static double[][] identity(int size) {
    double[][] identity = new double[size][size];
    for (int k = 0; k < size; k++) {
      identity[k][k] = 1;
    }
    return identity;
  }

  static double[][] transpose(double[][] matrix) {
    double[][] transposed = new double[matrix[0].length][matrix.length];
    for (int row = 0; row < matrix.length; row++) {
      for (int column = 0; column < transposed.length; column++) {
        transposed[column][row] = matrix[row][column];
      }
    }
    return transposed;
  }

  static double[][] product(double[][] left, double[][] right) {
    double[][] product = new double[left.length][right[0].length];
    for (int row = 0; row < left.length; row++) {
      for (int k = 0; k < right.length; k++) {
        add(product[row], left[row][k], right[k]);
      }
    }
    return product;
  }

  /** Returns first + factor × second. */
  static double[][] sum(double[][] first, double factor, double[][] second) {
    double[][] sum = new double[first.length][];
    Arrays.setAll(sum, row -> sum(first[row], factor, second[row]));
    return sum;
  }

  /** Returns first + factor × second. */
  static double[] sum(double[] first, double factor, double[] second) {
    double[] sum = first.clone();
    add(sum, factor, second);
    return sum;
  }

  /** Adds a multiple of a vector to another, in place. */
  static void add(double[] sum, double factor, double[] term) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += factor * term[k];
    }
  }

  /** Adds factor × left × rightᵀ, in place. */
  static void addOuter(double[][] sum, double factor, double[] left, double[] right) {
    for (int row = 0; row < sum.length; row++) {
      add(sum[row], factor * left[row], right);
    }
  }

  static void scale(double[] vector, double factor) {
    for (int k = 0; k < vector.length; k++) {
      vector[k] *= factor;
    }
  }

  static double[] times(double[][] matrix, double[] vector) {
    double[] image = new double[matrix.length];
    for (int row = 0; row < image.length; row++) {
      image[row] = dot(matrix[row], vector);
    }
    return image;
  }

  static double dot(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += first[k] * second[k];
    }
    return sum;
  }

  /** Returns the sum of the products of the entries. */
  static double dot(double[][] first, double[][] second) {
    double sum = 0;
    for (int row = 0; row < first.length; row++) {
      sum += dot(first[row], second[row]);
    }
    return sum;
  }

  static double squaredDistance(double[] first, double[] second) {
    double sum = 0;
    for (int k = 0; k < first.length; k++) {
      sum += (first[k] - second[k]) * (first[k] - second[k]);
    }
    return sum;
  }

  static double largest(double[][] matrix) {
    double largest = 0;
    for (double[] row : matrix) {
      for (double entry : row) {
        largest = Math.max(largest, Math.abs(entry));
      }
    }
    return largest;
  }

  /** Returns whether an orthogonal matrix has determinant −1, by elimination with pivoting. */
  static boolean mirrors(double[][] orthogonal) {
    double[][] rows = orthogonal.clone();
    boolean negative = false;
    for (int k = 0; k < rows.length; k++) {
      int pivot = k;
      for (int row = k + 1; row < rows.length; row++) {
        pivot = Math.abs(rows[row][k]) > Math.abs(rows[pivot][k]) ? row : pivot;
      }
      double[] chosen = rows[pivot];
      rows[pivot] = rows[k];
      negative ^= (pivot != k) ^ (chosen[k] < 0);
      for (int row = k + 1; row < rows.length; row++) {
        rows[row] = sum(rows[row], -rows[row][k] / chosen[k], chosen);
      }
    }
    return negative;
  }
}
