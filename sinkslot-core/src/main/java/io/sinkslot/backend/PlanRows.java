package io.sinkslot.backend;

/** A plan on the host, in the {@link Problem}'s order. One thread reads it, by ascending rows. */
public interface PlanRows {
  /** Returns the number of entries of a row. */
  int length(int row);

  /** Writes a row's entries, in any order, into the arrays from {@code offset} on. */
  void copy(int row, int[] targets, double[] masses, int offset);
}
