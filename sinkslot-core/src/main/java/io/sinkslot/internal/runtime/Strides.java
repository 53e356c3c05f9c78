package io.sinkslot.internal.runtime;

/**
 * Cuts a long loop into calls. The JVM interprets 60,000 turns of a loop in a method that is seldom
 * called, and then compiles it twice; a method that takes a stride at a time is compiled once,
 * after a few thousand. That is a good part of a first solve. A lambda would cost as much as it
 * saves, so callers spell the outer loop out.
 */
public final class Strides {
  public static final int LENGTH = 32;

  private Strides() {}

  /** Returns where the stride from a place on ends, in a loop that ends at {@code end}. */
  public static int end(int from, int end) {
    return from + Math.min(LENGTH, end - from);
  }
}
