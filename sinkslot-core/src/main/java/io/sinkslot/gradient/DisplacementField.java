package io.sinkslot.gradient;

import io.sinkslot.PointCloud;
import io.sinkslot.internal.runtime.Workers;
import java.util.stream.IntStream;

/** Extends the displacements of a cloud's points to all of space. */
final class DisplacementField {
  private static final int NEIGHBOURS = 8;
  private static final int QUERIES_A_TASK = 512;

  private final int dimension;
  private final double[] displacements;
  private final NeighbourTree tree;

  DisplacementField(PointCloud from, PointCloud images) {
    dimension = from.dimension();
    double[] points = from.coordinates();
    NeighbourTree all =
        new NeighbourTree(
            points,
            dimension,
            IntStream.range(0, from.size()).filter(i -> from.weight(i) > 0).toArray());
    // A search is deterministic, so duplicates all find the same one of them, which stands for all.
    NeighbourTree.Search search = all.search(1);
    double[] masses = new double[from.size()];
    displacements = new double[points.length];
    for (int i = 0; i < masses.length; i++) {
      if (from.weight(i) > 0) {
        search.around(points, i);
        int site = search.neighbour(0);
        masses[site] += from.weight(i);
        for (int axis = 0; axis < dimension; axis++) {
          double own = images.coordinate(i, axis) - from.coordinate(i, axis);
          int at = site * dimension + axis;
          displacements[at] += from.weight(i) / masses[site] * (own - displacements[at]);
        }
      }
    }
    int[] sites = IntStream.range(0, masses.length).filter(i -> masses[i] > 0).toArray();
    tree = sites.length == masses.length ? all : new NeighbourTree(points, dimension, sites);
  }

  /** Moves these points, in place, and returns them. */
  double[] move(double[] points, int threads) {
    try (Workers workers = new Workers(threads)) {
      workers.forRanges(
          points.length / dimension,
          QUERIES_A_TASK,
          (from, to, worker) -> {
            NeighbourTree.Search search = tree.search(NEIGHBOURS + 1);
            double[] shares = new double[Math.min(NEIGHBOURS, search.count())];
            for (int point = from; point < to; point++) {
              search.around(points, point);
              weigh(search, shares);
              for (int axis = 0; axis < dimension; axis++) {
                double shift = 0;
                for (int rank = 0; rank < shares.length; rank++) {
                  shift += shares[rank] * displacements[search.neighbour(rank) * dimension + axis];
                }
                points[point * dimension + axis] += shift;
              }
            }
          });
    }
    return points;
  }

  /**
   * Sets shares in proportion to (1/d − 1/R)², where R is the distance of the first point left out.
   * A neighbour fades to 0 before another takes its place, so the field has no jump there.
   */
  private static void weigh(NeighbourTree.Search search, double[] shares) {
    double nearest = search.distance(0);
    double fade = search.count() > shares.length ? nearest / search.distance(shares.length) : 0;
    double total = 0;
    for (int rank = 0; rank < shares.length; rank++) {
      double closeness = (rank == 0 ? 1 : nearest / search.distance(rank)) - fade;
      shares[rank] = closeness * closeness;
      total += shares[rank];
    }
    for (int rank = 0; rank < shares.length; rank++) {
      shares[rank] = total > 0 ? shares[rank] / total : 1.0 / shares.length;
    }
  }
}
