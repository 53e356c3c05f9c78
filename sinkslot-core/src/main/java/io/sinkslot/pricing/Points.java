package io.sinkslot.pricing;

import java.util.Arrays;

/** Row-major coordinates, which nobody changes. */
public final class Points {
  private final double[] coordinates;
  private final int dimension;
  private final int size;

  /** Wraps the array without copying it. */
  public Points(double[] coordinates, int dimension) {
    this.coordinates = coordinates;
    this.dimension = dimension;
    size = coordinates.length / dimension;
  }

  public double[] coordinates() {
    return coordinates;
  }

  public int dimension() {
    return dimension;
  }

  public int size() {
    return size;
  }

  /** Returns the given points, in the given order. */
  public Points select(int[] indices) {
    double[] selected = new double[indices.length * dimension];
    for (int place = 0; place < indices.length; place++) {
      for (int axis = 0; axis < dimension; axis++) {
        selected[place * dimension + axis] = coordinates[indices[place] * dimension + axis];
      }
    }
    return new Points(selected, dimension);
  }

  /** Widens the box from {@code low} to {@code high} so that it holds a point. */
  public void enclose(int point, double[] low, double[] high) {
    for (int axis = 0; axis < dimension; axis++) {
      double value = coordinates[point * dimension + axis];
      if (value < low[axis]) {
        low[axis] = value;
      }
      if (value > high[axis]) {
        high[axis] = value;
      }
    }
  }

  /** Returns a copy of one point. */
  public double[] get(int point) {
    return Arrays.copyOfRange(coordinates, point * dimension, (point + 1) * dimension);
  }
}
