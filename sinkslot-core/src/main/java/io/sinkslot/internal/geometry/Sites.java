package io.sinkslot.internal.geometry;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Points in k-d order, each of which stands for a group of points of a finer cloud. */
public final class Sites {
  private final Points points;
  private final long[] masses;
  private final Groups groups;

  /** These sites without their spare, if they have one. */
  private final @Nullable Sites real;

  private Sites(Points points, Groups groups) {
    this(points, groups, null);
  }

  private Sites(Points points, Groups groups, @Nullable Sites real) {
    this.real = real;
    this.points = points;
    this.groups = groups;
    masses = groups.masses();
  }

  /**
   * Merges equal points. Left apart, they would fill each other's lists of cheapest pairs.
   *
   * @param cloud with no coordinate −0
   * @param labels the number by which the groups know each point
   */
  public static Sites distinct(Points cloud, long[] masses, int[] labels) {
    return merged(cloud, Indices.upTo(cloud.size()), masses, labels);
  }

  /**
   * Returns the centres of mass of about so many {@link Cells}.
   *
   * @param cells sites that are no more than that stay as they are
   */
  public Sites coarsened(int cells) {
    if (real != null) {
      return real.coarsened(cells).withSpare(masses[real.size()], real.size());
    }
    if (size() <= cells) {
      return new Sites(points, new Groups(Indices.upTo(size() + 1), Indices.upTo(size()), masses));
    }
    int[] start = Cells.cut(points, masses, cells);
    double[] centres = new double[(start.length - 1) * points.dimension()];
    int[] cellOf = new int[size()];
    for (int cell = 0; cell + 1 < start.length; cell++) {
      findCentre(cell, start[cell], start[cell + 1], centres, cellOf);
    }
    return merged(new Points(centres, points.dimension()), cellOf, masses, Indices.upTo(size()));
  }

  private void findCentre(int cell, int from, int to, double[] centres, int[] cellOf) {
    long mass = 0;
    for (int site = from; site != to; site++) {
      cellOf[site] = cell;
      mass += masses[site];
      approach(site, (double) masses[site] / (double) mass, centres, cell);
    }
  }

  private void approach(int site, double share, double[] centres, int cell) {
    int dimension = points.dimension();
    for (int axis = 0; axis != dimension; axis++) {
      int at = cell * dimension + axis;
      centres[at] += share * (points.coordinates()[site * dimension + axis] - centres[at]);
    }
  }

  /** Makes a site of each distinct centre, for the labelled masses of its cells. */
  private static Sites merged(Points centres, int[] cellOf, long[] masses, int[] labels) {
    int[] firsts = new int[centres.size()];
    int[] order = KdOrder.ofDistinct(centres, firsts);
    int[] siteOf = Indices.pick(Indices.pick(Indices.places(order, firsts.length), firsts), cellOf);
    int[] start = new int[order.length + 1];
    int[] members = CountingSort.order(siteOf, siteOf.length, start);
    return new Sites(
        centres.select(order),
        new Groups(start, Indices.pick(labels, members), Indices.pick(masses, members)));
  }

  /**
   * Returns these sites and a last, spare one, which no cell takes in. Its place means nothing.
   *
   * @param label the number by which the groups know it
   */
  public Sites withSpare(long mass, int label) {
    int[] order = IntStream.rangeClosed(0, size()).map(site -> site % size()).toArray();
    return new Sites(points.select(order), groups.and(label, mass), this);
  }

  public boolean hasSpare() {
    return real != null;
  }

  public int size() {
    return masses.length;
  }

  public Points points() {
    return points;
  }

  public long[] masses() {
    return masses;
  }

  /** Returns the finer points that each site stands for. */
  public Groups groups() {
    return groups;
  }
}
