package io.sinkslot.pairwise;

import org.jspecify.annotations.Nullable;

/** Hands out the chosen pairs of a collection, each once, without ever listing them. */
final class PairQueue {
  record Pair(int first, int second) {}

  private final int clouds;
  private final PairChoice choice;
  private int first;
  private int second;

  PairQueue(int clouds, PairChoice choice) {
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
