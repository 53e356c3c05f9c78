package io.sinkslot.internal.policy.certified;

import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.DisjointSets;
import io.sinkslot.internal.geometry.Groups;
import io.sinkslot.internal.geometry.Shipments;
import java.util.Arrays;

/**
 * Turns a plan with nearly the right marginals into a sparse one with exactly the right ones.
 *
 * <p>What points lack is passed along a spanning forest of the heaviest entries. Those have reduced
 * costs near 0, so this costs next to nothing however far it goes, where a direct pair would cost
 * the whole distance. Nodes are the sources, then the targets.
 */
final class Rounding {
  /** Entries below this share of both their points are dropped, to keep the plan small. */
  private static final double NEGLIGIBLE = 1e-4;

  private static final int MOST_FORESTS = 12;

  /** Entries are ranked by the exponent and two more bits of their mass as a float. */
  private static final int RANK_SHIFT = 21;

  private static final int RANKS = 1 << (Integer.SIZE - 1 - RANK_SHIFT);

  private final int sources;
  private final int[] rows;
  private final int[] columns;
  private final double[] approximate;
  private final long[] masses;

  /** What each node has yet to send or to receive; negative if it has too much. */
  private final long[] lacks;

  private Rounding(
      Support support, double[] approximate, long[] sourceMasses, long[] targetMasses) {
    this.approximate = approximate;
    sources = sourceMasses.length;
    columns = support.columns();
    rows = new int[columns.length];
    masses = new long[columns.length];
    lacks = new long[sources + targetMasses.length];
    System.arraycopy(sourceMasses, 0, lacks, 0, sources);
    System.arraycopy(targetMasses, 0, lacks, sources, targetMasses.length);
    int[] rowStart = support.rowStart();
    for (int row = 0; row < sources; row++) {
      for (int entry = rowStart[row]; entry < rowStart[row + 1]; entry++) {
        rows[entry] = row;
        long capacity = Math.min(sourceMasses[row], targetMasses[columns[entry]]);
        if (approximate[entry] > NEGLIGIBLE * (double) capacity) {
          add(entry, Math.min((long) approximate[entry], Math.min(capacity, lacks[row])));
        }
      }
    }
  }

  /**
   * Mends the marginals on the support as far as it can, and matches the rest in index order.
   *
   * @param approximate a mass for each entry of the support, in fixed-point units
   */
  static Shipments round(
      Support support, double[] approximate, long[] sourceMasses, long[] targetMasses) {
    Rounding rounding = new Rounding(support, approximate, sourceMasses, targetMasses);
    for (int forest = 0; forest < MOST_FORESTS && !rounding.isExact(); forest++) {
      rounding.passAlongForest();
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

  private boolean isExact() {
    long any = 0;
    for (long lack : lacks) {
      any |= lack;
    }
    return any == 0;
  }

  /** Takes leaves off the forest one by one. A leaf's one entry is the XOR of all that it had. */
  private void passAlongForest() {
    int[] degrees = new int[lacks.length];
    int[] entries = new int[lacks.length];
    growForest(degrees, entries);
    for (int first = 0; first < lacks.length; first++) {
      for (int node = first; node <= first && degrees[node] == 1; ) {
        int entry = entries[node];
        add(entry, lacks[node]);
        degrees[node] = 0;
        node = rows[entry] + sources + columns[entry] - node;
        degrees[node]--;
        entries[node] ^= entry;
      }
    }
  }

  /** Kruskal's algorithm. An entry too light for what the smaller part must shed is emptied. */
  private void growForest(int[] degrees, int[] entries) {
    DisjointSets parts = new DisjointSets(lacks.length);
    long[] supplies = lacks.clone();
    for (int node = sources; node < supplies.length; node++) {
      supplies[node] = -supplies[node];
    }
    int missing = lacks.length - 1;
    int[] order = heaviestFirst();
    for (int rank = 0; rank < order.length && missing > 0; rank++) {
      int entry = order[rank];
      int source = rows[entry];
      int target = sources + columns[entry];
      int from = parts.leader(source);
      int to = parts.leader(target);
      if (from == to) {
        continue;
      }
      long wanted = parts.size(from) <= parts.size(to) ? supplies[from] : -supplies[to];
      if (wanted < -masses[entry]) {
        long added = add(entry, wanted);
        supplies[from] -= added;
        supplies[to] += added;
        continue;
      }
      supplies[parts.join(from, to)] = supplies[from] + supplies[to];
      degrees[source]++;
      degrees[target]++;
      entries[source] ^= entry;
      entries[target] ^= entry;
      missing--;
    }
  }

  private int[] heaviestFirst() {
    int[] next = new int[RANKS + 1];
    for (int entry = 0; entry < masses.length; entry++) {
      next[rank(entry) + 1]++;
    }
    for (int rank = 0; rank < RANKS; rank++) {
      next[rank + 1] += next[rank];
    }
    int[] order = new int[masses.length];
    for (int entry = 0; entry < masses.length; entry++) {
      order[next[rank(entry)]++] = entry;
    }
    return order;
  }

  /** Among empty entries, those that the approximate plan used most are the cheapest to fill. */
  private int rank(int entry) {
    float weight = (float) ((double) masses[entry] + NEGLIGIBLE * approximate[entry]);
    return RANKS - 1 - (Float.floatToRawIntBits(weight) >>> RANK_SHIFT & RANKS - 1);
  }

  private Shipments finish() {
    int count = 0;
    for (int entry = 0; entry < masses.length; entry++) {
      // Points with too much shed it, so that what is left is all lack.
      long lack = Math.min(lacks[rows[entry]], lacks[sources + columns[entry]]);
      if (lack < 0) {
        add(entry, lack);
      }
      count += masses[entry] > 0 ? 1 : 0;
    }
    Shipments rest =
        isExact()
            ? new Shipments(0)
            : Groups.matchInOrder(
                Arrays.copyOf(lacks, sources), Arrays.copyOfRange(lacks, sources, lacks.length));
    Shipments plan = new Shipments(count + rest.size());
    for (int entry = 0; entry < rest.size(); entry++) {
      plan.add(rest.source(entry), rest.target(entry), rest.mass(entry));
    }
    for (int entry = 0; entry < masses.length; entry++) {
      plan.add(rows[entry], columns[entry], masses[entry]);
    }
    return plan;
  }
}
