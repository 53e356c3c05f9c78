package io.sinkslot.sampled;

import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import io.sinkslot.parallel.Workers;
import io.sinkslot.random.SeededRandom;
import io.sinkslot.sparse.BlockedRows;
import io.sinkslot.sparse.RowBlock;
import java.util.Arrays;

/**
 * Pairs kept independently, each with probability q_ij = min(1, s·p_ij) for p_ij ∝ √(a_i·b_j). A
 * kept pair has the prior a_i·b_j/q_ij, so that the sample's kernel is an unbiased estimate of the
 * dense one.
 */
public final class PairSample {
  private final Problem problem;
  private final double[] sourceRoots;
  private final double[] targetRoots;
  private final double largestTargetRoot;
  private final double rate;
  private final BlockedRows prior;

  /** Draws a sample with the budget s. */
  public PairSample(Problem problem, long budget, long seed, Workers workers) {
    this.problem = problem;
    sourceRoots = Arrays.stream(problem.sourceWeights()).map(Math::sqrt).toArray();
    targetRoots = Arrays.stream(problem.targetWeights()).map(Math::sqrt).toArray();
    largestTargetRoot = Arrays.stream(targetRoots).max().orElseThrow();
    rate = (double) budget / (Arrays.stream(sourceRoots).sum() * Arrays.stream(targetRoots).sum());
    long expected = Math.min(budget, (long) sourceRoots.length * targetRoots.length);
    prior =
        BlockedRows.empty(
            sourceRoots.length,
            targetRoots.length,
            BlockedRows.shiftFor(sourceRoots.length, expected));
    long[] seeds = new long[sourceRoots.length];
    SeededRandom random = new SeededRandom(seed);
    Arrays.setAll(seeds, row -> random.nextLong());
    RowBlock[] blocks = prior.blocks();
    workers.run(
        blocks.length,
        (b, worker) -> blocks[b] = draw(b << prior.shift(), blocks[b].rows(), seeds));
  }

  /** Leaps geometrically at the row's largest probability, and thins to each pair's own. */
  private RowBlock draw(int firstRow, int rows, long[] seeds) {
    int[] rowStart = new int[rows + 1];
    int[] columns = new int[1024];
    double[] values = new double[columns.length];
    int count = 0;
    for (int row = 0; row < rows; row++) {
      SeededRandom random = new SeededRandom(seeds[firstRow + row]);
      double root = sourceRoots[firstRow + row];
      double largest = Math.min(1, rate * root * largestTargetRoot);
      double leap = 1 / StrictMath.log1p(-largest);
      for (double next = skip(random, leap);
          next < targetRoots.length;
          next += 1 + skip(random, leap)) {
        double product = root * targetRoots[(int) next];
        double probability = Math.min(1, rate * product);
        if (random.nextDouble() * largest < probability) {
          if (count == columns.length) {
            columns = Arrays.copyOf(columns, 2 * count);
            values = Arrays.copyOf(values, 2 * count);
          }
          columns[count] = (int) next;
          values[count++] = product * product / probability;
        }
      }
      rowStart[row + 1] = count;
    }
    return new RowBlock(rowStart, Arrays.copyOf(columns, count), Arrays.copyOf(values, count));
  }

  private static double skip(SeededRandom random, double leap) {
    return Math.floor(Math.log(1 - random.nextDouble()) * leap);
  }

  /**
   * A sample with an entry in every row and column.
   *
   * @param problem in which the points that no pair touches have the weight 0
   * @param missedPoints how many such points there are
   */
  public record Covered(Problem problem, BlockedRows prior, int missedPoints) {}

  /**
   * Returns the sample on the points that it touches.
   *
   * @throws IllegalArgumentException if it touches none
   */
  public Covered covered() {
    if (prior.entries() == 0) {
      throw new IllegalArgumentException("the sample holds no pair; raise the number of samples");
    }
    boolean[] sources = new boolean[prior.rows()];
    boolean[] targets = new boolean[prior.columns()];
    int row = 0;
    for (RowBlock block : prior.blocks()) {
      for (int local = 0; local < block.rows(); local++) {
        sources[row++] = block.rowStart()[local + 1] > block.rowStart()[local];
      }
      for (int column : block.columns()) {
        targets[column] = true;
      }
    }
    PreparedCloud source = restricted(problem.source(), sources);
    PreparedCloud target = restricted(problem.target(), targets);
    int missed = sources.length - source.size() + targets.length - target.size();
    return missed == 0
        ? new Covered(problem, prior, 0)
        : new Covered(
            Problem.of(source, target, problem.power()), renumbered(source, target), missed);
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

  private BlockedRows renumbered(PreparedCloud source, PreparedCloud target) {
    int[] oldRow = inverse(problem.source());
    int[] newColumn = inverse(target);
    int[] rowStart = new int[source.size() + 1];
    int[] columns = new int[Math.toIntExact(prior.entries())];
    double[] values = new double[columns.length];
    int count = 0;
    for (int row = 0; row < source.size(); row++) {
      int old = oldRow[source.origin()[row]];
      RowBlock block = prior.blocks()[old >> prior.shift()];
      int local = old & ((1 << prior.shift()) - 1);
      for (int at = block.rowStart()[local]; at < block.rowStart()[local + 1]; at++) {
        columns[count] = newColumn[problem.target().origin()[block.columns()[at]]];
        values[count++] = block.values()[at];
      }
      rowStart[row + 1] = count;
    }
    return BlockedRows.of(target.size(), rowStart, columns, values);
  }

  private static int[] inverse(PreparedCloud cloud) {
    int[] points = new int[cloud.original().size()];
    for (int point = 0; point < cloud.size(); point++) {
      points[cloud.origin()[point]] = point;
    }
    return points;
  }
}
