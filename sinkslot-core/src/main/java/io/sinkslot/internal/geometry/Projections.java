package io.sinkslot.internal.geometry;

/** Projects points on a direction. */
public final class Projections {
  private Projections() {}

  /** Adds each point's products axis after axis, as every back end must to break ties alike. */
  public static void project(double[] points, double[] direction, double[] projections) {
    int dimension = direction.length;
    int size = points.length / dimension;
    if (dimension == 2) {
      double x = direction[0];
      double y = direction[1];
      for (int i = 0; i < size; i++) {
        projections[i] = points[2 * i] * x + points[2 * i + 1] * y;
      }
      return;
    }
    int i = 0;
    // Four points at once hide the latency of the additions.
    for (; i + 4 <= size; i += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      int at = i * dimension;
      for (int axis = 0; axis < dimension; axis++) {
        double component = direction[axis];
        first += points[at + axis] * component;
        second += points[at + dimension + axis] * component;
        third += points[at + 2 * dimension + axis] * component;
        fourth += points[at + 3 * dimension + axis] * component;
      }
      projections[i] = first;
      projections[i + 1] = second;
      projections[i + 2] = third;
      projections[i + 3] = fourth;
    }
    for (; i < size; i++) {
      double sum = 0;
      for (int axis = 0; axis < dimension; axis++) {
        sum += points[i * dimension + axis] * direction[axis];
      }
      projections[i] = sum;
    }
  }
}
