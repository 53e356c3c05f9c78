package io.sinkslot.internal.policy.pairs;

import io.sinkslot.internal.policy.pairs.PairQueue.Choice;
import io.sinkslot.internal.policy.pairs.PairQueue.Pair;
import java.util.BitSet;

/**
 * What a run has to do.
 *
 * @param points the sum over the pairs of their numbers of points
 * @param largestPair the most heap that a pair may need
 * @param clouds those that take part in a pair
 */
record Workload(long pairs, long points, long largestPair, int[] clouds) {
  static Workload of(int[] sizes, Choice choice, PairMethod method) {
    long pairs = 0;
    long points = 0;
    long largest = 0;
    BitSet clouds = new BitSet();
    PairQueue queue = new PairQueue(sizes.length, choice);
    for (Pair pair = queue.next(); pair != null; pair = queue.next()) {
      pairs++;
      points += (long) sizes[pair.first()] + sizes[pair.second()];
      largest = Math.max(largest, method.pairBytes(sizes[pair.first()], sizes[pair.second()]));
      clouds.set(pair.first());
      clouds.set(pair.second());
    }
    return new Workload(pairs, points, largest, clouds.stream().toArray());
  }
}
