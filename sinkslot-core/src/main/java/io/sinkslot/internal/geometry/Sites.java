package io.sinkslot.internal.geometry;

import java.util.Arrays;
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
    int[] first = firstOccurrences(cloud);
    int[] order = IntStream.range(0, first.length).filter(point -> first[point] == point).toArray();
    KdOrder.sort(cloud, order);
    int[] siteOf = new int[first.length];
    for (int site = 0; site < order.length; site++) {
      siteOf[order[site]] = site;
    }
    int[] start = new int[order.length + 1];
    for (int point : first) {
      start[siteOf[point]]++;
    }
    for (int site = 0; site < order.length; site++) {
      start[site + 1] += start[site];
    }
    int[] members = new int[first.length];
    long[] memberMasses = new long[first.length];
    for (int point = first.length - 1; point >= 0; point--) {
      int place = --start[siteOf[first[point]]];
      members[place] = labels[point];
      memberMasses[place] = masses[point];
    }
    return new Sites(cloud.select(order), new Groups(start, members, memberMasses));
  }

  /** An open-addressed hash table of point numbers, at most half full. */
  private static int[] firstOccurrences(Points cloud) {
    int dimension = cloud.dimension();
    double[] values = cloud.coordinates();
    int[] table = new int[Math.multiplyExact(2, cloud.size())];
    Arrays.fill(table, -1);
    int[] first = new int[cloud.size()];
    for (int point = 0; point < first.length; point++) {
      int at = point * dimension;
      long hash = 0;
      for (int axis = 0; axis < dimension; axis++) {
        hash ^= Double.doubleToRawLongBits(values[at + axis]);
        hash = (hash ^ (hash >>> 32)) * 0x9E3779B97F4A7C15L;
        hash = (hash ^ (hash >>> 29)) * 0xBF58476D1CE4E5B9L;
      }
      int slot = (int) (((hash >>> 32) * table.length) >>> 32);
      while (table[slot] >= 0) {
        int other = table[slot] * dimension;
        if (Arrays.equals(values, at, at + dimension, values, other, other + dimension)) {
          break;
        }
        slot = (slot + 1) % table.length;
      }
      if (table[slot] < 0) {
        table[slot] = point;
      }
      first[point] = table[slot];
    }
    return first;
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
    int[] members = IntStream.range(0, size()).toArray();
    if (size() <= cells) {
      return new Sites(
          points, new Groups(IntStream.rangeClosed(0, size()).toArray(), members, masses));
    }
    int[] start = Cells.cut(points, masses, cells);
    Points centres = centres(start);
    int[] order = IntStream.range(0, centres.size()).toArray();
    KdOrder.sort(centres, order);
    int[] orderedStart = new int[start.length];
    long[] memberMasses = new long[size()];
    int place = 0;
    for (int cell = 0; cell < order.length; cell++) {
      for (int site = start[order[cell]]; site < start[order[cell] + 1]; site++) {
        members[place] = site;
        memberMasses[place++] = masses[site];
      }
      orderedStart[cell + 1] = place;
    }
    return new Sites(centres.select(order), new Groups(orderedStart, members, memberMasses));
  }

  private Points centres(int[] start) {
    int dimension = points.dimension();
    double[] centres = new double[(start.length - 1) * dimension];
    for (int cell = 0; cell + 1 < start.length; cell++) {
      long mass = 0;
      for (int site = start[cell]; site < start[cell + 1]; site++) {
        mass += masses[site];
      }
      for (int site = start[cell]; site < start[cell + 1]; site++) {
        double share = (double) masses[site] / (double) mass;
        for (int axis = 0; axis < dimension; axis++) {
          centres[cell * dimension + axis] += share * points.coordinates()[site * dimension + axis];
        }
      }
    }
    return new Points(centres, dimension);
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
