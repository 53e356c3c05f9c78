package io.sinkslot.internal.policy.pairs;

import org.jspecify.annotations.Nullable;

/** Hands out the chosen pairs of a collection, each once, without ever listing them. */
public final class PairQueue {
  /** Says whether a pair is wanted. */
  @FunctionalInterface
  public interface Choice {
    boolean includes(int first, int second);
  }

  record Pair(int first, int second) {}

  private final int clouds;
  private final Choice choice;
  private int first;
  private int second;

  PairQueue(int clouds, Choice choice) {
    this.clouds = clouds;
    this.choice = choice;
  }

  /** Returns the next pair, or null if there is none. */
  synchronized @Nullable Pair next() {
    while (first < clouds) {
      if (++second >= clouds) {
        second = ++first;
      } else if (choice.includes(first, second)) {
        return new Pair(first, second);
      }
    }
    return null;
  }
}
