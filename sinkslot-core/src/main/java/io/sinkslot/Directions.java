package io.sinkslot;

import io.sinkslot.internal.runtime.SphereSampler;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The unit vectors along which clouds are sliced. Immutable. */
public final class Directions implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] components;
  private final int dimension;

  private Directions(double[] components, int dimension) {
    this.components = components;
    this.dimension = dimension;
  }

  /**
   * Draws directions. The same arguments give the same bits on any JDK. With {@link
   * Sampling#UNIFORM}, a larger count extends a smaller one.
   *
   * @throws IllegalArgumentException if the count or the dimension is below 1
   */
  public static Directions draw(int count, int dimension, long seed, Sampling sampling) {
    if (count < 1 || dimension < 1) {
      throw new IllegalArgumentException(
          "cannot draw " + count + " directions of dimension " + dimension);
    }
    if ((long) count * dimension > Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 32)) {
      throw new JobTooLargeException(
          count
              + " directions of dimension "
              + dimension
              + " do not fit in memory; use fewer slices");
    }
    SphereSampler sampler = new SphereSampler(dimension, seed);
    return new Directions(
        sampling == Sampling.UNIFORM ? sampler.uniform(count) : sampler.spread(count), dimension);
  }

  /**
   * Returns the given directions, one a row, each scaled to length 1.
   *
   * @throws IllegalArgumentException if there is none, or one is zero, not finite or of another
   *     length than the first
   */
  public static Directions of(double[][] rows) {
    if (rows.length == 0) {
      throw new IllegalArgumentException("there are no directions");
    }
    int dimension = rows[0].length;
    double[] components = new double[Math.multiplyExact(rows.length, dimension)];
    for (int slice = 0; slice < rows.length; slice++) {
      double[] row = rows[slice];
      if (row.length != dimension) {
        throw new IllegalArgumentException(
            "direction " + slice + " has " + row.length + " values, direction 0 has " + dimension);
      }
      double largest = Arrays.stream(row).map(Math::abs).max().orElse(0);
      if (largest == 0 || !Double.isFinite(largest)) {
        throw new IllegalArgumentException("direction " + slice + " is zero or not finite");
      }
      double squares = 0;
      for (double value : row) {
        squares += (value / largest) * (value / largest);
      }
      for (int axis = 0; axis < dimension; axis++) {
        components[slice * dimension + axis] = row[axis] / largest / Math.sqrt(squares);
      }
    }
    return new Directions(components, dimension);
  }

  /** Returns the number of directions, L. */
  public int count() {
    return components.length / dimension;
  }

  /** Returns the number of components of a direction. */
  public int dimension() {
    return dimension;
  }

  /** Returns a copy of one direction. */
  public double[] get(int slice) {
    Objects.checkIndex(slice, count());
    return Arrays.copyOfRange(components, slice * dimension, (slice + 1) * dimension);
  }

  @Override
  @SuppressWarnings("exports") // Users need not have the annotation at hand.
  public boolean equals(@Nullable Object other) {
    return other instanceof Directions that
        && dimension == that.dimension
        && Arrays.equals(components, that.components);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(components) + dimension;
  }
}
