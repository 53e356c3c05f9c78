package io.sinkslot;

/** The values of a given cost between two clouds, by keys that its cost chose for their points. */
interface CostTable {
  double at(int sourceKey, int targetKey);

  /** Returns a source's costs by target key, right at least at these keys. */
  default double[] row(int sourceKey, int[] targetKeys, double[] scratch) {
    for (int key : targetKeys) {
      scratch[key] = at(sourceKey, key);
    }
    return scratch;
  }
}
