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

  private Shipments(int[] sources, int[] targets, long[] masses) {
    this.sources = sources;
    this.targets = targets;
    this.masses = masses;
    size = masses.length;
  }

  /** Appends an entry, unless its mass is zero. */
  public void add(int source, int target, long mass) {
    if (mass == 0) {
      return;
    }
    if (size == sources.length) {
      int room = Math.addExact(size, size / 2 + 2);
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

  /** Returns each entry's point on a side. The array is shared, and may be longer. */
  public int[] ends(Side side) {
    return side.pick(sources, targets);
  }

  /** Writes each entry's target, and its mass over a total. */
  public void write(int[] toTargets, double[] shares, double total) {
    System.arraycopy(targets, 0, toTargets, 0, size);
    FixedPointMasses.shares(masses, total, shares);
  }

  /** Returns the least mass of an entry. */
  public long lightest() {
    return FixedPointMasses.least(masses, size);
  }

  /** Returns the marginal of a side that has so many points. */
  public long[] sums(Side side, int points) {
    int[] ends = ends(side);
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
    int[] byTarget = CountingSort.order(targets, size, new int[targetCount + 1]);
    int[] bySource =
        CountingSort.order(Indices.pick(sources, byTarget), size, new int[sourceCount + 1]);
    Shipments sorted = new Shipments(size);
    for (int entry : Indices.pick(byTarget, bySource)) {
      sorted.merge(this, entry);
    }
    return sorted;
  }

  private void merge(Shipments plan, int entry) {
    int source = plan.sources[entry];
    int target = plan.targets[entry];
    long mass = plan.masses[entry];
    if (size > 0 && ((sources[size - 1] ^ source) | (targets[size - 1] ^ target)) == 0) {
      masses[size - 1] += mass;
    } else {
      add(source, target, mass);
    }
  }

  /** Returns where each source's entries begin, and the last end, if they are sorted by source. */
  public int[] starts(int sourceCount) {
    int[] starts = new int[sourceCount + 1];
    CountingSort.tally(sources, size, 1, starts);
    CountingSort.accumulate(starts);
    return starts;
  }

  /** Returns the plan with sources and targets exchanged, sorted by its new sources. */
  public Shipments transposed(int targetCount) {
    int[] order = CountingSort.order(targets, size, new int[targetCount + 1]);
    return new Shipments(
        Indices.pick(targets, order), Indices.pick(sources, order), Indices.pick(masses, order));
  }

  /** Returns the plan with its points under other numbers. */
  Shipments renumbered(int[] sourceNumbers, int[] targetNumbers) {
    return new Shipments(
        Indices.pick(sourceNumbers, Arrays.copyOf(sources, size)),
        Indices.pick(targetNumbers, Arrays.copyOf(targets, size)),
        Arrays.copyOf(masses, size));
  }

  /**
   * Deals a range of entries out to a run of members, whose masses add up to no less, in turn.
   * Which of the two runs out first is a coin's toss, so it is reckoned with and not branched on.
   */
  void deal(Shipments plan, int from, int to, int[] members, long[] memberMasses, int first) {
    int place = first;
    int count = size;
    long dealt = 0;
    long taken = 0;
    for (int entry = from; entry != to; ) {
      long wanted = plan.masses[entry] - dealt;
      long left = memberMasses[place] - taken;
      long memberLasts = (wanted - left) >> 63;
      long entryLasts = (left - wanted) >> 63;
      long piece = left + ((wanted - left) & memberLasts);
      sources[count] = members[place];
      targets[count] = plan.targets[entry];
      masses[count] = piece;
      count += (int) (-piece >>> 63);
      dealt = (dealt + piece) & entryLasts;
      taken = (taken + piece) & memberLasts;
      entry += 1 + (int) entryLasts;
      place += 1 + (int) memberLasts;
    }
    size = count;
  }
}
