package io.sinkslot.tornado.graphs;

import static io.sinkslot.tornado.kernels.Launch.LANES;

import io.sinkslot.tornado.kernels.Anderson;
import io.sinkslot.tornado.kernels.Parts;
import io.sinkslot.tornado.kernels.PlanReading;
import io.sinkslot.tornado.kernels.PrefixSum;
import io.sinkslot.tornado.kernels.Sinkhorn;

/**
 * The lengths of a plan's arrays. Kernels read their sizes at run time, so a plan serves every
 * problem that it has room for.
 *
 * @param nodes points in both clouds
 * @param coordinates coordinates of all those points
 * @param coarse the same in float32, for a pass over all pairs
 * @param directionValues coordinates of all directions
 * @param keys points times slices in one batch
 * @param rowEntries entries in the rows of both clouds: twice the support
 * @param partials values that the parts of all rows leave
 */
record Capacity(
    long nodes,
    long coordinates,
    long coarse,
    long directionValues,
    long keys,
    long rowEntries,
    long partials) {
  /** Kernels index with {@code int}, and grids and strides may overshoot an array a little. */
  static final long LONGEST_ARRAY = Integer.MAX_VALUE - (1 << 16);

  static final long SUMS = 2L * Sinkhorn.COLUMNS * Sinkhorn.GROUPS;

  /** About 3 MB, so that all small problems share one compiled plan. */
  private static final Capacity LEAST =
      new Capacity(1 << 12, 1 << 14, 1 << 14, 1 << 12, 1 << 15, 1 << 16, 1 << 16);

  /** Returns what a problem needs when its slices go so many at a time. */
  static Capacity of(Shape shape, int batch) {
    long entries = 2 * shape.mostStagedEntries(batch);
    long parts = shape.nodes() + entries / Parts.LONGEST;
    return new Capacity(
            shape.nodes(),
            (long) shape.nodes() * shape.dimension(),
            0,
            (long) shape.slices() * shape.dimension(),
            (long) shape.nodes() * batch,
            entries,
            parts * valuesOfPart(shape.dimension()))
        .with(LEAST);
  }

  /** Returns what a plan over all pairs needs. A row's entries hold an anchor for each part. */
  static Capacity ofAllPairs(Strips strips, int dimension) {
    long nodes = (long) strips.sources() + strips.targets();
    long parts = strips.parts();
    return new Capacity(
            nodes,
            nodes * dimension,
            nodes * dimension,
            0,
            0,
            parts,
            parts * valuesOfPart(dimension))
        .with(LEAST);
  }

  /** Rounds up generously, so that the growing levels of a proof share a compiled plan. */
  static Capacity ofPricing(long nodes, int dimension, long listed) {
    return new Capacity(
            roundUp(nodes, 1 << 16), 0, roundUp(nodes * dimension, 1 << 19), 0, 0, listed, listed)
        .with(LEAST);
  }

  private static long roundUp(long length, long least) {
    return length <= least ? least : 2 * Long.highestOneBit(length - 1);
  }

  private static int valuesOfPart(int dimension) {
    return Math.max(PlanReading.MEASURES, PlanReading.VECTOR_HEADER + dimension);
  }

  /** Returns the size of all arrays, apart from a few kilobytes of headers and parameters. */
  long bytes() {
    long words = 2 * coordinates + directionValues + nodes + 2 * keys + slots() + tiles();
    long perNode = 7 + Anderson.VECTORS;
    long halfWords =
        perNode * nodes + coarse + 2 * keys + parts() + 4 * rowEntries + partials + SUMS;
    return Long.BYTES * words + Float.BYTES * halfWords;
  }

  /** Returns the size of the largest array. */
  long largestBytes() {
    return Math.max(Long.BYTES * longestOfWords(), Float.BYTES * longestOfHalfWords());
  }

  /** Returns the length of the longest array or grid. */
  long longest() {
    return Math.max(Math.max(longestOfWords(), longestOfHalfWords()), parts() * LANES);
  }

  /** Returns whether this has room for the other. */
  boolean holds(Capacity other) {
    return with(other).equals(this);
  }

  long parts() {
    return nodes + rowEntries / Parts.LONGEST;
  }

  /** The slots later hold a count for each part. */
  long slots() {
    return Math.max(keys + nodes, parts());
  }

  long tiles() {
    return Math.ceilDiv(slots(), PrefixSum.TILE);
  }

  private Capacity with(Capacity other) {
    return new Capacity(
        Math.max(nodes, other.nodes),
        Math.max(coordinates, other.coordinates),
        Math.max(coarse, other.coarse),
        Math.max(directionValues, other.directionValues),
        Math.max(keys, other.keys),
        Math.max(rowEntries, other.rowEntries),
        Math.max(partials, other.partials));
  }

  private long longestOfWords() {
    return Math.max(Math.max(coordinates, directionValues), Math.max(2 * keys, slots()));
  }

  private long longestOfHalfWords() {
    return Math.max(Math.max(rowEntries, partials), Math.max(coarse, Anderson.VECTORS * nodes));
  }
}
