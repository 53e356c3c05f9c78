package io.sinkslot;

/**
 * A transport plan P: the mass sent from each source point (row) to each target point (column), in
 * the caller's order. Immutable. Matrices are flat arrays, row after row.
 */
public interface Plan {
  /** Receives the entries of a plan. */
  @FunctionalInterface
  interface EntryConsumer {
    /** Takes the mass sent from one point to another. */
    void accept(int source, int target, double mass);
  }

  /** Returns the number of source points. */
  int rows();

  /** Returns the number of target points. */
  int columns();

  /** Returns the size of the support: the number of calls that {@link #forEach} makes. */
  long entries();

  /**
   * Visits the support by source and then by target, ascending. A mass may have underflowed to 0.
   */
  void forEach(EntryConsumer consumer);

  /**
   * Returns P·V, where V has one row of {@code width} values for each target point.
   *
   * @throws IllegalArgumentException if V has another size
   */
  double[] times(double[] matrix, int width);

  /**
   * Returns Pᵀ·U, where U has one row of {@code width} values for each source point.
   *
   * @throws IllegalArgumentException if U has another size
   */
  double[] transposeTimes(double[] matrix, int width);

  /** Returns P·v for one value a target point. */
  default double[] times(double[] vector) {
    return times(vector, 1);
  }

  /** Returns Pᵀ·u for one value a source point. */
  default double[] transposeTimes(double[] vector) {
    return transposeTimes(vector, 1);
  }
}
