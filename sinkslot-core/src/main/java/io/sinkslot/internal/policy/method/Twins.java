package io.sinkslot.internal.policy.method;

import io.sinkslot.backend.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Recognises a problem whose two sides are one cloud, in any order of its points, under one rule.
 */
final class Twins {
  /** The weights of a shuffled copy were normalised by a sum in another order. */
  private static final double WEIGHT_ROUNDING = 1e-13;

  private Twins() {}

  /** Returns the target point that equals each source point, if all have one. */
  static Optional<int[]> of(Problem problem) {
    double spread = problem.source().spread();
    if (!problem.marginals().equals(problem.marginals().reversed())
        || problem.source().size() != problem.target().size()
        || Math.abs(spread - problem.target().spread()) > 1e-9 * spread) {
      return Optional.empty();
    }
    double[] a = problem.sourceWeights();
    double[] b = problem.targetWeights();
    int[] sources = sorted(problem.sourcePoints(), a, problem.dimension());
    int[] targets = sorted(problem.targetPoints(), b, problem.dimension());
    int[] twins = new int[sources.length];
    double misplaced = 0;
    for (int rank = 0; rank < twins.length; rank++) {
      int i = sources[rank];
      int j = targets[rank];
      if (compare(problem.sourcePoints(), i, problem.targetPoints(), j, problem.dimension()) != 0) {
        return Optional.empty();
      }
      twins[i] = j;
      misplaced += Math.abs(a[i] - b[j]);
    }
    return misplaced < WEIGHT_ROUNDING ? Optional.of(twins) : Optional.empty();
  }

  private static int[] sorted(double[] points, double[] weights, int dimension) {
    Comparator<Integer> byPlace = (i, j) -> compare(points, i, points, j, dimension);
    return IntStream.range(0, weights.length)
        .boxed()
        .sorted(byPlace.thenComparingDouble(i -> weights[i]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  private static int compare(double[] first, int i, double[] second, int j, int dimension) {
    return Arrays.compare(
        first, i * dimension, (i + 1) * dimension, second, j * dimension, (j + 1) * dimension);
  }
}
