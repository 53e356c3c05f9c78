package io.sinkslot;

import java.util.Arrays;

/** (1 − cos)^p, as (½‖x̂ − ŷ‖²)^p, which keeps its digits at small angles. */
final class CosineCost extends AngularCost {
  private static final long serialVersionUID = 1;

  CosineCost(double power) {
    super(power);
  }

  @Override
  public String name() {
    return "cosine";
  }

  @Override
  public Cost withPower(double power) {
    return new CosineCost(power);
  }

  @Override
  public Form form() {
    return Form.EUCLIDEAN;
  }

  @Override
  public double framedPower() {
    return 2 * power();
  }

  @Override
  public Framed inFrame(double[] origin, double lengthUnit) {
    return new Framed(new EuclideanCost(framedPower()), typicalAt(lengthUnit), 0);
  }

  @Override
  public double typicalAt(double length) {
    return power() == 1 ? length * length / 2 : ofLength(length * length / 2);
  }

  @Override
  void check(PointCloud cloud, int point) {
    for (int axis = 0; axis < cloud.dimension(); axis++) {
      if (cloud.coordinate(point, axis) != 0) {
        return;
      }
    }
    if (cloud.weight(point) > 0) {
      throw new IllegalArgumentException(
          "point "
              + point
              + " (counting from 0) is a zero vector, which has no direction for the cosine cost;"
              + " leave it out or give it the weight 0");
    }
  }

  /** Dividing by the largest coordinate first keeps the squares in range. Zero stays zero. */
  @Override
  double[] direction(double[] x, int at, int dimension) {
    double[] direction = Arrays.copyOfRange(x, at, at + dimension);
    double largest = Double.MIN_VALUE;
    for (double value : direction) {
      largest = Math.abs(value) > largest ? Math.abs(value) : largest;
    }
    double squares = 0;
    for (int axis = 0; axis < dimension; axis++) {
      direction[axis] /= largest;
      squares += direction[axis] * direction[axis];
    }
    double norm = Math.sqrt(squares);
    for (int axis = 0; norm > 0 && axis < dimension; axis++) {
      direction[axis] /= norm;
    }
    return direction;
  }

  @Override
  void addPulledBack(
      double[] x, int at, int dimension, double[] gradient, int gradientAt, double[] sums) {
    double[] direction = direction(x, at, dimension);
    double length = 0;
    double outward = 0;
    for (int axis = 0; axis < dimension; axis++) {
      length += direction[axis] * x[at + axis];
      outward += direction[axis] * gradient[gradientAt + axis];
    }
    for (int axis = 0; length > 0 && axis < dimension; axis++) {
      sums[at + axis] += (gradient[gradientAt + axis] - outward * direction[axis]) / length;
    }
  }
}
