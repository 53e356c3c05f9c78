package io.sinkslot.internal.geometry;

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
      copy(indices[place], selected, place);
    }
    return new Points(selected, dimension);
  }

  private void copy(int point, double[] to, int place) {
    for (int axis = 0; axis < dimension; axis++) {
      to[place * dimension + axis] = coordinates[point * dimension + axis];
    }
  }

  /** Returns a new array of one coordinate of all points. */
  public double[] along(int axis) {
    double[] values = new double[size];
    for (int point = 0; point < values.length; point++) {
      values[point] = coordinates[point * dimension + axis];
    }
    return values;
  }

  /** Widens the box from {@code low} to {@code high} so that it holds a point. */
  public void enclose(int point, double[] low, double[] high) {
    Box.enclose(coordinates, point * dimension, low, high);
  }

  /** Returns a copy of one point. */
  public double[] get(int point) {
    return Arrays.copyOfRange(coordinates, point * dimension, (point + 1) * dimension);
  }

  /** Returns the centre of mass, for weights that add up to 1. */
  public double[] centre(double[] weights) {
    double[] centre = new double[dimension];
    for (int point = 0; point < size; point++) {
      for (int axis = 0; axis < dimension; axis++) {
        centre[axis] += weights[point] * coordinates[point * dimension + axis];
      }
    }
    return centre;
  }

  /** Returns the weighted sum of the squared distances from a centre. */
  public double meanSquare(double[] weights, double[] centre) {
    double sum = 0;
    for (int point = 0; point < size; point++) {
      for (int axis = 0; axis < dimension; axis++) {
        double offset = coordinates[point * dimension + axis] - centre[axis];
        sum += weights[point] * offset * offset;
      }
    }
    return sum;
  }

  /** Returns the indices by ascending projection on a direction. */
  public int[] orderAlong(double[] direction) {
    int[] order = new int[size];
    new ProjectionSorter(size).sort(coordinates, direction, order);
    return order;
  }

  /** Returns the distance from a centre to the farthest point. */
  public double radius(double[] centre) {
    double largest = 0;
    for (int at = 0; at < coordinates.length; at += dimension) {
      double squared = 0;
      for (int axis = 0; axis < dimension; axis++) {
        squared +=
            (coordinates[at + axis] - centre[axis]) * (coordinates[at + axis] - centre[axis]);
      }
      largest = squared > largest ? squared : largest;
    }
    return Math.sqrt(largest);
  }
}
