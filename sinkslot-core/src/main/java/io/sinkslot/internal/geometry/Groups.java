package io.sinkslot.internal.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;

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
    long[] ordered = Arrays.stream(sources).mapToLong(source -> sourceMasses[source]).toArray();
    return new Groups(new int[] {0, sources.length}, sources, ordered).splitSources(fromAll);
  }

  /** Returns the north-west corner plan in index order. */
  public static Shipments matchInOrder(long[] sourceMasses, long[] targetMasses) {
    return matchInOrder(
        IntStream.range(0, sourceMasses.length).toArray(),
        sourceMasses,
        IntStream.range(0, targetMasses.length).toArray(),
        targetMasses);
  }

  /** Turns a plan between groups into one between their members, with an entry more a member. */
  public static Shipments split(Shipments plan, Groups sources, Groups targets) {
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

  /** Returns each group's total mass. */
  public long[] masses() {
    long[] masses = new long[count()];
    for (int group = 0; group < masses.length; group++) {
      for (int place = start[group]; place < start[group + 1]; place++) {
        masses[group] += memberMasses[place];
      }
    }
    return masses;
  }

  /** Writes each group's value at the indices of its members. */
  public void spread(double[] byGroup, double[] byMember) {
    for (int group = 0; group < byGroup.length; group++) {
      for (int place = start[group]; place < start[group + 1]; place++) {
        byMember[members[place]] = byGroup[group];
      }
    }
  }

  /** Deals the entries of each group, which must be adjacent, to its members in turn. */
  private Shipments splitSources(Shipments plan) {
    Shipments split = new Shipments(plan.size() + members.length);
    int place = 0;
    long left = 0;
    for (int entry = 0; entry < plan.size(); entry++) {
      if (entry == 0 || plan.source(entry) != plan.source(entry - 1)) {
        place = start[plan.source(entry)] - 1;
        left = 0;
      }
      for (long wanted = plan.mass(entry); wanted > 0; ) {
        while (left == 0) {
          left = memberMasses[++place];
        }
        long piece = Math.min(left, wanted);
        split.add(members[place], plan.target(entry), piece);
        left -= piece;
        wanted -= piece;
      }
    }
    return split;
  }
}
