package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.FixedPointMasses;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/**
 * Turns a plan with nearly the right marginals into a sparse one with exactly the right ones.
 *
 * <p>What points lack is passed along a {@link RoundingForest} of the heaviest entries. Those have
 * reduced costs near 0, so this costs next to nothing however far it goes, where a direct pair
 * would cost the whole distance. Where an entry runs empty, the next forest finds another way, or a
 * {@link RoundingFlow} does. Nodes are the sources, then the targets.
 */
final class Rounding {
  // Entries with a small share of both their points are dropped, to keep the plan small. That adds
  // to the error, so the share is that of the error, within these limits.
  private static final double LEAST_NEGLIGIBLE = 2e-4;
  private static final double MOST_NEGLIGIBLE = 0.02;

  /** Entries above this share of a mean source, or above the whole error, need no sorting. */
  private static final double HEAVY = 0.2;

  // Passes end when so many in a row leave more than this share of the least error so far.
  private static final int MOST_STALLS = 2;
  private static final double PROGRESS = 0.75;

  /** A forest that leaves more than this share of the error is followed by a flow. */
  private static final double BRISK_PROGRESS = 0.4;

  final Support support;
  final double[] approximate;
  final int sources;

  /** What each node has yet to send or to receive; negative if it has too much. */
  final long[] lacks;

  // The arcs: the few entries of the support that have held mass, side by side for the cache.
  int[] tails;
  int[] heads;
  long[] masses;
  int arcs;

  private Rounding(
      Support support, double[] approximate, long[] sourceMasses, long[] targetMasses) {
    this.support = support;
    this.approximate = approximate;
    sources = sourceMasses.length;
    lacks = Arrays.copyOf(sourceMasses, sources + targetMasses.length);
    System.arraycopy(targetMasses, 0, lacks, sources, targetMasses.length);
    tails = new int[2 * lacks.length];
    heads = new int[tails.length];
    masses = new long[tails.length];
    double negligible =
        Math.max(LEAST_NEGLIGIBLE, Math.min(MOST_NEGLIGIBLE, misplacedShare(targetMasses)));
    for (int row = 0; row < sources; row++) {
      fill(row, targetMasses, negligible);
    }
  }

  /** Returns the approximate plan's L1 error in the targets, for a total of 1. */
  private double misplacedShare(long[] targetMasses) {
    double[] received = new double[targetMasses.length];
    for (int entry = 0; entry < approximate.length; entry++) {
      received[support.columns()[entry]] += approximate[entry];
    }
    double misplaced = 0;
    double total = 0;
    for (int target = 0; target < received.length; target++) {
      misplaced += Math.abs(received[target] - (double) targetMasses[target]);
      total += (double) targetMasses[target];
    }
    return misplaced / total;
  }

  private void fill(int row, long[] targetMasses, double negligible) {
    long supply = lacks[row];
    for (int entry = support.rowStart()[row]; entry < support.rowStart()[row + 1]; entry++) {
      int column = support.columns()[entry];
      long capacity = Math.min(supply, targetMasses[column]);
      if (approximate[entry] > negligible * (double) capacity) {
        long mass = Math.min((long) approximate[entry], Math.min(capacity, lacks[row]));
        add(open(row, sources + column), mass);
      }
    }
  }

  /**
   * Mends the marginals on the support as far as it can, and matches the rest in index order.
   *
   * @param approximate a mass for each entry of the support, in fixed-point units
   * @param checkpoint called for each forest, so that the caller can cancel by throwing
   */
  static Shipments round(
      Support support,
      double[] approximate,
      long[] sourceMasses,
      long[] targetMasses,
      Runnable checkpoint) {
    Rounding rounding = new Rounding(support, approximate, sourceMasses, targetMasses);
    RoundingForest forest = new RoundingForest(rounding);
    double unit = (double) FixedPointMasses.sum(sourceMasses) / sourceMasses.length;
    double error = rounding.error();
    double least = error;
    for (int stalls = 0; error > 0 && stalls < MOST_STALLS; stalls++) {
      checkpoint.run();
      double before = error;
      forest.pass((long) Math.min(HEAVY * unit, error));
      error = rounding.error();
      if (error > BRISK_PROGRESS * before) {
        RoundingFlow.run(rounding, checkpoint);
        error = rounding.error();
      }
      if (error < PROGRESS * least) {
        least = error;
        stalls = -1;
      }
    }
    return rounding.finish(error == 0);
  }

  /** Returns a new, empty arc. */
  int open(int tail, int head) {
    if (arcs == tails.length) {
      tails = Arrays.copyOf(tails, Math.addExact(arcs, arcs / 2));
      heads = Arrays.copyOf(heads, tails.length);
      masses = Arrays.copyOf(masses, tails.length);
    }
    tails[arcs] = tail;
    heads[arcs] = head;
    return arcs++;
  }

  /** Adds to an arc, but no more than empties it, and returns what was added. */
  long add(int arc, long wanted) {
    long added = Math.max(wanted, -masses[arc]);
    masses[arc] += added;
    lacks[tails[arc]] -= added;
    lacks[heads[arc]] -= added;
    return added;
  }

  private double error() {
    double error = 0;
    for (long lack : lacks) {
      error += (double) Math.abs(lack);
    }
    return error;
  }

  private Shipments finish(boolean exact) {
    Shipments plan = exact ? new Shipments(arcs) : matchRest();
    for (int arc = 0; arc < arcs; arc++) {
      plan.add(tails[arc], heads[arc] - sources, masses[arc]);
    }
    return plan;
  }

  /** Points with too much shed it first, so that what is left is all lack. */
  private Shipments matchRest() {
    for (int arc = 0; arc < arcs; arc++) {
      add(arc, Math.min(0, Math.min(lacks[tails[arc]], lacks[heads[arc]])));
    }
    return Groups.matchInOrder(
        Arrays.copyOf(lacks, sources), Arrays.copyOfRange(lacks, sources, lacks.length));
  }
}
