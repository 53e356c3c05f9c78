package io.sinkslot.backend;

import io.sinkslot.Cost;
import io.sinkslot.Marginals;
import io.sinkslot.PointCloud;
import io.sinkslot.Potentials;
import io.sinkslot.Settings;
import io.sinkslot.Side;
import io.sinkslot.internal.geometry.Box;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.MassScale;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.geometry.Penalties;
import io.sinkslot.internal.geometry.Points;
import io.sinkslot.internal.runtime.HeapBudget;
import java.util.Arrays;

/**
 * Two clouds, a cost and marginals, in the frame that every method works in: embedded by the cost,
 * moved near the origin, and divided by a power of two so that no distance exceeds 1. Neither of
 * the last two steps rounds a coordinate, so what is proved here holds for the caller's points.
 * Costs, potentials and ε are in {@link #costUnit()}s. Points are in the order of their {@link
 * PreparedCloud}s. The arrays are shared and must never be written.
 */
public final class Problem {
  /** A piece of mass this many bits below both of its points is an artefact of rounded weights. */
  public static final int DUST_BITS = 36;

  private final PreparedCloud source;
  private final PreparedCloud target;
  private final Cost callersCost;
  private final Cost embeddedCost;
  private final Cost cost;
  private final Marginals marginals;
  private final double[] origin;
  private final Box box;
  private final double costUnit;
  private final double costOffset;
  private final double[] sourcePoints;
  private final double[] targetPoints;
  private final long totalMass;
  private final long[] sourceMasses;
  private final long[] targetMasses;

  private Problem(
      PreparedCloud source,
      PreparedCloud target,
      Cost callersCost,
      Cost embeddedCost,
      Marginals marginals) {
    marginals.requireFeasible(source.original(), target.original());
    this.source = source;
    this.target = target;
    this.callersCost = callersCost;
    this.embeddedCost = embeddedCost;
    this.marginals = marginals;
    box = source.box().union(target.box()).stretched(embeddedCost.stretch(dimension()));
    origin = box.exactOrigin();
    Cost.Framed framed = embeddedCost.inFrame(origin, box.unit());
    cost = framed.cost();
    costUnit = framed.unit();
    costOffset = framed.offset();
    if (!(costUnit >= 0x1p-960 && costUnit <= 0x1p960)) {
      throw new IllegalArgumentException(
          "distances of up to "
              + callersCost.withPower(1).typicalAt(box.unit())
              + " to the power "
              + callersCost.power()
              + " leave the range of float64; rescale the coordinates or lower the power");
    }
    HeapBudget.require(
        ((long) source.size() + target.size()) * (16L * dimension() + 8),
        "the points of both clouds",
        "use fewer points");
    sourcePoints = box.rescale(source.embedded().coordinates(), source.origin(), origin);
    targetPoints = box.rescale(target.embedded().coordinates(), target.origin(), origin);
    totalMass = FixedPointMasses.total(source.size(), target.size());
    sourceMasses = FixedPointMasses.of(source.weights(), sourcePoints, totalMass);
    targetMasses = FixedPointMasses.of(target.weights(), targetPoints, totalMass);
  }

  /**
   * Puts two clouds in a common frame.
   *
   * @throws IllegalArgumentException if their dimensions differ, or their costs overflow float64
   */
  public static Problem of(
      PreparedCloud source, PreparedCloud target, Cost cost, Marginals marginals) {
    requireOneDimension(source.original(), target.original());
    Cost.Embedding embedding =
        cost.embed(
            source.original(), target.original(), Settings.defaults().withMarginals(marginals));
    return of(source, target, cost, embedding, marginals);
  }

  /** Like {@link #of}, for a method that slices the points and reads only the pairs it finds. */
  public static Problem forSlicing(
      PreparedCloud source, PreparedCloud target, Cost cost, Marginals marginals) {
    requireOneDimension(source.original(), target.original());
    Cost.Embedding embedding = cost.embedForSlicing(source.original(), target.original());
    return of(source, target, cost, embedding, marginals);
  }

  private static Problem of(
      PreparedCloud source,
      PreparedCloud target,
      Cost cost,
      Cost.Embedding embedding,
      Marginals marginals) {
    return new Problem(
        source.at(embedding.source()),
        target.at(embedding.target()),
        cost,
        embedding.cost(),
        marginals);
  }

  private static void requireOneDimension(PointCloud source, PointCloud target) {
    if (source.dimension() != target.dimension()) {
      throw new IllegalArgumentException(
          "the source has dimension "
              + source.dimension()
              + ", the target has "
              + target.dimension());
    }
  }

  /** Puts two clouds in a common frame, for balanced transport with the cost ‖x−y‖^p. */
  public static Problem of(PreparedCloud source, PreparedCloud target, double power) {
    return of(source, target, Cost.euclidean().withPower(power), Marginals.balanced());
  }

  /** Prepares two clouds and puts them in a common frame, with the settings' cost and marginals. */
  public static Problem of(PointCloud source, PointCloud target, Settings settings) {
    requireOneDimension(source, target);
    Cost.Embedding embedding = settings.cost().embed(source, target, settings);
    return new Problem(
        PreparedCloud.of(source, embedding.source()),
        PreparedCloud.of(target, embedding.target()),
        settings.cost(),
        embedding.cost(),
        settings.marginals());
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

  /** Returns the exponent p of {@link #cost()}. */
  public double power() {
    return cost.power();
  }

  /** Returns the cost between the points here: for cosine, a power of the Euclidean distance. */
  public Cost cost() {
    return cost;
  }

  /** Returns the cost that the caller chose, between the caller's points. */
  public Cost callersCost() {
    return callersCost;
  }

  /** Returns about the caller's cost of two embedded points this far apart. */
  public double typicalCostAt(double length) {
    return embeddedCost.typicalAt(length);
  }

  /** Returns the costs from the sources to the targets. */
  @SuppressWarnings("exports") // Only core calls it.
  public PairCosts pairCosts() {
    return PairCosts.of(sourcePoints, targetPoints, dimension(), cost);
  }

  /** Returns the caller's cost that is 0 here: the least one if that is negative, and else 0. */
  public double costOffset() {
    return costOffset;
  }

  /** Returns the penalties in this frame, with offsets of 0. */
  @SuppressWarnings("exports") // Only core calls it.
  public Penalties penalties() {
    return Penalties.of(marginals, costUnit);
  }

  /**
   * Returns what takes an optimum here to the caller's totals, and to costs with their offset.
   *
   * @param rules those that the optimum goes with
   * @param prior the caller's total of an entropic method's prior
   */
  @SuppressWarnings("exports") // Only core calls it.
  public MassScale massScale(Penalties rules, double prior, double epsilon) {
    // The source's potential takes up the offset of the costs, so its rule must follow.
    Marginals.Rule rule = rules.source();
    Marginals.Rule moved =
        new Marginals.Rule(rule.penalty(), rule.offset() + costOffset / costUnit);
    return MassScale.of(
        new Penalties(moved, rules.target()),
        new MassScale.Totals(total(Side.SOURCE), total(Side.TARGET), prior),
        epsilon);
  }

  /** Returns what one side's weights add up to for the caller. Here they add up to 1. */
  public double total(Side side) {
    return marginals.total(cloud(side).original());
  }

  /**
   * Returns the marginals in the caller's units. An engine learns its own by {@link
   * Iterates#setRules}.
   */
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
    return Potentials.of(
        unscale(Side.SOURCE, sourcePotential), unscale(Side.TARGET, targetPotential));
  }

  private double[] unscale(Side side, double[] potential) {
    double offset = potentialOffset(side);
    double[] values = new double[potential.length];
    Arrays.setAll(values, i -> potential[i] * costUnit + offset);
    return cloud(side).toCallers(values, 1);
  }

  private double potentialOffset(Side side) {
    return side.pick(costOffset, 0.0);
  }

  /** Returns a bound on the distance from any source to any target, in a pass over the points. */
  public double reach() {
    double[] middle = new double[dimension()];
    Arrays.setAll(middle, axis -> (box.centre()[axis] - origin[axis]) / box.unit());
    return cost.stretch(middle.length)
        * (new Points(sourcePoints, middle.length).radius(middle)
            + new Points(targetPoints, middle.length).radius(middle));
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
    double offset = potentialOffset(side);
    Arrays.setAll(
        values, i -> Math.max(-1e3, Math.min((given[cloud.origin()[i]] - offset) / costUnit, 1e3)));
    return values;
  }
}
