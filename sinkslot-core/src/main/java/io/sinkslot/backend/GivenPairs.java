package io.sinkslot.backend;

/**
 * Pairs that the policy chose, with their prior. Every point has at least one. Nothing is copied.
 *
 * @param sourceWeights a, one for each row of the support
 * @param targetWeights b, one for each column
 */
public record GivenPairs(
    Support support, Prior prior, double[] sourceWeights, double[] targetWeights) {
  /** The prior, as a function that any thread may call. */
  @FunctionalInterface
  public interface Prior {
    /** Returns Q_ij, which is positive. */
    double of(int source, int target);
  }
}
