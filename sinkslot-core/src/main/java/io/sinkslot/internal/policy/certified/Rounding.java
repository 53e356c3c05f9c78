package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Ranks;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/**
 * Turns a plan with nearly the right marginals into a sparse one with exactly the right ones.
 *
 * <p>What points lack is passed along a spanning forest of the heaviest entries. Those have reduced
 * costs near 0, so this costs next to nothing however far it goes, where a direct pair would cost
 * the whole distance. Where an entry runs empty, the next forest finds another way. Nodes are the
 * sources, then the targets.
 */
final class Rounding {
  /** Entries below this share of both their points are dropped, to keep the plan small. */
  private static final double NEGLIGIBLE = 1e-4;

  // Forests end when so many in a row leave more than this share of the least error so far.
  private static final int MOST_STALLS = 4;
  private static final double PROGRESS = 0.75;

  private final int sources;
  private final int[] rows;
  private final int[] columns;
  private final double[] approximate;
  private final long[] masses;

  /** What each node has yet to send or to receive; negative if it has too much. */
  private final long[] lacks;

  /** The entries that have held mass come first; a forest seldom needs the others. */
  private final int[] entries;

  private final int[] ranks;
  private int held;

  /** The others, likeliest first, once a forest has needed them. */
  private int[] spares = new int[0];

  private Rounding(
      Support support, double[] approximate, long[] sourceMasses, long[] targetMasses) {
    this.approximate = approximate;
    sources = sourceMasses.length;
    columns = support.columns();
    rows = new int[columns.length];
    masses = new long[columns.length];
    entries = new int[columns.length];
    ranks = new int[columns.length];
    lacks = Arrays.copyOf(sourceMasses, sources + targetMasses.length);
    System.arraycopy(targetMasses, 0, lacks, sources, targetMasses.length);
    for (int row = 0; row < sources; row++) {
      fill(row, support.rowStart(), targetMasses);
    }
  }

  private void fill(int row, int[] rowStart, long[] targetMasses) {
    long supply = lacks[row];
    for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
      rows[entry] = row;
      long capacity = Math.min(supply, targetMasses[columns[entry]]);
      if (approximate[entry] > NEGLIGIBLE * (double) capacity) {
        add(entry, Math.min((long) approximate[entry], Math.min(capacity, lacks[row])));
        entries[held++] = entry;
      } else {
        entries[entries.length - 1 - (entry - held)] = entry;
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
    double least = rounding.error();
    for (int stalls = 0; least > 0 && stalls < MOST_STALLS; stalls++) {
      checkpoint.run();
      rounding.new Forest().pass();
      double error = rounding.error();
      if (error < PROGRESS * least) {
        least = error;
        stalls = -1;
      }
    }
    return rounding.finish();
  }

  /** Adds to an entry, but no more than empties it, and returns what was added. */
  private long add(int entry, long wanted) {
    long added = Math.max(wanted, -masses[entry]);
    masses[entry] += added;
    lacks[rows[entry]] -= added;
    lacks[sources + columns[entry]] -= added;
    return added;
  }

  private double error() {
    double error = 0;
    for (long lack : lacks) {
      error += (double) Math.abs(lack);
    }
    return error;
  }

  /** Returns a range of the entries by falling mass; empty ones go by the approximate plan. */
  private int[] heaviestFirst(int from, int to) {
    for (int place = from; place < to; place++) {
      int entry = entries[place];
      ranks[place - from] = Ranks.of((double) masses[entry] + NEGLIGIBLE * approximate[entry]);
    }
    int[] order = Ranks.descending(ranks, to - from);
    for (int rank = 0; rank < order.length; rank++) {
      order[rank] = entries[from + order[rank]];
    }
    return order;
  }

  private Shipments finish() {
    Shipments plan = new Shipments(held);
    if (error() > 0) {
      // Points with too much shed it, so that what is left is all lack.
      for (int entry = 0; entry < masses.length; entry++) {
        add(entry, Math.min(0, Math.min(lacks[rows[entry]], lacks[sources + columns[entry]])));
      }
      plan =
          Groups.matchInOrder(
              Arrays.copyOf(lacks, sources), Arrays.copyOfRange(lacks, sources, lacks.length));
    }
    for (int entry = 0; entry < masses.length; entry++) {
      plan.add(rows[entry], columns[entry], masses[entry]);
    }
    return plan;
  }

  /** One spanning forest, by Kruskal's algorithm. */
  private final class Forest {
    private final DisjointSets parts = new DisjointSets(lacks.length);

    /** What each part has to send. */
    private final long[] supplies = lacks.clone();

    private final int[] degrees = new int[lacks.length];

    /** The XOR of each node's entries, which for a leaf is its one entry. */
    private final int[] links = new int[lacks.length];

    private int missing = lacks.length - 1;

    void pass() {
      for (int node = sources; node < supplies.length; node++) {
        supplies[node] = -supplies[node];
      }
      grow(heaviestFirst(0, held), false);
      if (missing > 0) {
        spares = spares.length > 0 ? spares : heaviestFirst(held, entries.length);
        grow(spares, true);
      }
      takeLeaves();
    }

    private void grow(int[] order, boolean spare) {
      for (int rank = 0; rank < order.length && missing > 0; rank++) {
        int entry = order[rank];
        if (entry >= 0 && link(entry) && spare) {
          entries[held++] = entry;
          order[rank] = -1;
        }
      }
    }

    /** An entry too light for what the smaller part must take back is emptied, and left out. */
    private boolean link(int entry) {
      int source = rows[entry];
      int target = sources + columns[entry];
      int from = parts.leader(source);
      int to = parts.leader(target);
      if (from == to) {
        return false;
      }
      long wanted = parts.size(from) <= parts.size(to) ? supplies[from] : -supplies[to];
      if (wanted < -masses[entry]) {
        long added = add(entry, wanted);
        supplies[from] -= added;
        supplies[to] += added;
        return false;
      }
      supplies[parts.join(from, to)] = supplies[from] + supplies[to];
      degrees[source]++;
      degrees[target]++;
      links[source] ^= entry;
      links[target] ^= entry;
      missing--;
      return true;
    }

    private void takeLeaves() {
      for (int first = 0; first < lacks.length; first++) {
        for (int node = first; node <= first && degrees[node] == 1; ) {
          int entry = links[node];
          add(entry, lacks[node]);
          degrees[node] = 0;
          node = rows[entry] + sources + columns[entry] - node;
          degrees[node]--;
          links[node] ^= entry;
        }
      }
    }
  }
}
