package io.sinkslot.pairwise;

import io.sinkslot.Cost;
import io.sinkslot.PointCloud;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.internal.geometry.Box;
import io.sinkslot.internal.policy.method.AutomaticSettings;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/**
 * The few numbers from which a collection's default ε follows. They are joined exactly, so parts of
 * a collection can be measured on different machines, in any order, and give the same bits.
 * Immutable.
 */
public final class CollectionScale implements Serializable {
  private static final long serialVersionUID = 1;

  private final long clouds;
  private final double largestSpread;
  private final BigDecimal squaredSpreads;
  private final double[] low;
  private final double[] high;

  private CollectionScale(
      long clouds, double largestSpread, BigDecimal squaredSpreads, double[] low, double[] high) {
    this.clouds = clouds;
    this.largestSpread = largestSpread;
    this.squaredSpreads = squaredSpreads;
    this.low = low;
    this.high = high;
  }

  /** Measures one cloud. */
  public static CollectionScale of(PointCloud cloud) {
    PreparedCloud prepared = PreparedCloud.of(cloud);
    double[] low = new double[cloud.dimension()];
    double[] high = new double[cloud.dimension()];
    Arrays.fill(low, Double.POSITIVE_INFINITY);
    Arrays.fill(high, Double.NEGATIVE_INFINITY);
    for (int point : prepared.origin()) {
      for (int axis = 0; axis < low.length; axis++) {
        low[axis] = Math.min(low[axis], cloud.coordinate(point, axis));
        high[axis] = Math.max(high[axis], cloud.coordinate(point, axis));
      }
    }
    return new CollectionScale(1, prepared.spread(), square(prepared.spread()), low, high);
  }

  /**
   * Returns the scale of both collections together.
   *
   * @throws IllegalArgumentException if their dimensions differ
   */
  public CollectionScale and(CollectionScale other) {
    if (other.low.length != low.length) {
      throw new IllegalArgumentException(
          "the clouds have dimensions " + low.length + " and " + other.low.length);
    }
    double[] jointLow = new double[low.length];
    double[] jointHigh = new double[low.length];
    Arrays.setAll(jointLow, axis -> Math.min(low[axis], other.low[axis]));
    Arrays.setAll(jointHigh, axis -> Math.max(high[axis], other.high[axis]));
    return new CollectionScale(
        clouds + other.clouds,
        Math.max(largestSpread, other.largestSpread),
        squaredSpreads.add(other.squaredSpreads),
        jointLow,
        jointHigh);
  }

  /**
   * Returns 0.01·σ^p, where σ² is the mean over the clouds of the mean squared distance from their
   * own centre of mass. For two clouds it is the default ε of a single solve.
   *
   * @throws IllegalArgumentException if that leaves the range of float64
   */
  public double epsilon(double power) {
    return epsilon(Cost.euclidean().withPower(power));
  }

  /**
   * Returns the default ε under any cost, for a collection that was measured where that cost
   * {@linkplain Cost#embed(PointCloud) embeds} it.
   *
   * @throws IllegalArgumentException as {@link #epsilon(double)}, or for a matrix or a function
   */
  public double epsilon(Cost cost) {
    // Setting the largest apart makes this, for two clouds, the very arithmetic of a single solve.
    double others =
        squaredSpreads.subtract(square(largestSpread)).sqrt(MathContext.DECIMAL128).doubleValue();
    double spread = StrictMath.hypot(largestSpread, others) / Math.sqrt((double) clouds);
    double[] corners = Arrays.copyOf(low, 2 * low.length);
    System.arraycopy(high, 0, corners, low.length, low.length);
    double lengthUnit =
        Box.around(corners, low.length, new int[] {0, 1})
            .stretched(cost.stretch(low.length))
            .unit();
    double epsilon = AutomaticSettings.epsilonFor(spread, lengthUnit, cost::typicalAt);
    if (!(epsilon > 0 && Double.isFinite(epsilon))) {
      throw new IllegalArgumentException(
          "distances of up to "
              + lengthUnit
              + " to the power "
              + cost.power()
              + " leave the range of float64; rescale the coordinates or lower the power");
    }
    return epsilon;
  }

  private static BigDecimal square(double value) {
    return new BigDecimal(value).pow(2);
  }
}
