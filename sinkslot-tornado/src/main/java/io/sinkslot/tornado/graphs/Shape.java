package io.sinkslot.tornado.graphs;

/**
 * The sizes of a problem, which decide its buffers and grids.
 *
 * @param sources the number of source points
 * @param targets the number of target points
 * @param dimension the number of coordinates of a point
 * @param slices the number of directions
 */
public record Shape(int sources, int targets, int dimension, int slices) {
  /** Returns the number of points in both clouds. */
  public int nodes() {
    return Math.addExact(sources, targets);
  }

  /** Returns the most entries that the support can have: L(N+M−1), or all pairs. */
  public long mostEntries() {
    return Math.min(slices * (nodes() - 1L), (long) sources * targets);
  }

  /** Returns the most entries held while a batch of so many slices is merged. */
  long mostStagedEntries(int batch) {
    return Math.min(slices * (nodes() - 1L), mostEntries() + batch * (nodes() - 1L));
  }
}
