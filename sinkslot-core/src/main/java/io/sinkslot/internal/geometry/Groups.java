package io.sinkslot.internal.geometry;

import java.util.Arrays;

/** Points in groups, each group standing for its members as one point of their total mass. */
public final class Groups {
  private final int[] start;
  private final int[] members;
  private final long[] memberMasses;

  /**
   * Wraps the arrays without copying them.
   *
   * @param start where each group begins in {@code members}, and where the last one ends
   * @param memberMasses in the order of {@code members}
   */
  public Groups(int[] start, int[] members, long[] memberMasses) {
    this.start = start;
    this.members = members;
    this.memberMasses = memberMasses;
  }

  /** Returns the north-west corner plan, which matches cumulative masses in the given orders. */
  public static Shipments matchInOrder(
      int[] sources, long[] sourceMasses, int[] targets, long[] targetMasses) {
    Shipments fromAll = new Shipments(targets.length);
    for (int target : targets) {
      fromAll.add(0, target, targetMasses[target]);
    }
    long[] ordered = Indices.pick(sourceMasses, sources);
    return new Groups(new int[] {0, sources.length}, sources, ordered).splitSources(fromAll);
  }

  /** Returns the north-west corner plan in index order. */
  public static Shipments matchInOrder(long[] sourceMasses, long[] targetMasses) {
    return matchInOrder(
        Indices.upTo(sourceMasses.length),
        sourceMasses,
        Indices.upTo(targetMasses.length),
        targetMasses);
  }

  /** Turns a plan between groups into one between their members, with an entry more a member. */
  public static Shipments split(Shipments plan, Groups sources, Groups targets) {
    if (sources.count() == sources.members.length && targets.count() == targets.members.length) {
      return plan.renumbered(sources.members, targets.members);
    }
    Shipments byTarget = targets.splitSources(plan.transposed(targets.count()));
    return sources.splitSources(byTarget.transposed(sources.count()));
  }

  /** Returns these groups and a last one, of one member. */
  Groups and(int member, long mass) {
    int[] longerStart = Arrays.copyOf(start, start.length + 1);
    longerStart[start.length] = members.length + 1;
    int[] moreMembers = Arrays.copyOf(members, members.length + 1);
    moreMembers[members.length] = member;
    long[] moreMasses = Arrays.copyOf(memberMasses, members.length + 1);
    moreMasses[members.length] = mass;
    return new Groups(longerStart, moreMembers, moreMasses);
  }

  /** Returns the same groups with other masses, which their members share as they did before. */
  public Groups carrying(long[] groupMasses) {
    long[] before = masses();
    long[] shared = memberMasses.clone();
    for (int group = 0; group < before.length; group++) {
      double change = (double) (groupMasses[group] - before[group]) / (double) before[group];
      double factor = (double) groupMasses[group] / (double) before[group];
      long rest = groupMasses[group];
      int heaviest = start[group];
      for (int place = start[group]; place < start[group + 1]; place++) {
        double mass = (double) memberMasses[place];
        // A slight change keeps the digits that a product would lose.
        shared[place] =
            factor > 0.5 ? shared[place] + (long) (mass * change) : (long) (mass * factor);
        rest -= shared[place];
        heaviest = memberMasses[place] > memberMasses[heaviest] ? place : heaviest;
      }
      shared[heaviest] += rest;
    }
    return new Groups(start, members, shared);
  }

  public int count() {
    return start.length - 1;
  }

  /** Returns the group of each member, if those are numbered from 0 without a gap. */
  public int[] ofMembers() {
    return Indices.pick(Indices.rowsOf(start), Indices.places(members, members.length));
  }

  /** Returns each group's total mass. */
  public long[] masses() {
    long[] masses = new long[count()];
    int[] groups = Indices.rowsOf(start);
    for (int place = 0; place < groups.length; place++) {
      masses[groups[place]] += memberMasses[place];
    }
    return masses;
  }

  /** Writes each group's value at the indices of its members. */
  public void spread(double[] byGroup, double[] byMember) {
    int[] groups = Indices.rowsOf(start);
    for (int place = 0; place < groups.length; place++) {
      byMember[members[place]] = byGroup[groups[place]];
    }
  }

  /** Deals the entries of each group, by which they must be sorted, to its members in turn. */
  private Shipments splitSources(Shipments plan) {
    Shipments split = new Shipments(plan.size() + members.length);
    int[] entries = plan.starts(count());
    for (int group = 0; group < count(); group++) {
      split.deal(plan, entries[group], entries[group + 1], members, memberMasses, start[group]);
    }
    return split;
  }
}
