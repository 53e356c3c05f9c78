package io.sinkslot.backend;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.internal.geometry.Box;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Arrays;

/**
 * Two clouds, a cost and marginals, in the frame that every method works in: moved near the origin,
 * and divided by a power of two so that no distance exceeds 1. Neither step rounds a coordinate, so
 * what is proved here holds for the caller's points. Costs, potentials and ε are in {@link
 * #costUnit()}s. Points are in the order of their {@link PreparedCloud}s. The arrays are shared and
 * must never be written.
 */
public final class Problem {
  /** A piece of mass this many bits below both of its points is an artefact of rounded weights. */
  public static final int DUST_BITS = 36;

  private final PreparedCloud source;
  private final PreparedCloud target;
  private final Cost cost;
  private final Marginals marginals;
  private final double[] origin;
  private final Box box;
  private final double costUnit;
  private final double[] sourcePoints;
  private final double[] targetPoints;
  private final long totalMass;
  private final long[] sourceMasses;
  private final long[] targetMasses;

  private Problem(PreparedCloud source, PreparedCloud target, Cost cost, Marginals marginals) {
    this.source = source;
    this.target = target;
    this.cost = cost;
    this.marginals = marginals;
    box = source.box().union(target.box());
    origin = box.exactOrigin();
    costUnit = cost.ofLength(box.unit());
    if (!(costUnit >= 0x1p-960 && costUnit <= 0x1p960)) {
      throw new IllegalArgumentException(
          "distances of up to "
              + box.unit()
              + " to the power "
              + cost.power()
              + " leave the range of float64; rescale the coordinates or lower the power");
    }
    HeapBudget.require(
        ((long) source.size() + target.size()) * (16L * dimension() + 8),
        "the points of both clouds",
        "use fewer points");
    sourcePoints = box.rescale(source.original().coordinates(), source.origin(), origin);
    targetPoints = box.rescale(target.original().coordinates(), target.origin(), origin);
    totalMass = FixedPointMasses.total(source.size(), target.size());
    sourceMasses = FixedPointMasses.of(source.weights(), source.centred(), totalMass);
    targetMasses = FixedPointMasses.of(target.weights(), target.centred(), totalMass);
  }

  /**
   * Puts two clouds in a common frame.
   *
   * @throws IllegalArgumentException if their dimensions differ, or their costs overflow float64
   */
  public static Problem of(
      PreparedCloud source, PreparedCloud target, Cost cost, Marginals marginals) {
    if (source.dimension() != target.dimension()) {
      throw new IllegalArgumentException(
          "the source has dimension "
              + source.dimension()
              + ", the target has "
              + target.dimension());
    }
    return new Problem(source, target, cost, marginals);
  }

  /** Puts two clouds in a common frame, for balanced transport with the cost ‖x−y‖^p. */
  public static Problem of(PreparedCloud source, PreparedCloud target, double power) {
    return of(source, target, Cost.euclidean().withPower(power), Marginals.balanced());
  }

  /** Prepares two clouds and puts them in a common frame, with the settings' cost and marginals. */
  public static Problem of(PointCloud source, PointCloud target, Settings settings) {
    return of(
        PreparedCloud.of(source), PreparedCloud.of(target), settings.cost(), settings.marginals());
  }

  /** Prepares two clouds and puts them in a common frame. */
  public static Problem of(PointCloud source, PointCloud target, double power) {
    return of(PreparedCloud.of(source), PreparedCloud.of(target), power);
  }

  /** Returns whether a piece that matches points of these masses is left out of a 1D plan. */
  public static boolean isDust(long piece, long sourceMass, long targetMass) {
    return piece <= Math.min(sourceMass, targetMass) >> DUST_BITS;
  }

  /** Returns the source cloud. */
  public PreparedCloud source() {
    return source;
  }

  /** Returns the target cloud. */
  public PreparedCloud target() {
    return target;
  }

  /** Returns the number of coordinates of a point. */
  public int dimension() {
    return source.dimension();
  }

  /** Returns the exponent p of the cost. */
  public double power() {
    return cost.power();
  }

  /** Returns the cost. */
  public Cost cost() {
    return cost;
  }

  /** Returns the marginals. */
  public Marginals marginals() {
    return marginals;
  }

  /** Returns the cloud at one end. */
  public PreparedCloud cloud(Side side) {
    return side.pick(source, target);
  }

  /** Returns the frame's origin, in the caller's coordinates. */
  public double[] centre() {
    return origin;
  }

  /** Returns the caller's length that is 1 here. */
  public double lengthUnit() {
    return box.unit();
  }

  /** Returns the caller's cost that is 1 here. */
  public double costUnit() {
    return costUnit;
  }

  /** Returns the source coordinates, point after point. */
  public double[] sourcePoints() {
    return sourcePoints;
  }

  /** Returns the target coordinates, point after point. */
  public double[] targetPoints() {
    return targetPoints;
  }

  /** Returns the exact sum of either side's masses, at most 2^62. */
  public long totalMass() {
    return totalMass;
  }

  /** Returns the source weights in fixed point; each is at least 1. */
  public long[] sourceMasses() {
    return sourceMasses;
  }

  /** Returns the target weights in fixed point; each is at least 1. */
  public long[] targetMasses() {
    return targetMasses;
  }

  /** Returns a new array of a: the source masses over their total. */
  public double[] sourceWeights() {
    return FixedPointMasses.shares(sourceMasses, (double) totalMass);
  }

  /** Returns a new array of b: the target masses over their total. */
  public double[] targetWeights() {
    return FixedPointMasses.shares(targetMasses, (double) totalMass);
  }

  /** Returns potentials of this problem in the caller's order and units. */
  public Potentials toCallers(double[] sourcePotential, double[] targetPotential) {
    return Potentials.of(unscale(source, sourcePotential), unscale(target, targetPotential));
  }

  private double[] unscale(PreparedCloud cloud, double[] potential) {
    double[] values = cloud.toCallers(potential, 1);
    for (int i = 0; i < values.length; i++) {
      values[i] *= costUnit;
    }
    return values;
  }

  /** Returns a bound on the distance from any source to any target, in a pass over the points. */
  public double reach() {
    double[] middle = new double[dimension()];
    Arrays.setAll(middle, axis -> (box.centre()[axis] - origin[axis]) / box.unit());
    return new Points(sourcePoints, middle.length).radius(middle)
        + new Points(targetPoints, middle.length).radius(middle);
  }

  /**
   * Returns one side's potential in this problem's order and units.
   *
   * @throws IllegalArgumentException if there is not one value for each of the caller's points
   */
  public double[] fromCallers(Potentials potentials, Side side) {
    double[] given = potentials.on(side);
    PreparedCloud cloud = cloud(side);
    if (given.length != cloud.original().size()) {
      throw new IllegalArgumentException(
          "the warm start has "
              + given.length
              + side.pick(" source", " target")
              + " potentials for "
              + cloud.original().size()
              + " points");
    }
    double[] values = new double[cloud.size()];
    Arrays.setAll(values, i -> Math.max(-1e3, Math.min(given[cloud.origin()[i]] / costUnit, 1e3)));
    return values;
  }
}
