package io.sinkslot.internal.geometry;

import java.util.Arrays;

/** Weights as integers, whose cumulative sums are exact and the same in any order. */
public final class FixedPointMasses {
  private static final long PREFERRED_TOTAL = 1L << 60;

  /** Below this, rounding to an integer changes a mass by more than 1e-9 of itself. */
  private static final long COARSE_MASS = 1L << 30;

  private FixedPointMasses() {}

  /** Returns a total that both sizes divide, so that uniform weights are exact on both sides. */
  public static long total(int sourceSize, int targetSize) {
    long product = (long) sourceSize * targetSize;
    return product * Math.max(1, PREFERRED_TOTAL / product);
  }

  /** Returns masses of at least 1 that add up to the total, whatever the order of the points. */
  public static long[] of(double[] weights, double[] points, long total) {
    int dimension = points.length / weights.length;
    long[] masses = new long[weights.length];
    long remainder = total;
    int heaviest = 0;
    boolean uniform = true;
    for (int i = 0; i < weights.length; i++) {
      masses[i] = Math.max(1, Math.round(weights[i] * (double) total));
      remainder -= masses[i];
      uniform &= weights[i] == weights[0];
      if (weights[i] > weights[heaviest]
          || (weights[i] == weights[heaviest] && precedes(points, dimension, i, heaviest))) {
        heaviest = i;
      }
    }
    if (uniform) {
      Arrays.fill(masses, total / masses.length);
    } else {
      masses[heaviest] += remainder;
    }
    return masses;
  }

  /** Returns by how much the rounding of the very lightest masses may have changed a dual value. */
  public static double doubt(long[] masses, double[] potential) {
    int heaviest = 0;
    for (int i = 0; i < masses.length; i++) {
      heaviest = masses[i] > masses[heaviest] ? i : heaviest;
    }
    double doubt = 0;
    for (int i = 0; i < masses.length; i++) {
      doubt += masses[i] < COARSE_MASS ? Math.abs(potential[i] - potential[heaviest]) : 0;
    }
    return 2 * doubt / (double) PREFERRED_TOTAL;
  }

  /** Refuses an answer that the rounding of masses has changed by more than is allowed. */
  public static void requireFineEnough(double doubt, double allowed) {
    if (doubt > allowed) {
      throw new IllegalArgumentException(
          "weights are resolved to 1e-18 of their total, and some that are about that small lie so far out that the answer depends on them; use the certified or the exact method, which allow for that");
    }
  }

  private static boolean precedes(double[] points, int dimension, int first, int second) {
    int axis = 0;
    while (axis < dimension - 1
        && points[first * dimension + axis] == points[second * dimension + axis]) {
      axis++;
    }
    return points[first * dimension + axis] < points[second * dimension + axis];
  }

  public static long sum(long[] masses) {
    long sum = 0;
    for (long mass : masses) {
      sum += mass;
    }
    return sum;
  }

  /** Returns each mass over the total. */
  public static double[] shares(long[] masses, double total) {
    double[] shares = new double[masses.length];
    for (int i = 0; i < masses.length; i++) {
      shares[i] = (double) masses[i] / total;
    }
    return shares;
  }
}
