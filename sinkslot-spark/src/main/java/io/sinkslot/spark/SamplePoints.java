package io.sinkslot.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Collects the rows of one sample in flat arrays, so that the shuffle moves no rows. A fault is
 * kept as a message, not thrown, because Spark would retry the task and bury the cause.
 */
final class SamplePoints implements Serializable {
  private static final long serialVersionUID = 1;

  private @Nullable Serializable id;
  private int dimension;
  private int size;
  private int weighted;
  private double[] coordinates = new double[0];
  private double[] weights = new double[0];
  private long[] positions = new long[0];
  private @Nullable String fault;

  /** Starts from a row of {@link PointColumns#select}. */
  SamplePoints(Row row) {
    id = (Serializable) row.get(PointColumns.ID);
    add(row);
  }

  SamplePoints add(Row row) {
    spell((Serializable) row.get(PointColumns.ID));
    if (row.isNullAt(PointColumns.COORDINATES)) {
      return fail("a point has null for its coordinates");
    }
    List<@Nullable Double> point = row.getList(PointColumns.COORDINATES);
    if (!makeRoom(1, point.size())) {
      return this;
    }
    int at = size * dimension;
    for (Double value : point) {
      if (value == null) {
        return fail("a point has a null coordinate");
      }
      coordinates[at++] = value;
    }
    if (!row.isNullAt(PointColumns.WEIGHT)) {
      weights[size] = row.getDouble(PointColumns.WEIGHT);
      weighted++;
    }
    positions[size++] = row.getLong(PointColumns.POSITION);
    return this;
  }

  SamplePoints addAll(SamplePoints other) {
    spell(other.id);
    if (other.fault != null) {
      return fail(other.fault);
    }
    if (makeRoom(other.size, other.dimension)) {
      System.arraycopy(other.coordinates, 0, coordinates, size * dimension, other.size * dimension);
      System.arraycopy(other.weights, 0, weights, size, other.size);
      System.arraycopy(other.positions, 0, positions, size, other.size);
      size += other.size;
      weighted += other.weighted;
    }
    return this;
  }

  /**
   * Under a collation an id has several spellings. The least stands for all, in any order of rows.
   */
  private void spell(@Nullable Serializable other) {
    if (id != null && other != null && !id.equals(other) && new IdOrder().compare(other, id) < 0) {
      id = other;
    }
  }

  private boolean makeRoom(int points, int theirDimension) {
    long needed = (long) size + points;
    long most = (Integer.MAX_VALUE - 8L) / Math.max(1, theirDimension);
    if (size > 0 && theirDimension != dimension) {
      fail(
          "its points have both "
              + Math.min(dimension, theirDimension)
              + " and "
              + Math.max(dimension, theirDimension)
              + " coordinates");
    } else if (needed > most) {
      fail("a cloud holds fewer than 2^31 coordinates");
    }
    if (fault != null) {
      return false;
    }
    dimension = theirDimension;
    if (needed > positions.length) {
      int capacity = (int) Math.min(most, Math.max(needed, size * 3L / 2));
      coordinates = Arrays.copyOf(coordinates, capacity * dimension);
      weights = Arrays.copyOf(weights, capacity);
      positions = Arrays.copyOf(positions, capacity);
    }
    return true;
  }

  private SamplePoints fail(String cause) {
    fault = Objects.requireNonNullElse(fault, cause);
    return this;
  }

  String name() {
    return Sample.name(id);
  }

  /**
   * Returns the points in the order of their rows, in whatever order the shuffle brought them: a
   * task that runs again must give the same bits.
   *
   * @throws IllegalArgumentException if the rows had a fault
   */
  Sample toSample(long rank) {
    if (id == null) {
      throw new IllegalArgumentException("every row needs an id");
    }
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
    if (weighted != 0 && weighted != size) {
      throw new IllegalArgumentException(
          "only " + weighted + " of its " + size + " points have a weight");
    }
    long[] sorted = Arrays.copyOf(positions, size);
    Arrays.sort(sorted);
    double[] orderedCoordinates = new double[size * dimension];
    double[] orderedWeights = new double[weighted];
    for (int point = 0; point < size; point++) {
      int place = Arrays.binarySearch(sorted, positions[point]);
      System.arraycopy(
          coordinates, point * dimension, orderedCoordinates, place * dimension, dimension);
      if (weighted > 0) {
        orderedWeights[place] = weights[point];
      }
    }
    return new Sample(id, rank, dimension, orderedCoordinates, orderedWeights);
  }
}
