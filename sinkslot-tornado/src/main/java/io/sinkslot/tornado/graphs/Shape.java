package io.sinkslot.tornado.graphs;

import io.sinkslot.Directions;
import io.sinkslot.backend.Problem;

/**
 * The sizes of a problem, which decide its buffers and grids.
 *
 * @param sources the number of source points
 * @param targets the number of target points
 * @param dimension the number of coordinates of a point
 * @param slices the number of directions
 */
record Shape(int sources, int targets, int dimension, int slices) {
  static Shape of(Problem problem, Directions directions) {
    return new Shape(
        problem.source().size(), problem.target().size(), problem.dimension(), directions.count());
  }

  /** Returns the number of points in both clouds. */
  int nodes() {
    return Math.addExact(sources, targets);
  }

  /** Returns the most entries that the support can have: L(N+M−1), or all pairs. */
  long mostEntries() {
    return Math.min(slices * (nodes() - 1L), (long) sources * targets);
  }

  /** Returns the most entries held while a batch of so many slices is merged. */
  long mostStagedEntries(int batch) {
    return Math.min(slices * (nodes() - 1L), mostEntries() + batch * (nodes() - 1L));
  }
}
