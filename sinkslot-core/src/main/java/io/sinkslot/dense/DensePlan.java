package io.sinkslot.dense;

import io.sinkslot.Plan;
import io.sinkslot.backend.PreparedCloud;
import io.sinkslot.backend.Problem;
import java.util.Arrays;

/**
 * A plan over all pairs of positive weight, in the caller's order and units. It stores none of
 * them, so every use costs a pass over them all.
 */
public final class DensePlan implements Plan {
  private final Problem problem;
  private final GibbsPlan plan;
  private final int threads;

  DensePlan(Problem problem, GibbsPlan plan, int threads) {
    this.problem = problem;
    this.plan = plan;
    this.threads = threads;
  }

  @Override
  public int rows() {
    return problem.source().original().size();
  }

  @Override
  public int columns() {
    return problem.target().original().size();
  }

  @Override
  public long entries() {
    return (long) problem.source().size() * problem.target().size();
  }

  @Override
  public void forEach(EntryConsumer consumer) {
    int[] sourceOrigin = problem.source().origin();
    int[] targetOrigin = problem.target().origin();
    int[] columns = inCallersOrder(problem.target());
    plan.readInOrder(
        inCallersOrder(problem.source()),
        (row, entries, factor, costs) -> {
          for (int column : columns) {
            double mass = entries[column] > Bits.LEAST_POWER ? factor * entries[column] : 0;
            consumer.accept(sourceOrigin[row], targetOrigin[column], mass);
          }
        });
  }

  private static int[] inCallersOrder(PreparedCloud cloud) {
    int[] points = new int[cloud.original().size()];
    Arrays.fill(points, -1);
    for (int point = 0; point < cloud.size(); point++) {
      points[cloud.origin()[point]] = point;
    }
    return Arrays.stream(points).filter(point -> point >= 0).toArray();
  }

  @Override
  public double[] times(double[] matrix, int width) {
    return product(plan, problem.source(), problem.target(), matrix, width);
  }

  @Override
  public double[] transposeTimes(double[] matrix, int width) {
    return product(plan.transposed(), problem.target(), problem.source(), matrix, width);
  }

  private double[] product(
      GibbsPlan oriented, PreparedCloud rows, PreparedCloud columns, double[] matrix, int width) {
    int points = columns.original().size();
    if (width < 1 || matrix.length != (long) points * width) {
      throw new IllegalArgumentException(
          matrix.length + " values are not " + width + " for each of " + points + " points");
    }
    return rows.toCallers(oriented.times(matrix, width, columns.origin(), threads), width);
  }

  /** Returns Σ_j P_ij·∇C_ij for each source point, point after point. */
  public double[] sourceGradient() {
    return gradient(plan, problem.source());
  }

  /** Returns the same for each target point. */
  public double[] targetGradient() {
    return gradient(plan.transposed(), problem.target());
  }

  private double[] gradient(GibbsPlan oriented, PreparedCloud rows) {
    double unit = Math.pow(problem.lengthUnit(), problem.power() - 1);
    double[] gradient = rows.toCallers(oriented.gradient(threads), problem.dimension());
    Arrays.setAll(gradient, at -> gradient[at] * unit);
    return gradient;
  }

  @Override
  public String toString() {
    return "DensePlan[" + rows() + " x " + columns() + "]";
  }
}
