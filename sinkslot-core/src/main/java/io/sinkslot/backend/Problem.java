package io.sinkslot.backend;

import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.layout.Box;
import io.sinkslot.layout.FixedPointMasses;
import io.sinkslot.layout.HeapBudget;

/**
 * Two clouds in a common frame: centred on one point, and divided by a power of two so that no
 * distance exceeds 1. Costs, potentials and ε are then in {@link #costUnit()}s. Points are in the
 * order of their {@link PreparedCloud}s. The arrays are shared and must never be written.
 */
public final class Problem {
  /** A piece of mass this many bits below both of its points is an artefact of rounded weights. */
  public static final int DUST_BITS = 36;

  private final PreparedCloud source;
  private final PreparedCloud target;
  private final double power;
  private final Box box;
  private final double costUnit;
  private final double[] sourcePoints;
  private final double[] targetPoints;
  private final long totalMass;
  private final long[] sourceMasses;
  private final long[] targetMasses;

  private Problem(PreparedCloud source, PreparedCloud target, double power) {
    this.source = source;
    this.target = target;
    this.power = power;
    box = source.box().union(target.box());
    costUnit = StrictMath.pow(box.unit(), power);
    if (!(costUnit >= 0x1p-960 && costUnit <= 0x1p960)) {
      throw new IllegalArgumentException(
          "distances of up to "
              + box.unit()
              + " to the power "
              + power
              + " leave the range of float64; rescale the coordinates or lower the power");
    }
    HeapBudget.require(
        ((long) source.size() + target.size()) * (16L * dimension() + 8),
        "the points of both clouds",
        "use fewer points");
    sourcePoints = box.rescale(source.original().coordinates(), source.origin());
    targetPoints = box.rescale(target.original().coordinates(), target.origin());
    totalMass = FixedPointMasses.total(source.size(), target.size());
    sourceMasses = FixedPointMasses.of(source.weights(), source.centred(), totalMass);
    targetMasses = FixedPointMasses.of(target.weights(), target.centred(), totalMass);
  }

  /**
   * Puts two clouds in a common frame.
   *
   * @throws IllegalArgumentException if their dimensions differ, or their costs overflow float64
   */
  public static Problem of(PreparedCloud source, PreparedCloud target, double power) {
    if (source.dimension() != target.dimension()) {
      throw new IllegalArgumentException(
          "the source has dimension "
              + source.dimension()
              + ", the target has "
              + target.dimension());
    }
    return new Problem(source, target, power);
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
    return power;
  }

  /** Returns the frame's origin, in the caller's coordinates. */
  public double[] centre() {
    return box.centre();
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
    return shares(sourceMasses);
  }

  /** Returns a new array of b: the target masses over their total. */
  public double[] targetWeights() {
    return shares(targetMasses);
  }

  private double[] shares(long[] masses) {
    double[] shares = new double[masses.length];
    for (int i = 0; i < masses.length; i++) {
      shares[i] = (double) masses[i] / (double) totalMass;
    }
    return shares;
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
}
