package io.sinkslot.tornado.graphs;

import io.sinkslot.tornado.kernels.Measures;
import io.sinkslot.tornado.kernels.PrefixSum;
import io.sinkslot.tornado.kernels.Reduction;

/**
 * The lengths of a plan's arrays. Kernels read their sizes at run time, so a plan serves every
 * problem that it has room for.
 *
 * @param nodes points in both clouds
 * @param coordinates coordinates of all those points
 * @param directionValues coordinates of all directions
 * @param keys points times slices in one batch
 * @param rowEntries entries in the rows of both clouds: twice the support
 */
public record Capacity(
    long nodes, long coordinates, long directionValues, long keys, long rowEntries) {
  /** Kernels index with {@code int}, and grids and strides may overshoot an array a little. */
  public static final long LONGEST_ARRAY = Integer.MAX_VALUE - (1 << 16);

  /** About 3 MB, so that all small problems share one compiled plan. */
  private static final Capacity LEAST = new Capacity(1 << 12, 1 << 14, 1 << 12, 1 << 15, 1 << 16);

  /** Returns what a problem needs when its slices go so many at a time. */
  public static Capacity of(Shape shape, int batch) {
    return new Capacity(
        Math.max(LEAST.nodes, shape.nodes()),
        Math.max(LEAST.coordinates, (long) shape.nodes() * shape.dimension()),
        Math.max(LEAST.directionValues, (long) shape.slices() * shape.dimension()),
        Math.max(LEAST.keys, (long) shape.nodes() * batch),
        Math.max(LEAST.rowEntries, 2 * shape.mostStagedEntries(batch)));
  }

  /** Returns the size of all arrays, apart from a few hundred bytes of headers and parameters. */
  public long bytes() {
    long perNode = Long.BYTES + Double.BYTES + 2 * Float.BYTES + 2 * Integer.BYTES;
    return perNode * nodes
        + Double.BYTES * (2 * coordinates + directionValues + table() + partials())
        + (Integer.BYTES + Long.BYTES) * keys
        + Long.BYTES * (slots() + tiles())
        + 2 * (Integer.BYTES + Float.BYTES) * rowEntries;
  }

  /** Returns the size of the largest array. */
  public long largestBytes() {
    return Math.max(Long.BYTES * longestOfWords(), Float.BYTES * rowEntries);
  }

  /** Returns the length of the longest array. */
  public long longest() {
    return Math.max(longestOfWords(), rowEntries);
  }

  /** Returns whether this has room for the other. */
  boolean holds(Capacity other) {
    return nodes >= other.nodes
        && coordinates >= other.coordinates
        && directionValues >= other.directionValues
        && keys >= other.keys
        && rowEntries >= other.rowEntries;
  }

  /** The array of keys later holds the table of measures. */
  long table() {
    return Math.max(keys, Measures.COLUMNS * nodes);
  }

  long slots() {
    return keys + nodes;
  }

  long tiles() {
    return Math.ceilDiv(slots(), PrefixSum.TILE);
  }

  long partials() {
    return 2L * Measures.COLUMNS * Reduction.PARTIALS;
  }

  private long longestOfWords() {
    return Math.max(Math.max(coordinates, directionValues), Math.max(table(), slots()));
  }
}
