package io.sinkslot.internal.geometry;

import io.sinkslot.Side;
import java.util.Arrays;

/** A growing list of (source, target, fixed-point mass) entries, in which a pair may recur. */
public final class Shipments {
  private int[] sources;
  private int[] targets;
  private long[] masses;
  private int size;

  /** Makes an empty list with room for {@code capacity} entries. */
  public Shipments(int capacity) {
    int room = Math.max(capacity, 2);
    sources = new int[room];
    targets = new int[room];
    masses = new long[room];
  }

  /** Appends an entry, unless its mass is zero. */
  public void add(int source, int target, long mass) {
    if (mass == 0) {
      return;
    }
    if (size == sources.length) {
      int room = Math.addExact(size, size / 2);
      sources = Arrays.copyOf(sources, room);
      targets = Arrays.copyOf(targets, room);
      masses = Arrays.copyOf(masses, room);
    }
    sources[size] = source;
    targets[size] = target;
    masses[size++] = mass;
  }

  public int size() {
    return size;
  }

  public int source(int entry) {
    return sources[entry];
  }

  public int target(int entry) {
    return targets[entry];
  }

  public long mass(int entry) {
    return masses[entry];
  }

  /** Returns the marginal of a side that has so many points. */
  public long[] sums(Side side, int points) {
    int[] ends = side.pick(sources, targets);
    long[] sums = new long[points];
    for (int entry = 0; entry < size; entry++) {
      sums[ends[entry]] += masses[entry];
    }
    return sums;
  }

  /** Drops the entries of points beyond these counts, and returns this list. */
  public Shipments within(int sourceCount, int targetCount) {
    int all = size;
    size = 0;
    for (int entry = 0; entry < all; entry++) {
      if (sources[entry] < sourceCount && targets[entry] < targetCount) {
        add(sources[entry], targets[entry], masses[entry]);
      }
    }
    return this;
  }

  /** Returns the same plan sorted by source and then by target, with each pair once. */
  public Shipments consolidated(int sourceCount, int targetCount) {
    Shipments sorted = sortedBy(targets, targetCount);
    sorted = sorted.sortedBy(sorted.sources, sourceCount);
    sorted.size = 0;
    for (int entry = 0; entry < size; entry++) {
      int last = sorted.size - 1;
      if (last >= 0
          && sorted.sources[last] == sorted.sources[entry]
          && sorted.targets[last] == sorted.targets[entry]) {
        sorted.masses[last] += sorted.masses[entry];
      } else {
        sorted.add(sorted.sources[entry], sorted.targets[entry], sorted.masses[entry]);
      }
    }
    return sorted;
  }

  /** Returns the plan with sources and targets exchanged, sorted by its new sources. */
  public Shipments transposed(int targetCount) {
    Shipments sorted = sortedBy(targets, targetCount);
    int[] formerSources = sorted.sources;
    sorted.sources = sorted.targets;
    sorted.targets = formerSources;
    return sorted;
  }

  /** A stable counting sort. */
  private Shipments sortedBy(int[] keys, int keyCount) {
    int[] next = new int[keyCount + 1];
    for (int entry = 0; entry < size; entry++) {
      next[keys[entry] + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      next[key + 1] += next[key];
    }
    Shipments sorted = new Shipments(size);
    for (int entry = 0; entry < size; entry++) {
      int place = next[keys[entry]]++;
      sorted.sources[place] = sources[entry];
      sorted.targets[place] = targets[entry];
      sorted.masses[place] = masses[entry];
    }
    sorted.size = size;
    return sorted;
  }
}
