package io.sinkslot;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * What it costs to move a unit of mass between two points: a distance d to a power p. Immutable.
 *
 * <p>Users choose one from the static methods and hand it to {@link Solver#withCost}. The methods
 * from {@link #form} on are all that solvers and back ends know of a cost. They take points as
 * places in flat arrays of coordinates.
 *
 * <p>A solve first {@linkplain #embed(PointCloud) embeds} the points in a Euclidean space, where it
 * slices and makes cells, and then {@linkplain #inFrame frames} them. A back end sees only the
 * framed cost, which is finite and from 0 to 1.
 */
public abstract sealed class Cost implements Serializable
    permits RadialCost, ManhattanCost, AngularCost, GivenCost, RankedCost, FramedFunction {
  private static final long serialVersionUID = 1;

  /** The formula that a back end must know to compute a cost between framed points. */
  public enum Form {
    /** ‖x−y‖₂^p. */
    EUCLIDEAN,
    /** ‖x−y‖₁^p. */
    MANHATTAN,
    /** The arc over the chord ‖x−y‖₂, to the power p. */
    ARC,
    /** None: the values come from a matrix or a function, through {@link #between}. */
    GIVEN
  }

  /**
   * Two clouds, point for point, as a solve sees them.
   *
   * @param cost the one to frame for these clouds
   */
  public record Embedding(PointCloud source, PointCloud target, Cost cost) {}

  /** A cost between framed points. The caller's is {@code unit} times that, plus {@code offset}. */
  public record Framed(Cost cost, double unit, double offset) {}

  /** A framed cost as it was given. Its value there is min(given − least, top) / unit. */
  public interface Table {
    /** Returns whether a framed point is a source. */
    boolean isSource(double point);

    /** Returns the key of a framed point. Reading is fastest in the order of keys. */
    int key(double point);

    /** Returns what {@link #row} may write to. */
    double[] newScratch();

    /** Returns a source's costs by target key, right at least at these. It must not be written. */
    double[] row(int sourceKey, int[] targetKeys, double[] scratch);

    /** Returns what is taken off every cost. */
    double least();

    /** Returns what a forbidden pair costs above that. */
    double top();

    /** Returns a power of two. */
    double unit();
  }

  private final double power;

  Cost(double power) {
    if (!(power > 0 && Double.isFinite(power))) {
      throw new IllegalArgumentException("the power must be positive and finite, not " + power);
    }
    this.power = power;
  }

  /** Returns ‖x−y‖₂ to the power 2, the default. Every other cost starts at the power 1. */
  public static Cost euclidean() {
    return new EuclideanCost(2);
  }

  /** Returns ‖x−y‖₁, the sum of the absolute differences. */
  public static Cost manhattan() {
    return new ManhattanCost(1);
  }

  /** Returns 1 − ⟨x,y⟩ / (‖x‖‖y‖), from 0 to 2. A solve refuses a zero vector. */
  public static Cost cosine() {
    return new CosineCost(1);
  }

  /**
   * Returns the kilometres between two places on a sphere of radius 6371.0088, the Earth's mean. A
   * point is a latitude and a longitude, in degrees. A solve refuses a latitude beyond ±90.
   */
  public static Cost greatCircle() {
    return new GreatCircleCost(1);
  }

  /**
   * Returns the cost that a matrix lists, and copies the matrix. Entries may be negative, and +∞
   * forbids a pair. A source point is the number of a row and a target point that of a column, as
   * {@link PointCloud#indices} makes them; a cloud may also name only some.
   *
   * @throws IllegalArgumentException if the matrix is empty or ragged, or holds NaN or −∞
   */
  public static Cost matrix(double[][] entries) {
    return matrix(entries.length, row -> entries[row]);
  }

  /**
   * Like {@link #matrix(double[][])}, but asks for one row after another, and so halves the heap.
   */
  public static Cost matrix(int rows, IntFunction<double[]> row) {
    return MatrixCost.of(rows, row);
  }

  /**
   * Returns the cost that a function computes. No matrix of its values is stored.
   *
   * @param name stands for the function in messages and checkpoints, so change it with the function
   */
  public static Cost function(String name, CostFunction function) {
    return new FunctionCost(
        Objects.requireNonNull(name, "name"), Objects.requireNonNull(function, "function"), 1);
  }

  /**
   * Returns {@code euclidean}, {@code manhattan}, {@code cosine} or {@code great-circle}.
   *
   * @throws IllegalArgumentException for any other name
   */
  public static Cost named(String name) {
    for (Cost cost : List.of(euclidean(), manhattan(), cosine(), greatCircle())) {
      if (cost.name().equals(name)) {
        return cost;
      }
    }
    throw new IllegalArgumentException(
        "there is no cost '" + name + "'; choose from euclidean, manhattan, cosine, great-circle");
  }

  /** Returns the name of the distance, as the command line spells it. */
  public abstract String name();

  /** Returns the name, and what else tells this distance from others of that name. */
  public String identity() {
    return name();
  }

  /** Returns the exponent p. */
  public final double power() {
    return power;
  }

  /**
   * Returns the same distance to another power.
   *
   * @throws IllegalArgumentException unless the power is positive and finite; or if it is not 1,
   *     and a matrix has a negative entry
   */
  public abstract Cost withPower(double power);

  /**
   * Returns the cost from a source point to a target point.
   *
   * @throws IllegalArgumentException if the dimensions differ, or the cost refuses a point
   */
  public final double between(double[] source, double[] target) {
    if (source.length != target.length) {
      throw new IllegalArgumentException(
          "the points have dimensions " + source.length + " and " + target.length);
    }
    embed(PointCloud.of(new double[][] {source, target}));
    return between(source, 0, target, 0, source.length);
  }

  /** Returns the formula of this cost once it is framed. */
  public abstract Form form();

  /** Returns the exponent of this cost once it is framed. */
  public double framedPower() {
    return power;
  }

  /** Returns the cost from x to y. */
  public abstract double between(double[] x, int xAt, double[] y, int yAt, int dimension);

  /** Returns the framed cost that gives the same bits when its points are exchanged. */
  public Cost reversed() {
    return this;
  }

  /** Writes the cost between each point of {@code rows} and each of {@code columns}. */
  public void fill(double[] rows, double[] columns, int dimension, double[][] costs) {
    for (int row = 0; row * dimension < rows.length; row++) {
      for (int column = 0; column * dimension < columns.length; column++) {
        costs[row][column] = between(rows, row * dimension, columns, column * dimension, dimension);
      }
    }
  }

  /** Returns the values of a matrix or a function that was framed for reading any pair. */
  public Table table() {
    throw new UnsupportedOperationException(this + " has no table");
  }

  /**
   * Adds mass × the gradient of the cost in x to {@code sums}, from {@code xAt} on. Points that
   * coincide add nothing.
   *
   * @throws IllegalArgumentException if the cost is a matrix or a function
   */
  public void addGradient(
      double[] x, int xAt, double[] y, int yAt, int dimension, double mass, double[] sums) {
    throw refusal("a gradient in the points", "it has no derivative");
  }

  /** Returns the error for something that this cost cannot serve. */
  public final IllegalArgumentException refusal(String subject, String reason) {
    return new IllegalArgumentException(
        subject + " cannot take the " + name() + " cost: " + reason);
  }

  /**
   * Returns the points where a solve slices them: the same cloud, or unit vectors.
   *
   * @throws IllegalArgumentException if a point does not suit this cost
   */
  public PointCloud embed(PointCloud cloud) {
    return cloud;
  }

  /** Embeds two clouds for a solve that may read any pair. */
  public Embedding embed(PointCloud source, PointCloud target, Settings settings) {
    return embedForSlicing(source, target);
  }

  /**
   * Embeds two clouds for a solve that slices them, and reads only the pairs that it finds.
   *
   * @throws IllegalArgumentException if this cost has no points to slice
   */
  public Embedding embedForSlicing(PointCloud source, PointCloud target) {
    return new Embedding(embed(source, "source"), embed(target, "target"), this);
  }

  private PointCloud embed(PointCloud cloud, String side) {
    try {
      return embed(cloud);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("in the " + side + ", " + e.getMessage(), e);
    }
  }

  /**
   * Checks a cloud of a collection whose pairs are each solved one way.
   *
   * @throws IllegalArgumentException if a point does not suit this cost; or if a sample shows that
   *     the cost is not symmetric, or not 0 from a point to itself
   */
  public void requireComparable(PointCloud cloud) {
    embed(cloud);
  }

  /** Returns the dimension of embedded points. */
  public int embeddedDimension(int dimension) {
    return dimension;
  }

  /** Turns a gradient in the embedded points into one in the cloud's own, maybe in place. */
  public double[] pullBack(PointCloud cloud, double[] gradient) {
    return gradient;
  }

  /**
   * Returns, for each point, the mean of the other cloud's points that a plan pairs it with.
   *
   * @param means gives those means for two clouds that stand for these
   */
  public double[] barycentres(
      PointCloud own, PointCloud other, BiFunction<PointCloud, PointCloud, double[]> means) {
    return means.apply(own, other);
  }

  /** Returns about the cost of two embedded points this far apart: the scale of a default ε. */
  public double typicalAt(double length) {
    return StrictMath.pow(length, power);
  }

  /** Returns a power of two that no framed distance exceeds ‖x−y‖₂ by. */
  public double stretch(int dimension) {
    return 1;
  }

  /** Returns the cost between embedded points, less an origin and divided by a power of two. */
  public Framed inFrame(double[] origin, double lengthUnit) {
    return new Framed(this, ofLength(lengthUnit), 0);
  }

  /** Returns the finite value that a framed cost has for forbidden pairs, or +∞ if it has none. */
  public double forbidden() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the cost of this distance. */
  public final double ofLength(double length) {
    return power == 2 ? length * length : StrictMath.pow(length, power);
  }

  /** Returns the distance that costs so much. */
  public final double toLength(double cost) {
    return power == 2 ? Math.sqrt(cost) : StrictMath.pow(cost, 1 / power);
  }

  /** Returns whether this is ‖x−y‖₂², which matrix products and quadratic bounds can give. */
  public boolean isSquaredDistance() {
    return false;
  }

  /** Returns whether the framed cost is convex in x − y: above its tangents, monotone on a line. */
  public final boolean isConvex() {
    return form() != Form.GIVEN && framedPower() >= 1;
  }

  /** Returns whether this depends on ‖x−y‖₂ alone and rises with it, as the next three ask. */
  public boolean isRadial() {
    return false;
  }

  /** Returns the cost of two points with this ‖x−y‖₂². */
  public double ofSquaredDistance(double squared) {
    throw new UnsupportedOperationException(this + " is not radial");
  }

  /** Returns the s with ∇C = s·(x − y), given ‖x−y‖₂² and its cost; 0 if the points coincide. */
  public double slopeAt(double squared, double cost) {
    throw new UnsupportedOperationException(this + " is not radial");
  }

  /** Returns the s with ∇C = s·(x − y), or 0 where there is no gradient. */
  public double slope(double[] x, int xAt, double[] y, int yAt, int dimension) {
    throw new UnsupportedOperationException(this + " is not radial");
  }

  /** Returns a generous bound on the relative error of a cost, however its terms are summed. */
  public double roundoff(int dimension) {
    return ((dimension + 4) * power + 8) * 0x1p-53;
  }

  /** Like {@link #ofLength}, but quick, and with the last bit as the JVM rounds it. */
  public final double raise(double distance) {
    if (power == 1) {
      return distance;
    }
    return power == 2 ? distance * distance : Math.pow(distance, power);
  }

  /** Costs are equal if their {@link #identity} and their power are. */
  @Override
  @SuppressWarnings("exports") // Users need not have the annotation at hand.
  public final boolean equals(@Nullable Object other) {
    return other instanceof Cost that && power == that.power && identity().equals(that.identity());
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
