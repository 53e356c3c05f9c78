package io.sinkslot.internal.policy.method;

import io.sinkslot.JobTooLargeException;
import io.sinkslot.backend.GivenPairs;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.backend.Support;
import io.sinkslot.internal.geometry.PairCosts;
import io.sinkslot.internal.runtime.SeededRandom;
import io.sinkslot.internal.runtime.Workers;
import java.util.Arrays;

/**
 * Pairs kept independently, each with probability q_ij = min(1, s·p_ij) for p_ij ∝ √(a_i·b_j). A
 * kept pair has the prior a_i·b_j/q_ij, so that the sample's kernel is an unbiased estimate of the
 * dense one.
 */
final class PairSample {
  private static final int ROWS_PER_TASK = 64;

  private final Problem whole;
  private final double[] sourceRoots;
  private final double[] targetRoots;
  private final double largestTargetRoot;
  private final double rate;
  private final int[][] rows;

  /**
   * A sample with a pair in every row and column.
   *
   * @param problem in which the points that no pair touches have the weight 0
   * @param missedPoints how many such points there are
   */
  record Covered(Problem problem, GivenPairs pairs, int missedPoints) {}

  /** Draws a sample with the budget s. */
  PairSample(Problem problem, long budget, long seed, Workers workers) {
    whole = problem;
    sourceRoots = Arrays.stream(problem.sourceWeights()).map(Math::sqrt).toArray();
    targetRoots = Arrays.stream(problem.targetWeights()).map(Math::sqrt).toArray();
    largestTargetRoot = Arrays.stream(targetRoots).max().orElseThrow();
    rate = (double) budget / (Arrays.stream(sourceRoots).sum() * Arrays.stream(targetRoots).sum());
    long[] seeds = new long[sourceRoots.length];
    SeededRandom random = new SeededRandom(seed);
    Arrays.setAll(seeds, row -> random.nextLong());
    rows = new int[seeds.length][];
    workers.forRanges(
        rows.length,
        ROWS_PER_TASK,
        (from, to, worker) -> {
          int[] room = new int[targetRoots.length];
          for (int row = from; row < to; row++) {
            rows[row] = draw(sourceRoots[row], new SeededRandom(seeds[row]), room);
          }
        });
  }

  /** Leaps geometrically at the row's largest probability, and thins to each pair's own. */
  private int[] draw(double root, SeededRandom random, int[] room) {
    double largest = Math.min(1, rate * root * largestTargetRoot);
    double leap = 1 / StrictMath.log1p(-largest);
    int count = 0;
    for (double next = skip(random, leap); next < room.length; next += 1 + skip(random, leap)) {
      if (random.nextDouble() * largest < Math.min(1, rate * (root * targetRoots[(int) next]))) {
        room[count++] = (int) next;
      }
    }
    return Arrays.copyOf(room, count);
  }

  private static double skip(SeededRandom random, double leap) {
    return Math.floor(Math.log(1 - random.nextDouble()) * leap);
  }

  /**
   * Returns the sample on the points that it touches.
   *
   * @throws IllegalArgumentException if it touches none
   */
  Covered covered(Workers workers) {
    boolean[] sources = new boolean[rows.length];
    boolean[] targets = new boolean[targetRoots.length];
    long entries = 0;
    for (int row = 0; row < rows.length; row++) {
      sources[row] = rows[row].length > 0;
      entries += rows[row].length;
      for (int column : rows[row]) {
        targets[column] = true;
      }
    }
    if (entries == 0) {
      throw new IllegalArgumentException("the sample holds no pair; raise the number of samples");
    }
    if (entries > Integer.MAX_VALUE - 8) {
      throw new JobTooLargeException("a sample holds fewer than 2^31 pairs; use fewer samples");
    }
    PreparedCloud source = restricted(whole.source(), sources);
    PreparedCloud target = restricted(whole.target(), targets);
    int missed = sources.length - source.size() + targets.length - target.size();
    Problem problem =
        missed == 0 ? whole : Problem.of(source, target, whole.callersCost(), whole.marginals());
    return new Covered(problem, pairs(problem, (int) entries, workers), missed);
  }

  private static PreparedCloud restricted(PreparedCloud cloud, boolean[] touched) {
    double[] weights = cloud.original().weights();
    boolean whole = true;
    for (int point = 0; point < touched.length; point++) {
      weights[cloud.origin()[point]] *= touched[point] ? 1 : 0;
      whole &= touched[point];
    }
    return whole ? cloud : PreparedCloud.of(cloud.original().withWeights(weights));
  }

  private GivenPairs pairs(Problem problem, int entries, Workers workers) {
    int[] oldRow = places(problem.source(), whole.source());
    int[] oldColumn = places(problem.target(), whole.target());
    int[] newColumn = places(whole.target(), problem.target());
    int[] rowStart = new int[oldRow.length + 1];
    int[] columns = new int[entries];
    for (int row = 0, count = 0; row < oldRow.length; row++) {
      for (int column : rows[oldRow[row]]) {
        columns[count++] = newColumn[column];
      }
      rowStart[row + 1] = count;
    }
    double[] costs =
        PairCosts.of(
                problem.sourcePoints(), problem.targetPoints(), problem.dimension(), problem.cost())
            .gather(rowStart, columns, workers);
    double[] rowRoots = Arrays.stream(oldRow).mapToDouble(row -> sourceRoots[row]).toArray();
    double[] columnRoots =
        Arrays.stream(oldColumn).mapToDouble(column -> targetRoots[column]).toArray();
    double least = 1 / rate;
    GivenPairs.Prior prior =
        (source, target) -> {
          double product = rowRoots[source] * columnRoots[target];
          return product * (product > least ? product : least);
        };
    return new GivenPairs(
        new Support(rowStart, columns, costs),
        prior,
        problem.sourceWeights(),
        problem.targetWeights());
  }

  /** Returns where each point of one preparation of a cloud lies in another. */
  private static int[] places(PreparedCloud cloud, PreparedCloud other) {
    int[] byCaller = other.places();
    return Arrays.stream(cloud.origin()).map(caller -> byCaller[caller]).toArray();
  }
}
