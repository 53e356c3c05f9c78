package io.sinkslot;

/** The values of a given cost between two clouds, by keys that its cost chose for their points. */
interface CostTable {
  double at(int sourceKey, int targetKey);

  /** Writes the costs from one source to several targets. */
  default void row(int sourceKey, int[] targetKeys, double[] costs) {
    for (int at = 0; at < targetKeys.length; at++) {
      costs[at] = at(sourceKey, targetKeys[at]);
    }
  }
}
