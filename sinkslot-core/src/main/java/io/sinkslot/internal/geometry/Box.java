package io.sinkslot.internal.geometry;

import java.util.Arrays;

/** A bounding box, as a frame to compute in. Unlike a mean, it does not depend on point order. */
public final class Box {
  private final double[] low;
  private final double[] high;
  private final double[] centre;
  private final double unit;

  private Box(double[] low, double[] high, double stretch) {
    this.low = low;
    this.high = high;
    centre = new double[low.length];
    double diagonal = 0;
    for (int axis = 0; axis < low.length; axis++) {
      centre[axis] = low[axis] == high[axis] ? low[axis] : low[axis] / 2 + high[axis] / 2;
      diagonal = StrictMath.hypot(diagonal, high[axis] - low[axis]);
    }
    if (diagonal * stretch > 0x1p1020) {
      throw new IllegalArgumentException(
          "the points lie further apart than float64 can hold; rescale the coordinates");
    }
    unit = diagonal == 0 ? 1 : Math.scalb(stretch, Math.getExponent(diagonal) + 1);
  }

  /** Returns the box of the chosen points. */
  public static Box around(double[] coordinates, int dimension, int[] points) {
    double[] low = new double[dimension];
    double[] high = new double[dimension];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (int point : points) {
      enclose(coordinates, point * dimension, low, high);
    }
    return new Box(low, high, 1);
  }

  /** Widens a box so that it holds the point that starts at a place. */
  static void enclose(double[] coordinates, int at, double[] low, double[] high) {
    for (int axis = 0; axis != low.length; axis++) {
      double value = coordinates[at + axis];
      if (value < low[axis]) {
        low[axis] = value;
      }
      if (value > high[axis]) {
        high[axis] = value;
      }
    }
  }

  public Box union(Box other) {
    double[] jointLow = low.clone();
    double[] jointHigh = high.clone();
    enclose(other.low, 0, jointLow, jointHigh);
    enclose(other.high, 0, jointLow, jointHigh);
    return new Box(jointLow, jointHigh, 1);
  }

  /** Returns this box with its unit larger by a power of two. */
  public Box stretched(double stretch) {
    return stretch == 1 ? this : new Box(low, high, stretch);
  }

  public double[] centre() {
    return centre;
  }

  /** Returns the power of two just above the diagonal, by which dividing is exact. */
  public double unit() {
    return unit;
  }

  /** Returns at most so many axes, the widest first. */
  int[] widestAxes(int most) {
    double[] keys = new double[low.length];
    for (int axis = 0; axis < keys.length; axis++) {
      keys[axis] = -width(axis);
    }
    return Arrays.copyOf(
        new Points(keys, 1).orderAlong(new double[] {1}), Math.min(most, keys.length));
  }

  double low(int axis) {
    return low[axis];
  }

  double width(int axis) {
    return high[axis] - low[axis];
  }

  /**
   * Returns a point near the box that can be taken from any point in it with no rounding: 0 on axes
   * near 0, and the centre on the others (Sterbenz's lemma).
   */
  public double[] exactOrigin() {
    double[] origin = new double[centre.length];
    for (int axis = 0; axis < origin.length; axis++) {
      origin[axis] = Math.abs(centre[axis]) > 2 * (high[axis] - low[axis]) ? centre[axis] : 0;
    }
    return origin;
  }

  /** Returns the chosen points, less an origin and divided by the unit. */
  public double[] rescale(double[] coordinates, int[] points, double[] origin) {
    double[] scaled = new double[points.length * origin.length];
    for (int place = 0; place < points.length; place++) {
      rescale(coordinates, points[place] * origin.length, origin, scaled, place * origin.length);
    }
    return scaled;
  }

  private void rescale(double[] coordinates, int from, double[] origin, double[] scaled, int to) {
    double inverseUnit = 1 / unit;
    for (int axis = 0; axis < origin.length; axis++) {
      // Adding 0 turns −0 into 0, so that equal points have equal bits.
      scaled[to + axis] = (coordinates[from + axis] - origin[axis]) * inverseUnit + 0.0;
    }
  }
}
