package io.sinkslot;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What it costs to move a unit of mass between two points: a distance d to a power p. Immutable.
 *
 * <p>Users choose one and hand it to {@link Solver#withCost}. The other methods are all that
 * solvers and back ends know of a cost. They take points as places in flat arrays of coordinates.
 */
public abstract sealed class Cost implements Serializable permits EuclideanCost {
  private static final long serialVersionUID = 1;

  private final double power;

  Cost(double power) {
    this.power = power;
  }

  /** Returns ‖x−y‖₂ to the power 2, the default. */
  public static Cost euclidean() {
    return new EuclideanCost(2);
  }

  /** Returns the name of the distance, as the command line spells it. */
  public abstract String name();

  /** Returns the exponent p. */
  public final double power() {
    return power;
  }

  /**
   * Returns the same distance to another power.
   *
   * @throws IllegalArgumentException unless the power is finite and at least 1
   */
  public abstract Cost withPower(double power);

  /** Returns the cost between two points. Exchanging them gives the same bits. */
  public abstract double between(double[] x, int xAt, double[] y, int yAt, int dimension);

  /**
   * Adds mass × the gradient of the cost in x to {@code sums}, from {@code xAt} on. Points that
   * coincide add nothing.
   */
  public abstract void addGradient(
      double[] x, int xAt, double[] y, int yAt, int dimension, double mass, double[] sums);

  /** Returns the cost of this distance: the factor on all costs when it multiplies all lengths. */
  public final double ofLength(double length) {
    return power == 2 ? length * length : StrictMath.pow(length, power);
  }

  /** Returns the distance that costs so much. */
  public final double toLength(double cost) {
    return power == 2 ? Math.sqrt(cost) : StrictMath.pow(cost, 1 / power);
  }

  /** Returns the factor on all gradients when all lengths are multiplied by this one. */
  public final double gradientUnit(double length) {
    return StrictMath.pow(length, power - 1);
  }

  /** Returns whether this is ‖x−y‖₂², which matrix products and quadratic bounds can give. */
  public abstract boolean isSquaredDistance();

  /** Returns the cost of two points with this ‖x−y‖₂². It rises with it. */
  public abstract double ofSquaredDistance(double squared);

  /** Returns the s with ∇C = s·(x − y) or 0 if the points coincide. */
  public abstract double slope(double[] x, int xAt, double[] y, int yAt, int dimension);

  /** Returns a generous bound on the relative error of a cost, however its terms are summed. */
  public final double roundoff(int dimension) {
    return ((dimension + 4) * power + 8) * 0x1p-53;
  }

  @Override
  @SuppressWarnings("exports") // Users need not have the annotation at hand.
  public final boolean equals(@Nullable Object other) {
    return other instanceof Cost that && name().equals(that.name()) && power == that.power;
  }

  @Override
  public final int hashCode() {
    return Objects.hash(name(), power);
  }

  @Override
  public final String toString() {
    return name() + "^" + power;
  }
}
