package io.sinkslot.pairwise;

/** Picks pairs from a collection. */
@FunctionalInterface
public interface PairChoice {
  /**
   * Returns whether a pair is wanted. It is asked only with {@code first < second}, perhaps more
   * than once, and must keep to its answer.
   */
  boolean includes(int first, int second);
}
